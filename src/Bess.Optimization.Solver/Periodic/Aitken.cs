namespace Bess.Optimization.Solver;

/// <summary>
/// Aitken's extrapolation: where each change of the values is a steady share of the last, as when trades are rare, it adds up
/// all those to come.
/// </summary>
/// <param name="lastChange">Zeros, of the size of the values.</param>
internal sealed class Aitken(ArraySegment<double> lastChange)
{
    /// <summary>The cosine from which two changes count as parallel.</summary>
    private const double Parallel = 0.98;

    public void Step(Span<double> values, ReadOnlySpan<double> change, bool mayLeap)
    {
        double share = mayLeap ? SteadyShare(change) : 0;
        Spans.AddScaled(values, change, 1 / (1 - share));
        if (share > 0)
        {
            lastChange.AsSpan().Clear();
        }
        else
        {
            change.CopyTo(lastChange);
        }
    }

    /// <summary>0 if there is none, or it is too small to gain by or too near 1 to trust.</summary>
    private double SteadyShare(ReadOnlySpan<double> change)
    {
        double overlap = Spans.Dot(change, lastChange);
        double share = overlap / Spans.Dot(lastChange, lastChange);
        return share is > 0.1 and < 0.9 && share * overlap > Parallel * Parallel * Spans.Dot(change, change) ? share : 0;
    }
}
