using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>The paper's way: one price model, fitted to the last year of history, for the whole run.</summary>
internal sealed class FixedStrategy : IController
{
    private const int HistoryDays = 365;

    /// <summary>What is done this far ahead no longer changes the present decision.</summary>
    private const int SettlingDays = 28;

    private readonly TraderBrief brief;
    private readonly double ratio;
    private readonly PriceChain chain;
    private readonly CalendarGauge gauge;
    private (PlanningAge Age, BatteryTable Table, CostToGo CostToGo)? slice;

    private FixedStrategy(TraderBrief brief, double ratio, PriceChain chain, CalendarGauge gauge)
    {
        this.brief = brief;
        this.ratio = ratio;
        this.chain = chain;
        this.gauge = gauge;
    }

    /// <summary>The fitted model's policy, or its best decisions at the user's price of wear.</summary>
    public static IController Create(KnownPrices known, TraderBrief brief, CalendarGauge gauge, List<string> warnings)
    {
        Plant plant = Fitted(known, brief.Plant, warnings);
        if (brief.ValuePerCapacityLoss is not { } ratio)
        {
            return LifeSolver.Solve(plant, plant.Scenario.Solver.Threads(), null, brief.CancellationToken).Policy;
        }

        PriceChain chain = plant.CreateChain();
        SizeLimits.Threads(plant.Grid, chain, 1, 1);
        return new FixedStrategy(brief, ratio, chain, gauge);
    }

    /// <summary>The plant with its price model fitted to the history, unless that is a plug-in.</summary>
    public static Plant Fitted(KnownPrices known, Plant plant, List<string> warnings)
    {
        if (plant.PlugIns.Prices is not null)
        {
            return plant;
        }

        Scenario scenario = plant.Given.Copy();
        warnings.AddRange(Fit(known, scenario).Warnings.Select(warning => $"In the history: {warning}"));
        return new(scenario, plant.PlugIns);
    }

    public double TargetStateOfCharge(Observation observation)
    {
        var age = PlanningAge.Of(brief.Plant, observation.CapacityLoss, gauge.Loss, brief.HoldHealth);
        (_, BatteryTable table, CostToGo costToGo) = slice is { } last && last.Age == age ? last : (slice = Solve(age)).Value;
        int phase = MarketTime.Phase(observation.Time.DateTime, table.Grid.Step, chain.Period);
        BatteryMove stay = new(observation.CapacityLoss, observation.StateOfCharge, observation.StateOfCharge, table.Grid.Hours);
        StepChoice choice = new(brief.Plant, new(costToGo, phase), stay);
        return choice.At(observation.PricePerMegawattHour).NextStateOfCharge;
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
                InputErrors.Text(
                    $"The fixed strategy cannot be fitted to the prices of the year before {known.TimeAt(known.Now):yyyy-MM-dd}.",
                    $"{cause} Start later, add earlier prices, or choose the rolling strategy."),
                error);
        }
    }

    private (PlanningAge, BatteryTable, CostToGo) Solve(PlanningAge age)
    {
        Plant plant = brief.Plant;
        BatteryTable table = plant.Tabulate(age.CapacityLoss, age.Slopes(plant.Battery.Law));
        int period = chain.Period, periods = (int)Math.Ceiling(SettlingDays / plant.Grid.Step.TotalDays / period);
        double[] values = new double[chain.Points * plant.Grid.Levels];
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, 0, chain);
        dispatcher.Sweep(Market.Of(chain, periods), ratio, values);
        return (age, table, dispatcher.Decisions(Market.Of(chain), ratio, values, period));
    }
}
