using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Plans again and again on its own forecasts. The next hours have an uncertain deviation around the forecast, unless their
/// prices are known; the days after them are taken as certain, and only give a value to the energy that is left.
/// </summary>
internal sealed class AdaptiveStrategy : IController, IDisposable
{
    private const double LeastDays = 2;
    private const double RefitDays = 14;
    private const double HoursAhead = 36;
    private const double UncertainHours = 12;
    private const double StepsPerPlan = 1;
    private const double RollingShare = 0.8;
    private const double DayAheadShare = 1.05;
    private const double ForecastShare = 0.8;

    private readonly KnownPrices known;
    private readonly Terms terms;
    private readonly bool knowsDay;
    private readonly PriceOutlook outlook;
    private readonly WearPrice wearPrice;
    private BatteryTable? table;
    private Lookahead? certain;
    private Lookahead? uncertain;
    private CostToGo? plan;
    private (int First, int End) planned;
    private int nextRefit;
    private int idleSteps;
    private int? firstHistory;

    public AdaptiveStrategy(KnownPrices known, Terms terms, BacktestStrategy strategy)
    {
        (this.known, this.terms, knowsDay) = (known, terms, strategy == BacktestStrategy.DayAhead);
        outlook = new(known, strategy == BacktestStrategy.Forecast);
        wearPrice = new(terms, knowsDay ? DayAheadShare : strategy == BacktestStrategy.Forecast ? ForecastShare : RollingShare);
    }

    public bool Retires => wearPrice.Retires;

    public IEnumerable<string> Warnings()
    {
        if (idleSteps > 0)
        {
            yield return FormattableString.Invariant(
                $"The strategy idled for its first {idleSteps:N0} steps, as it needs {LeastDays} days of prices to learn from. Start later, or add earlier prices.");
        }

        if (firstHistory / known.StepsPerDay is < 28 and int days)
        {
            yield return FormattableString.Invariant(
                $"The strategy began to trade knowing {days} days of prices, so its first forecasts and price of wear are rough. A year of history is best.");
        }
    }

    public double TargetStateOfCharge(Observation observation)
    {
        if (known.Now >= planned.End)
        {
            outlook.Learn();
            if (!knowsDay && outlook.PricesSeen < LeastDays * known.StepsPerDay)
            {
                idleSteps++;
                return observation.StateOfCharge;
            }

            firstHistory ??= outlook.PricesSeen;
            if (known.Now >= nextRefit || terms.FrozenLoss(observation.CapacityLoss) != table!.CapacityLoss)
            {
                Refit(observation.CapacityLoss);
            }

            Plan(observation.Time);
        }

        return plan!.Decide(known.Now - planned.First, observation.PricePerMegawattHour, observation.StateOfCharge, new(table!)).NextStateOfCharge;
    }

    public void Dispose()
    {
        certain?.Dispose();
        uncertain?.Dispose();
    }

    private void Refit(double capacityLoss)
    {
        double largestPrice = Foreseen.LargestPrice(known.Prices[known.StartOfLast(28)..]);
        if (terms.FrozenLoss(capacityLoss) != table?.CapacityLoss)
        {
            table = terms.Project.Tabulate(terms.FrozenLoss(capacityLoss));
            certain?.Dispose();
            certain = new(table.ToMoves(terms.Project.Tariff), null, largestPrice);
        }

        wearPrice.Update(known, certain!, capacityLoss);
        uncertain?.Dispose();
        uncertain = !knowsDay && outlook.FitDeviation() is { } deviation ? new(certain!.Moves, deviation, largestPrice) : null;

        // While there are few prices, each day adds much to them.
        nextRefit = known.Now + (int)Math.Min(RefitDays * known.StepsPerDay, outlook.PricesSeen / 4);
    }

    private void Plan(DateTimeOffset time)
    {
        int kept = knowsDay ? known.Prices.Length - known.Now : (int)Math.Round(StepsPerPlan / (known.Step.TotalHours * known.Step.TotalHours) / Math.Sqrt(1 / known.Step.TotalHours));
        kept = Math.Max(1, kept);
        int near = Math.Max(kept, knowsDay ? 0 : (int)(UncertainHours / known.Step.TotalHours));
        ReadOnlySpan<double> forecast = outlook.Forecast(near + (int)(HoursAhead / known.Step.TotalHours));

        Lookahead lookahead = uncertain ?? certain!;
        int levels = table!.Grid.Levels;
        double[] values = new double[lookahead.Deviation.Points * levels];
        certain!.Sweep(forecast[near..], 0, wearPrice.Ratio, values.AsSpan(0, levels), []);
        for (int point = 1; point < lookahead.Deviation.Points; point++)
        {
            Array.Copy(values, 0, values, point * levels, levels);
        }

        int phase = MarketTime.Phase(time.DateTime, known.Step, lookahead.Deviation.Period);
        plan = lookahead.Decisions(table, terms.Project.Tariff, wearPrice.Ratio, forecast[..near], phase, values, kept);
        planned = (known.Now, known.Now + kept);
    }
}
