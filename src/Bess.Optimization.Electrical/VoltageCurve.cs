using System.Runtime.CompilerServices;

namespace Bess.Optimization.Electrical;

/// <summary>Open-circuit volts at equally spaced states of charge, linear between.</summary>
internal sealed class VoltageCurve
{
    private readonly double[] volts;

    /// <summary>The integral up to each point, with a segment as the unit of length.</summary>
    private readonly double[] areas;

    public VoltageCurve(IReadOnlyList<double> points)
    {
        volts = [.. points];
        areas = new double[volts.Length];
        for (int i = 1; i < volts.Length; i++)
        {
            areas[i] = areas[i - 1] + ((volts[i - 1] + volts[i]) / 2);
        }
    }

    /// <summary>The mean over the range that a move sweeps, so that a closed cycle creates no energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(double stateOfCharge, double nextStateOfCharge)
    {
        double from = stateOfCharge * (volts.Length - 1), to = nextStateOfCharge * (volts.Length - 1);
        if (Math.Abs(to - from) > 1e-6)
        {
            return (Area(to) - Area(from)) / (to - from);
        }

        int segment = Segment(from);
        return double.Lerp(volts[segment], volts[segment + 1], ((from + to) / 2) - segment);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Segment(double position) => Math.Min(Math.Max((int)position, 0), volts.Length - 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Area(double position)
    {
        int segment = Segment(position);
        double part = position - segment;
        return areas[segment] + (part * double.Lerp(volts[segment], volts[segment + 1], part / 2));
    }
}
