namespace Bess.Optimization.Solver;

/// <summary>
/// Anderson's method (1965): goes to the combination of the last points whose residuals cancel best. Under one policy the map
/// is linear and this is GMRES. A step that makes things much worse, because the policy changed, is taken back.
/// </summary>
internal sealed class AndersonMixing
{
    private const int Memory = 20;

    /// <summary>Pairs of a shift of the point and the shift of the residual that it caused, the latter orthonormal.</summary>
    private readonly List<(double[] Shift, double[] Effect)> history = [];

    private (double[] Point, double[] Residual)? last;
    private double leastSize = double.PositiveInfinity;
    private bool mixed;
    private int pause;
    private int failures;

    public void MapChanged() => (last, leastSize, mixed, pause, failures) = (null, double.PositiveInfinity, false, 0, 0);

    public void Step(Span<double> point, Span<double> residual, double size)
    {
        if (mixed && last is { } before && !(size <= 2 * leastSize))
        {
            before.Point.CopyTo(point);
            Spans.AddScaled(point, before.Residual, Accelerator.Damping);
            history.Clear();
            (mixed, pause) = (false, ++failures);
            return;
        }

        if (last is { } previous)
        {
            Remember(Difference(point, previous.Point), Difference(residual, previous.Residual), Spans.Norm(residual));
        }

        last = ([.. point], [.. residual]);
        leastSize = Math.Min(leastSize, size);
        mixed = --pause < 0 && history.Count > 0;
        if (mixed)
        {
            TakeOutKnown(point, residual);
        }

        Spans.AddScaled(point, residual, Accelerator.Damping);
    }

    private static double[] Difference(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double[] difference = a.ToArray();
        Spans.AddScaled(difference, b, -1);
        return difference;
    }

    /// <summary>Removes from an effect what the history explains, and from its cause the matching shifts.</summary>
    private void TakeOutKnown(Span<double> cause, Span<double> effect)
    {
        foreach ((double[] knownShift, double[] knownEffect) in history)
        {
            double overlap = Spans.Dot(knownEffect, effect);
            Spans.AddScaled(cause, knownShift, -overlap);
            Spans.AddScaled(effect, knownEffect, -overlap);
        }
    }

    private void Remember(double[] shift, double[] effect, double residualNorm)
    {
        if (history.Count == Memory)
        {
            history.Clear();
        }

        TakeOutKnown(shift, effect);
        double norm = Spans.Norm(effect);
        if (norm <= 1e-6 * residualNorm)
        {
            // Nothing new: dividing by it would leap on rounding error.
            history.Clear();
            return;
        }

        Spans.Scale(shift, 1 / norm);
        Spans.Scale(effect, 1 / norm);
        history.Add((shift, effect));
    }
}
