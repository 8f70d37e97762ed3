namespace Bess.Optimization.Solver;

/// <summary>
/// For a residual that stays the same: the values slide towards a change of policy that may be millions of sweeps away. It leaps
/// along the residual, lets the disturbance die down, and then leaps further, or goes back and leaps less far.
/// </summary>
internal sealed class DriftLeaps(int relaxation)
{
    private (double[] Point, double[] Residual, double Size)? takeOff;
    private double stride = 1;
    private int steps;

    public void Step(Span<double> point, Span<double> residual, double size)
    {
        if (++steps % relaxation != 0)
        {
            Spans.AddScaled(point, residual, Accelerator.Damping);
            return;
        }

        if (takeOff is { } last && !(size <= 1.01 * last.Size))
        {
            last.Point.CopyTo(point);
            stride /= 8;
            Spans.AddScaled(point, last.Residual, stride);
            return;
        }

        takeOff = ([.. point], [.. residual], size);
        stride = Math.Clamp(4 * stride, Accelerator.Damping, 1e9);
        Spans.AddScaled(point, residual, stride);
    }
}
