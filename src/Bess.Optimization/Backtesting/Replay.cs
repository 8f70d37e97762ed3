namespace Bess.Optimization;

/// <summary>The prices of a backtest: which steps are traded, and when each price becomes known.</summary>
internal sealed class Replay
{
    /// <summary>Steps × levels. Foresight keeps two bytes for each.</summary>
    private const long MaxStates = 500_000_000;

    private readonly BacktestStrategy strategy;
    private readonly double[] forecast;
    private int endOfDay;

    public Replay(PriceSeries prices, BacktestOptions options, ChargeGrid grid, List<string> warnings)
    {
        Prices = Schedule.AtStep(prices, grid.Step, warnings).Between(null, options.To);
        DateOnly from = options.From ?? DefaultFrom(DateAt(0), DateAt(End - 1));

        // Only to refuse dates without a price, in terms of the whole series.
        prices.Between(from, options.To);
        First = End - Prices.Between(from, null).Prices.Length;
        Options = options with { From = DateAt(First), To = DateAt(End - 1) };
        if (options.From < Options.From || options.To > Options.To)
        {
            warnings.Add(
                FormattableString.Invariant(
                    $"The prices cover only {Options.From:yyyy-MM-dd} to {Options.To:yyyy-MM-dd} of the dates asked for."));
        }

        long steps = Math.Max(End - First, Math.Min(End, 366 * TimeSpan.TicksPerDay / grid.Step.Ticks));
        if (steps * Math.Max(grid.Levels, 16) > MaxStates)
        {
            throw InputErrors.Error(
                $"The backtest is too large for memory: {steps:N0} steps × {grid.Levels:N0} charge levels,",
                $"and the limit is {MaxStates:N0}. Choose fewer days, or lower Resolution:StateOfChargePoints.");
        }

        strategy = options.Strategy;
        forecast = ForecastColumn.For(Prices, options.ForTrader, warnings) is { Length: > 0 } column ? column[..End] : [];
        if (strategy == BacktestStrategy.Forecast)
        {
            ReportForecastGaps(warnings);
        }

        Known = new(Prices.Start, Prices.Step, Prices.Zone);
        Known.Advance(First, Prices.Prices.AsSpan()[..First], forecast.AsSpan(0, Math.Min(First, forecast.Length)));
    }

    /// <summary>The history and the traded steps.</summary>
    public PriceSeries Prices { get; }

    /// <summary>The options, with both dates set.</summary>
    public BacktestOptions Options { get; }

    public int First { get; }

    public int End => Prices.Prices.Length;

    public KnownPrices Known { get; }

    /// <summary>Shows what is known in a step.</summary>
    public void AdvanceTo(int step)
    {
        if (step >= endOfDay)
        {
            endOfDay = Math.Max(step + 1, Prices.CountBefore(DateAt(step).DayNumber + 1));
        }

        int knownPrices = strategy == BacktestStrategy.DayAhead ? endOfDay : step + 1;
        Known.Advance(step, Prices.Prices.AsSpan()[..knownPrices], forecast.AsSpan(0, Math.Min(endOfDay, forecast.Length)));
    }

    private static DateOnly DefaultFrom(DateOnly first, DateOnly last)
    {
        int days = last.DayNumber + 1 - first.DayNumber;
        return days >= 546 ? first.AddYears(1) : first.AddDays(days / 4);
    }

    private DateOnly DateAt(int step) => DateOnly.FromDateTime(Prices.TimeAt(step).DateTime);

    private void ReportForecastGaps(List<string> warnings)
    {
        int missing = forecast.Skip(First).Count(double.IsNaN);
        if (missing == End - First)
        {
            throw InputErrors.Error(
                $"The forecast has no price from {Options.From:yyyy-MM-dd} to {Options.To:yyyy-MM-dd};",
                $"give one for the days that are traded.");
        }

        if (missing > 0)
        {
            warnings.Add(FormattableString.Invariant($"The forecast is missing in {missing:N0} of the {End - First:N0} steps."));
        }
    }
}
