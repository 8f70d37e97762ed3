namespace Bess.Optimization.Pricing;

/// <summary>
/// How traded prices stray from a published forecast, with no regression between. It errs in other ways than
/// <see cref="ForecastErrors"/> does, since its scale ignores how calm the last days were.
/// </summary>
internal sealed class PublishedErrors(WeekClock clock)
{
    /// <summary>The chain must carry all that is known of the present, so it is finer than that around a regression.</summary>
    private const int MaxCells = 16;

    private const double MonthDays = 30;

    /// <summary>The share of an error's scale that follows the published price, and not the last month's.</summary>
    private const double PriceShare = 0.7;

    private readonly DeviationLog log = new(clock, MaxCells);
    private FadingMean sizeOfMonth;

    public PriceChain Chain => log.Chain;

    public double ScaleOf(double published) => 1e-6 + double.Lerp(sizeOfMonth.Value, Math.Abs(published), PriceShare);

    /// <summary>Takes the next price, or NaN for a gap, and what was published for it.</summary>
    public void Add(double price, double published)
    {
        log.Add((price - published) / ScaleOf(published));
        if (!double.IsNaN(price))
        {
            sizeOfMonth.Add(Math.Abs(published), MonthDays * clock.StepsPerDay);
        }
    }
}
