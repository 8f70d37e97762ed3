using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>
/// Plans anew whenever a price becomes known, on the prices that it then expects, with wear priced from the last year.
/// The far part of the horizon only gives a value to the energy left after the near part, and is planned at most once an hour.
/// </summary>
internal sealed class AdaptiveStrategy : IController, IDisposable
{
    private const int HistoryDays = 730;
    private const int LeastDays = 2;
    private const int AmpleDays = 28;
    private const int RefitDays = 14;
    private const double NearHours = 6;
    private const double FarHours = 24;

    private readonly KnownPrices known;
    private readonly StrategyBrief brief;
    private readonly bool knowsDay;
    private readonly int farSteps;
    private readonly int first;
    private readonly PriceForecaster forecaster;
    private readonly WearPrice wearPrice;
    private Dispatcher? battery;
    private (CostToGo? Decisions, int First, int End) plan;
    private (double[] Values, int First, int Expiry) far;
    private int nextRefit;
    private int idleSteps;
    private int? firstDays;

    public AdaptiveStrategy(KnownPrices known, StrategyBrief brief, BacktestStrategy strategy)
    {
        (this.known, this.brief, knowsDay) = (known, brief, strategy == BacktestStrategy.DayAhead);
        first = known.StartOfLast(HistoryDays);
        forecaster = new(known.TimeAt(first), known.Step, known.Zone, strategy == BacktestStrategy.Forecast);
        wearPrice = new(known, brief, knowsDay);

        // The end of the horizon, where energy is worthless, must lie beyond what a slow battery has in mind.
        ChargeGrid grid = brief.Plant.Grid;
        int stepsToFill = grid.Levels / Math.Min(grid.MaxUp, grid.MaxDown);
        farSteps = Math.Min(Steps(FarHours) + (2 * stepsToFill), 7 * known.StepsPerDay);
        far.Values = new double[grid.Levels];
    }

    public bool Retires => wearPrice.Retires;

    public IEnumerable<string> Warnings()
    {
        if (idleSteps > 0)
        {
            yield return FormattableString.Invariant(
                $"The strategy idled for its first {idleSteps:N0} steps, as it needs {LeastDays} days to learn from. Start later, or add earlier prices.");
        }

        if (firstDays < AmpleDays)
        {
            yield return FormattableString.Invariant(
                $"The strategy began to trade having learnt from {firstDays} {(firstDays == 1 ? "day" : "days")}, so its first forecasts and price of wear are rough. A year of history is best.");
        }
    }

    public double TargetStateOfCharge(Observation observation)
    {
        wearPrice.Record(observation.StateOfCharge);
        if (known.Now >= plan.End)
        {
            Learn();
            if (!knowsDay && forecaster.LearntCount < LeastDays * known.StepsPerDay)
            {
                idleSteps++;
                return observation.StateOfCharge;
            }

            firstDays ??= forecaster.LearntCount / known.StepsPerDay;
            Plan(Refit(observation.CapacityLoss));
        }

        return plan.Decisions!
            .Decide(known.Now - plan.First, observation.PricePerMegawattHour, observation.StateOfCharge, new(battery!.Table))
            .NextStateOfCharge;
    }

    public void Dispose() => battery?.Dispose();

    private int Steps(double hours) => (int)Math.Ceiling(hours / known.Step.TotalHours);

    private void Learn()
    {
        while (first + forecaster.PublishedCount < known.Forecast.Length)
        {
            brief.CancellationToken.ThrowIfCancellationRequested();
            forecaster.AddPublished(known.Forecast[first + forecaster.PublishedCount]);
        }

        foreach (double price in known.Prices[(first + forecaster.Count)..])
        {
            brief.CancellationToken.ThrowIfCancellationRequested();
            forecaster.Add(price);
        }
    }

    /// <summary>The prices from the present step up to another: the known ones, then the expected.</summary>
    private double[] Until(int end)
    {
        double[] prices = new double[end - known.Now];
        known.Prices[known.Now..].CopyTo(prices);
        forecaster.Expect(prices.AsSpan(known.Prices.Length - known.Now));
        return prices;
    }

    /// <summary>Brings the battery's table and the price of wear up to date, where that is due.</summary>
    private Dispatcher Refit(double capacityLoss)
    {
        double frozenLoss = brief.FrozenLoss(capacityLoss);
        if (battery is null || battery.Table.CapacityLoss != frozenLoss)
        {
            BatteryTable table = brief.Plant.Tabulate(frozenLoss);
            battery?.Dispose();
            battery = new(table, brief.Plant.Tariff, brief.Plant.Scenario.Solver, known.Prices.LargestPrice());
            nextRefit = 0;
        }

        if (known.Now >= nextRefit)
        {
            // While there are few prices, each day adds much to them.
            int prices = wearPrice.Update(battery, capacityLoss);
            (nextRefit, far.Expiry) = (known.Now + Math.Min(RefitDays * known.StepsPerDay, prices / 4), 0);
        }

        return battery;
    }

    private void Plan(Dispatcher frozen)
    {
        int end = known.Prices.Length;
        if (known.Now >= far.Expiry || end > far.First)
        {
            (far.First, far.Expiry) = (Math.Max(end, known.Now + Steps(NearHours)), known.Now + Steps(1));
            Array.Clear(far.Values);
            frozen.Sweep(new(Until(far.First + farSteps)[(far.First - known.Now)..]), wearPrice.Ratio, far.Values);
        }

        CostToGo decisions = frozen.Decisions(new(Until(far.First)), wearPrice.Ratio, [.. far.Values], end - known.Now);
        plan = (decisions, known.Now, end);
    }
}
