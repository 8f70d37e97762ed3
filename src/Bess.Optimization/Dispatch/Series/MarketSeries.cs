namespace Bess.Optimization;

/// <summary>
/// The time series that a battery trades against: energy prices, and a site's load and solar or reserve prices.
/// </summary>
/// <remarks>
/// A series that covers the prices' dates is matched to them by instant. Otherwise a year of it serves any year: solar by
/// calendar date and UTC time, and load and reserves by local time on the nearest date with the same weekday.
/// </remarks>
public sealed class MarketSeries
{
    /// <summary>Starts from the energy prices.</summary>
    /// <param name="prices">Per MWh. They set the dates and the time zone.</param>
    public MarketSeries(PriceSeries prices)
    {
        ArgumentNullException.ThrowIfNull(prices);
        Prices = prices;
    }

    /// <summary>The energy prices per MWh.</summary>
    public PriceSeries Prices { get; }

    /// <summary>What the site consumes, before <see cref="SiteMeterOptions.LoadScale"/>.</summary>
    public PowerSeries? Load { get; init; }

    /// <summary>What its panels can give, before <see cref="SiteMeterOptions.SolarScale"/>.</summary>
    public PowerSeries? Solar { get; init; }

    /// <summary>The prices of each reserve product that is to be sold.</summary>
    public IReadOnlyList<ReserveSeries> Reserves
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>A fixed retail tariff as a price series.</summary>
    /// <param name="dailyPattern">
    /// Prices per MWh for equal parts of each local day, from midnight: one for a constant price, or 24 for one an hour.
    /// </param>
    /// <param name="start">When the series starts; it is put back to the start of its part of the day, or of its hour.</param>
    /// <param name="end">When it ends.</param>
    /// <param name="zone">Whose clock the tariff follows.</param>
    /// <param name="currency">For display, such as EUR.</param>
    /// <returns>Prices that repeat each day.</returns>
    /// <exception cref="InvalidInputException">The parts are not whole minutes, or the span is empty or too long.</exception>
    public static PriceSeries Tariff(
        IReadOnlyList<double> dailyPattern, DateTimeOffset start, DateTimeOffset end, TimeZoneInfo zone, string? currency = null)
    {
        ArgumentNullException.ThrowIfNull(dailyPattern);
        ArgumentNullException.ThrowIfNull(zone);
        if (dailyPattern.Count == 0 || MarketTime.MinutesPerDay % dailyPattern.Count != 0)
        {
            throw InputErrors.Error(
                $"The tariff has {dailyPattern.Count} prices; give one, or one for each equal part of a day, such as 24 or 96.");
        }

        // Clocks change by an hour, so no step is longer.
        var part = TimeSpan.FromMinutes(MarketTime.MinutesPerDay / dailyPattern.Count);
        var step = TimeSpan.FromMinutes((long)System.Numerics.BigInteger.GreatestCommonDivisor((int)part.TotalMinutes, 60));
        start = start.AddTicks(-(TimeZoneInfo.ConvertTime(start, zone).Ticks % step.Ticks));
        double count = Math.Ceiling((end - start) / step);
        InputErrors.Check(errors => errors.Between("The number of steps of the tariff", count, 1, Ceilings.Intervals));
        double[] prices = new double[(int)count];
        for (int index = 0; index < prices.Length; index++)
        {
            DateTime clock = TimeZoneInfo.ConvertTime(start + (index * step), zone).DateTime;
            prices[index] = dailyPattern[MarketTime.Phase(clock, part, dailyPattern.Count)];
        }

        return new(start, step, prices, zone, currency);
    }

    /// <summary>A copy of a scenario whose step is that of the finest series, unless it has one of its own.</summary>
    internal Scenario WithStep(Scenario scenario)
    {
        scenario = scenario.Copy();
        if (scenario.Resolution.GivenStepMinutes is null)
        {
            double minutes = Math.Min(Prices.Step.TotalMinutes, Math.Min(Minutes(Load), Minutes(Solar)));
            foreach (ReserveSeries product in Reserves)
            {
                minutes = product.Blocks.Aggregate(
                    minutes, (least, block) => Math.Min(least, (block.End - block.Start).TotalMinutes));
            }

            int step = minutes > 120 ? 60 : Math.Max(1, (int)minutes);
            while (MarketTime.MinutesPerDay % step != 0)
            {
                step--;
            }

            scenario.Resolution.StepMinutes = step;
        }

        return scenario;

        static double Minutes(PowerSeries? series) => series?.Step.TotalMinutes ?? double.PositiveInfinity;
    }
}
