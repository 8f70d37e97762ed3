namespace Bess.Optimization.Solver;

/// <summary>
/// Speeds up a fixed-point iteration that mixes slowly, cycles or drifts, as it does when trades are rare or prices have no
/// noise. It only chooses where to look next; the bounds hold at any point, so a poor choice costs time and nothing else.
/// </summary>
/// <remarks>
/// It takes turns between two methods, and changes when the one in use has stopped making the residual smaller.
/// </remarks>
internal sealed class Accelerator
{
    /// <summary>A step of less than the whole residual ends the cycling of plain iteration.</summary>
    public const double Damping = 0.7;

    private const int FirstPatience = 30;

    private AndersonMixing mixing = new();
    private DriftLeaps? leaps;
    private double sizeToBeat = double.PositiveInfinity;
    private int patience = FirstPatience;
    private int stalled;

    /// <summary>The next residual belongs to a slightly different map, so it must not be compared with the last one.</summary>
    public void MapChanged()
    {
        mixing.MapChanged();
        (leaps, sizeToBeat, patience, stalled) = (null, double.PositiveInfinity, FirstPatience, 0);
    }

    /// <summary>
    /// Moves a point on, given the change that one plain iteration would make to it and the size of that change.
    /// </summary>
    public void Step(Span<double> point, Span<double> residual, double size)
    {
        if (size < sizeToBeat)
        {
            (sizeToBeat, stalled) = (size / 2, 0);
        }
        else if (++stalled > (leaps is null ? patience : 4 * patience))
        {
            (mixing, leaps, stalled) = (new(), leaps is null ? new(relaxation: patience / 5) : null, 0);
            patience += patience / 4;
        }

        if (leaps is null)
        {
            mixing.Step(point, residual, size);
        }
        else
        {
            leaps.Step(point, residual, size);
        }
    }
}
