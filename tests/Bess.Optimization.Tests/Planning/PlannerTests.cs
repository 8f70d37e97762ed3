namespace Bess.Optimization.Tests;

public sealed class PlannerTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly PriceSeries TwoDays =
        new(Cases.Monday, Hour, [.. Enumerable.Range(0, 48).Select(hour => 60 - (70 * Math.Cos(hour * 0.5)))]);

    [SeededProperty(MaxTest = 40)]
    public void No_schedule_that_has_the_required_charge_earns_more_after_its_costs(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Enumeration.RandomScenario(random);
        scenario.Inverter.MaxGridKilowatts = null;
        double[] prices = Enumeration.RandomPrices(random);
        Enumeration all = new(scenario, 0.1875);
        (double flat, double ratio) = random.Pick((0, 0), (30, 0), (0, 1e5));
        (double holding, double start) = (random.Pick(0, 200), all.At(random.Next(5)));
        (int when, double least) = (random.Next(1, 7), all.At(random.Next(5)));
        PlanOptions options = new()
        {
            WearCostPerMegawattHour = ratio > 0 ? null : flat,
            ValuePerCapacityLoss = ratio > 0 ? ratio : null,
            HoldingCostPerDay = holding,
            Required = [new(Cases.Monday.AddHours(when), least)],
        };

        Plan Plan() => new Planner(scenario).Plan(new(new(Cases.Monday, Hour, prices)), start, 0.1875, options);

        double[][] paths = [.. all.Paths(prices, start)];
        double most = paths.Max(path => path[when]);
        if (most < least - 1e-9)
        {
            Refusal.Says(Plan, FormattableString.Invariant($"at most {Math.Round(most, 4)} can be reached"));
            return;
        }

        Plan plan = Plan();
        Assert.True(States(plan)[when] >= least - 1e-9);
        Assert.Equal(paths.Where(path => path[when] >= least - 1e-9).Max(Worth), Worth(States(plan)), 1e-6);
        Assert.Equal(Revenue(all, prices, States(plan)), plan.Revenue, 0.02);

        double Worth(double[] path) => Revenue(all, prices, path) - path.Zip(path[1..], Cost).Sum();

        double Cost(double from, double to) => (ratio * all.Wear(from, to))
            + (to < from - 1e-9 ? -flat * all.Kilowatts(from, to) / 1000 : 0)
            + (holding / 24 * (from - all.At(0)) / (all.At(4) - all.At(0)));
    }

    [SeededProperty(MaxTest = 30)]
    public void From_beyond_either_edge_of_the_window_no_schedule_earns_more(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.Coarse(
            "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=5 Battery:MinStateOfCharge=0.3 "
            + "Battery:MaxStateOfCharge=0.7 Battery:MaxChargeCRate=0.2 Battery:MaxDischargeCRate=0.2");
        double[] prices = Enumeration.RandomPrices(random);
        double start = random.Pick(0, 0.1, 0.2, 0.8, 0.9, 1), value = random.Pick(0, 90);
        Enumeration all = new(scenario, 0.1875);
        double tenth = (all.Kilowatts(0.3, 0.4) - all.Kilowatts(0.4, 0.3)) / 2000;
        PlanOptions options = new() { ValuePerCapacityLoss = 0, FinalValuePerMegawattHour = value };

        Plan[] plans =
        [
            scenario.Solve().Policy.Plan(new(Cases.Monday, Hour, prices), start, 0.1875, options),
            new Planner(scenario).Plan(new(new(Cases.Monday, Hour, prices)), start, 0.1875, options),
        ];

        Assert.All(plans, plan =>
        {
            Assert.Equal(all.Paths(prices, start).Max(Worth), Worth(States(plan)), 1e-6);
            Assert.Equal(Revenue(all, prices, States(plan)), plan.Revenue, 0.02);
            Assert.Contains(plan.Warnings, warning => warning.Contains("outside the window", StringComparison.Ordinal));
        });

        double Worth(double[] path) => Revenue(all, prices, path) + (value * tenth * 10 * path[^1]);
    }

    [Fact]
    public void Energy_that_could_never_be_sold_is_not_bought()
    {
        Policy policy = Cases.PaperWith("Battery:MinStateOfCharge=0.15 Resolution:HealthSlices=2").Solve().Policy;
        PriceSeries prices = new(Cases.Monday, Hour / 4, [400, 500, 100, 100]);

        Plan plan = policy.Plan(prices, 0.02, 0.1, new() { FinalValuePerMegawattHour = 0 });

        Assert.Equal((0, 0.02), (plan.Revenue, plan.FinalStateOfCharge));
    }

    [Theory]
    [InlineData(60)]
    [InlineData(92)]
    public void A_required_charge_just_within_the_grids_limit_is_reached(int seed) =>
        The_most_that_an_error_says_can_be_reached_is_reached_from_any_state(seed);

    [SeededProperty(MaxTest = 40)]
    public void The_most_that_an_error_says_can_be_reached_is_reached_from_any_state(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random);
        (double start, int steps) = (0.3 * random.NextDouble(), random.Next(1, 4));
        DateTimeOffset time = Cases.Monday.AddMinutes(30 * steps);
        Policy? policy = random.Pick(true, false) ? scenario.Solve().Policy : null;

        Plan Requiring(double least)
        {
            PlanOptions options = new() { ValuePerCapacityLoss = 1e5, Required = [new(time, least)] };
            return policy?.Plan(TwoDays, start, 0.1, options) ?? new Planner(scenario).Plan(new(TwoDays), start, 0.1, options);
        }

        double most = Record.Exception(() => Requiring(1)) is InvalidInputException error
            ? double.Parse(error.Message.Split("at most ")[1].Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture)
            : 1;

        Assert.True(most > start + 0.1);
        Assert.All(
            [most, most * random.NextDouble()], least => Assert.InRange(States(Requiring(least))[steps], least - 1e-7, 1));
        if (most < 0.999)
        {
            Refusal.Says(() => Requiring(most + 0.001), "can be reached");
        }
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(true, 0.02)]
    [InlineData(false, null)]
    [InlineData(false, 0.02)]
    public void A_cell_loses_what_an_assessment_of_the_schedule_says(bool onTables, double? calendarLoss)
    {
        Scenario scenario = Cases.Coarse("Cell:Model=LfpSony3Ah Cell:Celsius=30");
        Policy policy = scenario.Solve().Policy;
        PlanOptions options = new() { CalendarLoss = calendarLoss, ValuePerCapacityLoss = 5e4 };

        Plan plan = onTables
            ? policy.Plan(TwoDays, 0.4, 0.1, options)
            : new Planner(scenario).Plan(new(TwoDays), 0.4, 0.1, options);

        double calendar = calendarLoss ?? policy.ExpectedLosses(0.1).Calendar;
        WearResult wear = new WearAssessor(scenario).Assess(
            WearAssessor.SamplesOf(plan.Steps, plan.FinalStateOfCharge),
            new() { CalendarLoss = calendar, CyclingLoss = 0.1 - calendar });
        Assert.True(wear.Cycles > 1);
        Close.Relative(wear.CapacityLoss, plan.CapacityLost, 1e-6);
        Assert.Equal(calendarLoss is null, string.Concat(plan.Assumptions).Contains("a solve expects", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Cell:Model=NmcPouch50Ah")]
    public void With_a_policy_the_planner_moves_as_the_policys_own_plan_does(string settings)
    {
        Scenario scenario = Cases.Coarse(settings);
        Policy policy = scenario.Solve().Policy;

        Plan onModels = new Planner(scenario) { Policy = policy }.Plan(new(TwoDays), 0.5, 0.1);
        Plan onTables = policy.Plan(TwoDays, 0.5, 0.1);

        Assert.All(States(onTables).Zip(States(onModels)), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
        Close.Relative(onTables.Revenue, onModels.Revenue, 2e-3);
        Assert.All(onModels.Steps, step => Assert.Equal(
            step.GridKilowatts, onModels.Decide(step.Time, step.PricePerMegawattHour, step.StateOfCharge).GridKilowatts, 0.2));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Policy policy = Cases.Coarse().Solve().Policy;
        Planner planner = new(Cases.Coarse());
        MarketSeries market = new(TwoDays);
        ChargeRequirement[] late = [new(Cases.Monday.AddDays(3), 0.5)], percent = [new(Cases.Monday.AddDays(1), 80)];

        Refusal.Says(() => planner.Plan(market, 0, 0), "Nothing prices wear");
        Refusal.Says(() => planner.Plan(market, 0, 0.4, new() { WearCostPerMegawattHour = -1 }), "capacity loss", "wear cost");
        Refusal.Says(() => planner.Plan(market, 0, 0, new() { WearCostPerMegawattHour = 1, ValuePerCapacityLoss = 1 }), "both");
        Refusal.Says(() => planner.Plan(market, 0, 0, new() { WearCostPerMegawattHour = 1, DeviationScale = 1 }), "deviation");
        Refusal.Says(() => policy.Plan(TwoDays, 0, 0, new() { HoldingCostPerDay = 1 }), "prices wear itself");
        Refusal.Says(() => policy.Plan(TwoDays, 0, 0.1, new() { CalendarLoss = 0.2 }), "calendar loss");
        Refusal.Says(() => policy.Plan(TwoDays, 0, 0, new() { Required = late }), "the plan runs from");
        Refusal.Says(() => policy.Plan(TwoDays, 0, 0, new() { Required = percent }), "percentage");
        Refusal.Says(() => policy.Plan(TwoDays, 0.1, 0, new() { Required = [new(Cases.Monday, 0.5)] }), "at most 0.1 ");
        Refusal.Says(() => OfOther("Battery:CapacityAmpHours=100"), "policy's battery holds");
        Refusal.Says(() => OfOther("Cell:Model=LfpSony3Ah"), "the paper's law", "LfpSony3Ah");

        Plan OfOther(string settings) => new Planner(Cases.Coarse(settings)) { Policy = policy }.Plan(market, 0, 0);
    }

    internal static double[] States(Plan plan) => [.. plan.Steps.Select(step => step.StateOfCharge), plan.FinalStateOfCharge];

    private static double Revenue(Enumeration all, double[] prices, double[] path) => prices
        .Select((price, step) => Math.Abs(path[step + 1] - path[step]) < 1e-9
            ? 0
            : all.Revenue(price, all.Kilowatts(path[step], path[step + 1])))
        .Sum();
}
