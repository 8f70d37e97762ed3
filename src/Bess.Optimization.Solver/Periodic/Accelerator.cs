using System.Numerics.Tensors;

namespace Bess.Optimization.Solver;

/// <summary>
/// Speeds up a fixed-point iteration that mixes slowly, cycles or drifts, as it does when trades are rare or prices have no
/// noise. It only chooses where to look next; the bounds hold at any point, so a poor choice costs time and nothing else.
/// </summary>
/// <remarks>
/// Anderson's method (1965) on a damped step, with an orthogonalised history. A leap that makes things much worse is undone.
/// </remarks>
internal sealed class Accelerator
{
    private const int Memory = 20;
    private const double Damping = 0.7;

    /// <summary>Pairs of a shift of the point and the shift of the residual that it caused, the latter orthonormal.</summary>
    private readonly List<(double[] Point, double[] Residual)> history = [];

    private double[]? lastPoint;
    private double[]? lastResidual;
    private double leastSize = double.PositiveInfinity;
    private bool leapt;
    private double stride = 1;
    private int pause;
    private int failures;

    /// <summary>The next residual belongs to a slightly different map, so it must not be compared with the last one.</summary>
    public void MapChanged() => (lastPoint, leastSize, leapt, stride, pause, failures) = (null, double.PositiveInfinity, false, 1, 0, 0);

    /// <summary>Moves a point on, given the change that one plain iteration would make to it and the size of that change.</summary>
    public void Step(double[] point, double[] residual, double size)
    {
        if (leapt && !(size <= 2 * leastSize))
        {
            lastPoint!.CopyTo(point, 0);
            Spans.AddScaled(point, lastResidual, Damping);
            history.Clear();
            (leapt, stride, pause) = (false, 1, Math.Min(++failures, Memory));
            return;
        }

        leastSize = Math.Min(leastSize, size);
        bool drifts = lastPoint is not null && !Remember(point, residual);
        (lastPoint, lastResidual) = ([.. point], [.. residual]);
        if (drifts)
        {
            // The same change again and again: the values slide towards a change of policy that may be far away.
            stride = Math.Min(2 * stride, 1e9);
            Spans.AddScaled(point, residual, stride);
            leapt = true;
            return;
        }

        stride = 1;
        leapt = --pause < 0 && history.Count > 0;
        for (int i = 0; leapt && i < history.Count; i++)
        {
            double weight = TensorPrimitives.Dot<double>(history[i].Residual, residual);
            Spans.AddScaled(point, history[i].Point, -weight);
            Spans.AddScaled(residual, history[i].Residual, -weight);
        }

        Spans.AddScaled(point, residual, Damping);
    }

    /// <summary>Adds the latest shift to the history, and says whether the residual has changed at all.</summary>
    private bool Remember(double[] point, double[] residual)
    {
        double[] shift = [.. point], effect = [.. residual];
        Spans.AddScaled(shift, lastPoint, -1);
        Spans.AddScaled(effect, lastResidual, -1);
        double before = TensorPrimitives.Norm<double>(effect);
        if (before <= 1e-6 * TensorPrimitives.Norm<double>(residual))
        {
            return false;
        }

        if (history.Count == Memory)
        {
            history.Clear();
        }

        foreach ((double[] earlierShift, double[] earlierEffect) in history)
        {
            double overlap = TensorPrimitives.Dot<double>(earlierEffect, effect);
            Spans.AddScaled(shift, earlierShift, -overlap);
            Spans.AddScaled(effect, earlierEffect, -overlap);
        }

        double after = TensorPrimitives.Norm<double>(effect);
        if (after <= 1e-6 * before)
        {
            history.Clear();
            return true;
        }

        TensorPrimitives.Divide(shift, after, shift);
        TensorPrimitives.Divide(effect, after, effect);
        history.Add((shift, effect));
        return true;
    }
}
