namespace Bess.Optimization.Solver;

/// <summary>
/// What two sweeps at different θ tell about the next one: how far θ should really go, and how the values will move with it.
/// It stands in for the second array of the paper's section 4.2, at none of its cost.
/// </summary>
/// <param name="slopes">The <see cref="Slopes"/> of a similar problem, if known.</param>
/// <param name="lastValues">Scratch, of the size of the values.</param>
internal sealed class Secant(double[]? slopes, ArraySegment<double> lastValues)
{
    /// <summary>
    /// Over a smaller share of θ the difference of two sweeps is mostly their own error, and over a larger one it is not linear.
    /// </summary>
    private const double LeastSpan = 1e-4, MostSpan = 0.2;

    private double[]? ownSlopes;
    private double lastRatio = double.NaN;
    private double lastStep;

    /// <summary>The change of the values for a change of θ by its own size.</summary>
    public double[]? Slopes => slopes;

    /// <summary>Takes in a sweep's values and the Newton step that it suggests, and returns a better step.</summary>
    public double Refine(double[] values, double ratio, double step, double scale)
    {
        // Before there is a last sweep these are NaN, and fail both tests.
        double span = (ratio - lastRatio) / scale, gain = (ratio - lastRatio) / (lastStep - step);
        if (Math.Abs(span) is > LeastSpan and < MostSpan)
        {
            slopes = ownSlopes ??= new double[values.Length];
            Array.Clear(slopes);
            Spans.AddScaled(slopes, values, 1 / span);
            Spans.AddScaled(slopes, lastValues, -1 / span);
        }

        bool isTrusted = Math.Abs(lastStep) < 0.01 * scale && gain is > 0.8 and < 1.25;
        values.CopyTo(lastValues.AsSpan());
        (lastRatio, lastStep) = (ratio, step);
        return isTrusted ? gain * step : step;
    }

    /// <summary>Moves the values along with a change of θ by a share of its size.</summary>
    public void Follow(double[] values, double share)
    {
        // Beyond that the values are far from straight, and wild steps of θ would make them huge.
        if (slopes is not null && Math.Abs(share) < 0.5)
        {
            Spans.AddScaled(values, slopes, share);
        }
    }
}
