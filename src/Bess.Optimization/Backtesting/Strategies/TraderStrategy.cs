namespace Bess.Optimization;

/// <summary>Runs a <see cref="LiveTrader"/> in a backtest, and feeds it each price as it becomes known.</summary>
internal sealed class TraderStrategy : IController, IDisposable
{
    /// <summary>Older prices would teach the forecasts little.</summary>
    private const int HistoryDays = 730;

    private readonly KnownPrices known;
    private readonly CalendarGauge gauge;
    private readonly LiveTrader trader;
    private int pricesGiven;
    private int forecastGiven;
    private int idleSteps;
    private int? firstDays;

    /// <param name="known">The prices.</param>
    /// <param name="brief">The battery and the strategy.</param>
    /// <param name="gauge">The battery's calendar loss.</param>
    public TraderStrategy(KnownPrices known, TraderBrief brief, CalendarGauge gauge)
    {
        this.known = known;
        this.gauge = gauge;
        pricesGiven = forecastGiven = known.StartOfLast(HistoryDays);
        PriceLog log = new(known.TimeAt(pricesGiven), known.Step, known.Zone, brief.Strategy == BacktestStrategy.Forecast);
        trader = new(new TraderStart(brief, log, []));
    }

    public bool Retires => trader.AdvisesRetirement;

    public IEnumerable<string> Warnings()
    {
        if (idleSteps > 0)
        {
            yield return InputErrors.Text(
                $"The strategy idled for its first {idleSteps:N0} steps, as it needs {LiveTrader.LeastDays} days to learn from.",
                $"Start later, or add earlier prices.");
        }

        if (firstDays is int days and < TraderStart.AmpleDays)
        {
            yield return TraderStart.Rough(days);
        }
    }

    public double TargetStateOfCharge(Observation now)
    {
        for (; forecastGiven < known.Forecast.Length; forecastGiven++)
        {
            trader.AddForecast(known.InstantAt(forecastGiven), known.Forecast[forecastGiven]);
        }

        for (; pricesGiven < known.Prices.Length; pricesGiven++)
        {
            trader.Add(known.InstantAt(pricesGiven), known.Prices[pricesGiven]);
        }

        Decision decision = trader.Decide(now.Time, now.StateOfCharge, now.CapacityLoss, gauge.Loss);
        if (trader.IsReady)
        {
            firstDays ??= trader.PricesLearnt / known.StepsPerDay;
        }
        else
        {
            idleSteps++;
        }

        return decision.NextStateOfCharge;
    }

    public void Dispose() => trader.Dispose();
}
