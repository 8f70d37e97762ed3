using System.Runtime.InteropServices;

namespace Bess.Optimization.Pricing;

/// <summary>
/// How prices stray from a forecast as it grows old. It follows one trial forecast after another, and keeps each error in units
/// of the size that was expected of it, so that calm and wild weeks teach the same chain.
/// </summary>
internal sealed class ForecastErrors(WeekClock clock)
{
    /// <summary>About as far as a plan looks, and prime to 24, so that trials start at every hour in turn.</summary>
    private const double TrialHours = 11;

    private const double MonthDays = 30;

    /// <summary>The share of an error's scale that follows the last day's errors, and not the last month's.</summary>
    private const double DayShare = 0.7;

    /// <summary>The share of an error's scale that is in proportion to the price.</summary>
    private const double PriceShare = 0.8;

    private const int MemoryDays = 730;
    private const int FitDays = 14;

    /// <summary>After flat prices any move is beyond measure, and one such must not make a cell's mean.</summary>
    private const double LargestDeviation = 1000;

    private readonly List<ErrorStep> steps = [];
    private readonly Queue<(double Centre, double Scale)> trial = [];
    private FadingMean errorOfMonth;
    private FadingMean errorOfDay;
    private FadingMean sizeOfMonth;
    private double lastDeviation = double.NaN;
    private int seen;
    private int fitted;
    private PriceChain? chain;

    /// <summary>How many steps the next trial should have; 0 while one is running.</summary>
    public int StepsWanted => trial.Count > 0 ? 0 : (int)Math.Ceiling(TrialHours * clock.StepsPerDay / 24);

    /// <summary>The chain as of the last fit, which is at the start of a day.</summary>
    public PriceChain Chain => chain ??= DeviationChain.Fit(
        CollectionsMarshal.AsSpan(steps)[Math.Max(0, fitted - (MemoryDays * clock.StepsPerDay))..fitted], clock.StepsPerDay);

    /// <summary>The size of error to expect of a forecast: that of late, and more for a price that is large.</summary>
    public double ScaleOf(double centre)
    {
        double size = Math.Min(10, Math.Abs(centre) / (sizeOfMonth.Value + 1e-9));
        return 1e-6 + (double.Lerp(errorOfMonth.Value, errorOfDay.Value, DayShare) * double.Lerp(1, size, PriceShare));
    }

    public void StartTrial(double[] centres)
    {
        lastDeviation = 0;
        foreach (double centre in centres)
        {
            trial.Enqueue((centre, ScaleOf(centre)));
        }
    }

    /// <summary>Takes the next price; NaN for a gap.</summary>
    public void Add(double price)
    {
        int step = steps.Count, day = clock.StepsPerDay;
        if (step > 0 && clock[step].Day != clock[step - 1].Day && step - fitted >= Math.Min(seen / 4, FitDays * day))
        {
            fitted = step;
            chain = null;
        }

        double deviation = double.NaN;
        if (trial.TryDequeue(out (double Centre, double Scale) expected) && !double.IsNaN(price))
        {
            // The first day's errors only set the scale.
            double error = price - expected.Centre;
            deviation = ++seen > day ? Math.Clamp(error / expected.Scale, -LargestDeviation, LargestDeviation) : double.NaN;
            errorOfMonth.Add(Math.Abs(error), MonthDays * day);
            errorOfDay.Add(Math.Abs(error), day);
            sizeOfMonth.Add(Math.Abs(expected.Centre), MonthDays * day);
        }

        steps.Add(new(clock[step].TimeOfDay, lastDeviation, deviation));
        lastDeviation = deviation;
    }
}

/// <summary>A deviation at a time of day, and that of the step before; NaN where there was none.</summary>
internal readonly record struct ErrorStep(int TimeOfDay, double Before, double Deviation);
