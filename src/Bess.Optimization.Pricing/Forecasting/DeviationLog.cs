using System.Runtime.InteropServices;

namespace Bess.Optimization.Pricing;

/// <summary>A deviation at a time of day, and that of the step before; NaN where there was none.</summary>
internal readonly record struct ErrorStep(int TimeOfDay, double Before, double Deviation);

/// <summary>Keeps each step's error, in units of the size that was expected, and fits a chain to the last two years'.</summary>
/// <param name="clock">The calendar.</param>
/// <param name="maxCells">The most points that the chain has.</param>
internal sealed class DeviationLog(WeekClock clock, int maxCells)
{
    private const int MemoryDays = 730;
    private const int FitDays = 14;

    /// <summary>After flat prices any move is beyond measure, and one such must not make a cell's mean.</summary>
    private const double LargestDeviation = 1000;

    private readonly List<ErrorStep> steps = [];
    private double last = double.NaN;
    private int seen;
    private int fitted;
    private PriceChain? chain;

    /// <summary>The chain as of the last fit, which is at the start of a day.</summary>
    public PriceChain Chain => chain ??= DeviationChain.Fit(
        CollectionsMarshal.AsSpan(steps)[Math.Max(0, fitted - (MemoryDays * clock.StepsPerDay))..fitted],
        clock.StepsPerDay,
        maxCells);

    /// <summary>The next error is from a new forecast, which knew the last price.</summary>
    public void Restart() => last = 0;

    /// <summary>Takes the next step's error over its scale; NaN if it has none.</summary>
    public void Add(double deviation)
    {
        int step = steps.Count, day = clock.StepsPerDay;
        if (step > 0 && clock[step].Day != clock[step - 1].Day && step - fitted >= Math.Min(seen / 4, FitDays * day))
        {
            fitted = step;
            chain = null;
        }

        // The first day's errors only set the scale.
        bool counts = !double.IsNaN(deviation) && ++seen > day;
        deviation = counts ? Math.Clamp(deviation, -LargestDeviation, LargestDeviation) : double.NaN;
        steps.Add(new(clock[step].TimeOfDay, last, deviation));
        last = deviation;
    }
}
