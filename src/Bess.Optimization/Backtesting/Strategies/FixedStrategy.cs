using Bess.Optimization.Pricing;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>The paper's way: one price model, fitted to the last year of history, for the whole run.</summary>
internal sealed class FixedStrategy : IController
{
    private const int HistoryDays = 365;

    /// <summary>What is done this far ahead no longer changes the present decision.</summary>
    private const int SettlingDays = 28;

    private readonly Terms terms;
    private readonly double ratio;
    private readonly PriceChain chain;
    private (BatteryTable Table, CostToGo CostToGo)? slice;

    private FixedStrategy(Terms terms, double ratio, PriceChain chain) =>
        (this.terms, this.ratio, this.chain) = (terms, ratio, chain);

    /// <summary>The fitted model's policy, or its best decisions at the user's price of wear.</summary>
    public static IController Create(KnownPrices known, Terms terms, List<string> warnings)
    {
        Project project = terms.Project;
        if (project.PlugIns.Prices is null)
        {
            Scenario scenario = project.Given.Copy();
            warnings.AddRange(Fit(known, scenario).Warnings.Select(warning => $"In the history: {warning}"));
            project = new(scenario, project.PlugIns);
        }

        if (terms.ValuePerCapacityLoss is not { } ratio)
        {
            return LifeSolver.Solve(project, project.Scenario.Solver.Threads, null, terms.CancellationToken).Policy;
        }

        PriceChain chain = project.CreateChain();
        SizeLimits.Threads(project.Grid, chain, 1, 1);
        return new FixedStrategy(terms, ratio, chain);
    }

    public double TargetStateOfCharge(Observation observation)
    {
        double loss = terms.FrozenLoss(observation.CapacityLoss);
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
        Project project = terms.Project;
        BatteryTable table = project.Tabulate(capacityLoss);
        int period = chain.Period, periods = (int)Math.Ceiling(SettlingDays / project.Grid.Step.TotalDays / period);
        double[] values = new double[chain.Points * project.Grid.Levels];
        using Lookahead lookahead = new(table.ToMoves(project.Tariff), chain, 0);
        lookahead.Sweep(new double[periods * period], ratio, values, []);
        return (table, lookahead.PeriodDecisions(table, project.Tariff, ratio, values));
    }
}
