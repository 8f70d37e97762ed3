using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>The paper's way: one price model, fitted to the last year of history, for the whole run.</summary>
internal sealed class FixedStrategy : IController
{
    private const int HistoryDays = 365;

    /// <summary>What is done this far ahead no longer changes the present decision.</summary>
    private const int SettlingDays = 28;

    private readonly StrategyBrief brief;
    private readonly double ratio;
    private readonly PriceChain chain;
    private (BatteryTable Table, CostToGo CostToGo)? slice;

    private FixedStrategy(StrategyBrief brief, double ratio, PriceChain chain) =>
        (this.brief, this.ratio, this.chain) = (brief, ratio, chain);

    /// <summary>The fitted model's policy, or its best decisions at the user's price of wear.</summary>
    public static IController Create(KnownPrices known, StrategyBrief brief, List<string> warnings)
    {
        Plant plant = brief.Plant;
        if (plant.PlugIns.Prices is null)
        {
            Scenario scenario = plant.Given.Copy();
            warnings.AddRange(Fit(known, scenario).Warnings.Select(warning => $"In the history: {warning}"));
            plant = new(scenario, plant.PlugIns);
        }

        if (brief.ValuePerCapacityLoss is not { } ratio)
        {
            return LifeSolver.Solve(plant, plant.Scenario.Solver.Threads(), null, brief.CancellationToken).Policy;
        }

        PriceChain chain = plant.CreateChain();
        SizeLimits.Threads(plant.Grid, chain, 1, 1);
        return new FixedStrategy(brief, ratio, chain);
    }

    public double TargetStateOfCharge(Observation observation)
    {
        double loss = brief.FrozenLoss(observation.CapacityLoss);
        (BatteryTable table, CostToGo costToGo) =
            slice is { } last && last.Table.CapacityLoss == loss ? last : (slice = Solve(loss)).Value;
        int phase = MarketTime.Phase(observation.Time.DateTime, table.Grid.Step, chain.Period);
        return costToGo.Decide(phase, observation.PricePerMegawattHour, observation.StateOfCharge, new(table)).NextStateOfCharge;
    }

    private static PriceFit Fit(KnownPrices known, Scenario scenario)
    {
        int first = known.StartOfLast(HistoryDays);
        try
        {
            return scenario.FitPrices(new(known.TimeAt(first), known.Step, known.Prices[first..], known.Zone));
        }
        catch (InvalidInputException error)
        {
            string cause = known.Prices[first..].ContainsAnyExcept(double.NaN) ? error.Message : "There are none.";
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"The fixed strategy cannot be fitted to the prices of the year before {known.TimeAt(known.Now):yyyy-MM-dd}. {cause} Start later, add earlier prices, or choose the rolling strategy."),
                error);
        }
    }

    private (BatteryTable, CostToGo) Solve(double capacityLoss)
    {
        Plant plant = brief.Plant;
        BatteryTable table = plant.Tabulate(capacityLoss);
        int period = chain.Period, periods = (int)Math.Ceiling(SettlingDays / plant.Grid.Step.TotalDays / period);
        double[] values = new double[chain.Points * plant.Grid.Levels];
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, 0, chain);
        dispatcher.Sweep(Market.Of(chain, periods), ratio, values);
        return (table, dispatcher.Decisions(Market.Of(chain), ratio, values, period));
    }
}
