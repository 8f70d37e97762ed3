using Bess.Optimization.Pricing;

namespace Bess.Optimization.Tests;

public sealed class PlanTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1), Quarter = TimeSpan.FromMinutes(15);

    private static readonly PriceSeries TwoDays =
        new(Cases.Monday, Hour, [.. Enumerable.Range(0, 48).Select(hour => 60 - (70 * Math.Cos(hour * 0.5)))]);

    private static Policy Paper => Cases.Paper.Policy;

    [SeededProperty(MaxTest = 30)]
    public void No_schedule_earns_more_after_paying_for_its_wear(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Enumeration.RandomScenario(random);
        double[] prices = Enumeration.RandomPrices(random);
        (double loss, double ratio, int level) = (0.1875, random.Pick(0, 2e4, 2e5), random.Next(5));
        Enumeration all = new(scenario, loss);

        PlanOptions options = new() { ValuePerCapacityLoss = ratio, FinalValuePerMegawattHour = 0 };
        Plan plan = scenario.Solve().Policy.Plan(new(Cases.Monday, Hour, prices), all.At(level), loss, options);

        double[] states = [.. plan.Steps.Select(step => step.StateOfCharge), plan.FinalStateOfCharge];
        double wear = states.Zip(states[1..], all.Wear).Sum();
        double best = all.Schedules(prices, level).Max(schedule => schedule.Revenue - (ratio * schedule.Wear));
        Assert.Equal(best, plan.Revenue - (ratio * wear), 1e-9);
        Close.Relative(wear, plan.CapacityLost, 1e-3);
        Assert.Equal(
            prices.Any(double.IsNaN),
            string.Concat(plan.Warnings).Contains("want of a price", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 0, 0.05)]
    [InlineData(0.002, 0.333, 0.02)]
    [InlineData(0.1501, 0.5, 1e-3)]
    [InlineData(0.299, 0.777, 1e-3)]
    public void Power_and_wear_are_those_of_the_real_battery(double capacityLoss, double stateOfCharge, double wearTolerance)
    {
        Plan plan = Paper.Plan(TwoDays, stateOfCharge, capacityLoss);

        Plant plant = new(null, null);
        double loss = capacityLoss;
        double[] ends = [.. plan.Steps.Skip(1).Select(step => step.StateOfCharge), plan.FinalStateOfCharge];
        foreach ((ScheduleStep step, double next) in plan.Steps.Zip(ends))
        {
            BatteryMove move = new(capacityLoss, step.StateOfCharge, next, 0.25);
            Assert.Equal(plant.Battery.GridKilowatts(move), step.GridKilowatts, 0.01);
            loss += plant.Battery.Law.Start(new(loss, 0), 0).Age(move with { CapacityLoss = loss }, 25);
        }

        Assert.True(plan.Revenue > 10);
        Close.Relative(loss - capacityLoss, plan.CapacityLost, wearTolerance);
    }

    [SeededProperty(MaxTest = 20)]
    public void A_plan_keeps_every_limit_from_any_state(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random);
        double loss = 0.29 * random.NextDouble();
        Enumeration battery = new(scenario, loss);

        Plan plan = scenario.Solve().Policy.Plan(
            TwoDays, 0.1 + (0.8 * random.NextDouble()), loss, new() { DeviationScale = random.Pick(0, 5) });

        Assert.All(plan.Steps, step => Assert.False(Math.Abs(step.GridKilowatts) > scenario.Inverter.MaxGridKilowatts));
        Assert.All(
            plan.Steps, step => Assert.Equal(battery.Revenue(step.PricePerMegawattHour, step.GridKilowatts), step.Revenue, 1e-9));
        scenario.Inverter.MaxGridKilowatts = null;
        Assert.All(plan.Steps.Zip(plan.Steps.Skip(1)), pair =>
            Assert.True(battery.Allows(pair.First.StateOfCharge, pair.Second.StateOfCharge)));
    }

    [Fact]
    public void A_plan_of_one_step_is_the_decision_of_the_policy()
    {
        foreach (double price in new double[] { -20, 10, 25, 40, 90 })
        {
            DateTimeOffset time = Cases.Monday.AddHours(7);
            Plan plan = Paper.Plan(new(time, Quarter, [price]), 0.4, 0.155);

            Assert.Equal(Paper.Decide(time, price, 0.4, 0.155), new(plan.Steps[0].GridKilowatts, plan.FinalStateOfCharge));
        }
    }

    [Fact]
    public void With_the_policys_own_mean_and_deviation_a_plan_decides_as_the_policy_does()
    {
        PriceOptions model = new() { HalfWidth = 60, Discretization = PriceDiscretization.MatchedVariance };
        Policy policy = new Scenario { Prices = model, Resolution = { HealthSlices = 1 } }.Solve().Policy;
        PriceChain chain = PriceModel.Create(model).CreateChain(Quarter);
        PriceSeries means =
            new(Cases.Monday, Quarter, [.. Enumerable.Range(0, 192).Select(step => chain.Prices(step % 96)[chain.Points / 2])]);

        Plan uncertain =
            policy.Plan(means, 0, 0.15, new() { DeviationPersistence = model.Persistence, DeviationScale = model.LaplaceScale });
        Plan certain = policy.Plan(means, 0, 0.15);

        Assert.InRange(MeanDifference(uncertain), 0, 0.001);
        Assert.InRange(MeanDifference(certain), 0.05, 1);

        double MeanDifference(Plan plan) => (
            from time in Enumerable.Range(0, 24).Select(hour => Cases.Monday.AddHours(hour))
            from price in new double[] { 5, 15, 25, 35, 45, 55 }
            let planned = plan.Decide(time, price, 0.5).NextStateOfCharge
            select Math.Abs(planned - policy.Decide(time, price, 0.5, 0.15).NextStateOfCharge)).Average();
    }

    [Theory]
    [InlineData(40, 0)]
    [InlineData(50, 0.5)]
    [InlineData(60, 1)]
    public void Energy_is_bought_or_sold_as_its_final_value_lies_above_or_below_the_price(double value, double expected)
    {
        PlanOptions options = new() { FinalValuePerMegawattHour = value, ValuePerCapacityLoss = 0 };

        Assert.Equal(expected, Paper.Plan(new(Cases.Monday, Hour, [50, 50, 50]), 0.5, 0.1, options).FinalStateOfCharge, 1e-9);
    }

    [Fact]
    public void A_loaded_policy_plans_as_the_saved_one_did()
    {
        Policy policy = Cases.Coarse("Economics:BuyFeePerMegawattHour=4").Solve().Policy;
        using MemoryStream file = new();
        policy.Save(file);
        file.Position = 0;

        Assert.Equal(policy.Plan(TwoDays, 0.31, 0.2).Steps, Policy.Load(file).Plan(TwoDays, 0.31, 0.2).Steps);
    }

    [Fact]
    public void Finer_prices_are_averaged_with_a_warning()
    {
        Plan plan = Paper.Plan(new(Cases.Monday, TimeSpan.FromMinutes(5), [10, 20, 60, 1, 2, 3]), 0, 0.1);

        Assert.Equal([30, 2], plan.Steps.Select(step => Math.Round(step.PricePerMegawattHour, 9)));
        Assert.Contains("averaged", Assert.Single(plan.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_past_the_end_of_life_says_so() =>
        Assert.Contains("end of life", Assert.Single(Paper.Plan(TwoDays, 0, 0.29999).Warnings), StringComparison.Ordinal);

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Plan plan = Paper.Plan(TwoDays, 0, 0.1);

        Refusal.Says(() => Paper.Plan(TwoDays, 50, 0.1), "state of charge", "percentage");
        Refusal.Says(() => Paper.Plan(TwoDays, 0, 0.31), "end of life");
        Refusal.Says(() => Paper.Plan(TwoDays, 0, 0.1, new() { DeviationPersistence = 1 }), "persistence");
        Refusal.Says(() => Paper.Plan(TwoDays, 0, 0.1, new() { ValuePerCapacityLoss = -1 }), "value per capacity loss");
        Refusal.Says(() => Paper.Plan(new(Cases.Monday, Hour, new double[367 * 24]), 0, 0.1), "at most 366");
        Refusal.Says(() => plan.Decide(Cases.Monday.AddDays(2), 10, 0), "make a new one");
        Refusal.Says(() => plan.Decide(Cases.Monday.AddMinutes(-1), double.NaN, 0), "make a new one", "price");
    }
}
