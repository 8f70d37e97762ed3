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

    /// <summary>More cells earn no more, and a sweep's work grows with them.</summary>
    private const int MaxCells = 12;

    private readonly DeviationLog log = new(clock, MaxCells);
    private readonly Queue<(double Centre, double Scale)> trial = [];
    private FadingMean errorOfMonth;
    private FadingMean errorOfDay;
    private FadingMean sizeOfMonth;

    /// <summary>How many steps the next trial should have; 0 while one is running.</summary>
    public int StepsWanted => trial.Count > 0 ? 0 : (int)Math.Ceiling(TrialHours * clock.StepsPerDay / 24);

    public PriceChain Chain => log.Chain;

    /// <summary>The size of error to expect of a forecast: that of late, and more for a price that is large.</summary>
    public double ScaleOf(double centre)
    {
        double size = Math.Min(10, Math.Abs(centre) / (sizeOfMonth.Value + 1e-9));
        return 1e-6 + (double.Lerp(errorOfMonth.Value, errorOfDay.Value, DayShare) * double.Lerp(1, size, PriceShare));
    }

    public void StartTrial(double[] centres)
    {
        log.Restart();
        foreach (double centre in centres)
        {
            trial.Enqueue((centre, ScaleOf(centre)));
        }
    }

    /// <summary>Takes the next price; NaN for a gap.</summary>
    public void Add(double price)
    {
        if (!trial.TryDequeue(out (double Centre, double Scale) expected) || double.IsNaN(price))
        {
            log.Add(double.NaN);
            return;
        }

        double error = price - expected.Centre;
        log.Add(error / expected.Scale);
        errorOfMonth.Add(Math.Abs(error), MonthDays * clock.StepsPerDay);
        errorOfDay.Add(Math.Abs(error), clock.StepsPerDay);
        sizeOfMonth.Add(Math.Abs(expected.Centre), MonthDays * clock.StepsPerDay);
    }
}
