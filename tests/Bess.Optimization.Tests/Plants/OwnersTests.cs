namespace Bess.Optimization.Tests;

/// <summary>Situations that owners of batteries meet. Expected revenues are from an independent implementation.</summary>
public class OwnersTests
{
    private const string Quick = "Resolution:StepMinutes=60 Resolution:HealthSlices=4 Prices:Points=5";
    private const string Lives = "Datasheet:RoundTripEfficiency=0.88 Datasheet:CycleLife=8000 Datasheet:CalendarLifeYears=20";
    private const string Sheet = $"Datasheet:EnergyKilowattHours=2000 Datasheet:PowerKilowatts=1000 {Lives}";
    private const string Rated = $"Datasheet:EnergyKilowattHours=3916 Datasheet:GridKilowatts=979 {Lives}";

    [Theory]
    [InlineData("")]
    [InlineData("Cell:Model=LfpSony3Ah Battery:StandbyKilowatts=20 Battery:MinStateOfCharge=0.1 Battery:MaxStateOfCharge=0.9")]
    [InlineData("Battery:OpenCircuitCurve=560,660,700 Battery:ResistanceGrowth=3 Resolution:StateOfChargePoints=51")]
    public void A_plant_rated_at_the_grid_runs_flat_out_at_its_rating_at_any_age(string more)
    {
        Scenario scenario = Cases.PaperWith($"{Rated} {Quick} {more}");
        Policy policy = scenario.Solve().Policy;
        PriceSeries swing = new(Cases.Monday, TimeSpan.FromHours(1), [-5000, 5000]);

        foreach (double loss in (double[])[0, 0.02, 0.15, 0.22, 0.299])
        {
            Close.Relative(979, policy.Decide(Cases.Monday, -5000, 0.2, loss).GridKilowatts, 0.01);
            Close.Relative(-979, policy.Decide(Cases.Monday, 5000, 0.6, loss).GridKilowatts, 0.01);
            IReadOnlyList<ScheduleStep> plan = policy.Plan(swing, 0.5, loss).Steps;
            Close.Relative(979, plan[0].GridKilowatts, 0.01);
            Close.Relative(-979, plan[1].GridKilowatts, 0.01);

            Operation operation = new(new(scenario.WithDatasheetApplied(), null), new Doses(loss / 2, loss / 2));
            Close.Relative(979, operation.Move(1, 25).GridKilowatts, 1e-9);
            operation.Move(1, 25);
            Close.Relative(-979, operation.Move(0, 25).GridKilowatts, 1e-9);
        }
    }

    [Fact]
    public void Simulations_and_backtests_keep_the_grid_rating()
    {
        Scenario scenario = Cases.PaperWith($"{Rated} {Quick}");
        ScheduleStep[] life = [.. new Simulator(scenario).Trajectory(scenario.Solve().Policy)];

        AssertReached(life[(life.Length / 2)..][..5000]);
        AssertReached(life[^5000..]);
        foreach (BacktestStrategy strategy in Enum.GetValues<BacktestStrategy>())
        {
            AssertReached(Market.Run(strategy, Market.Prices(26), Market.Held with { CapacityLoss = 0.25 }, scenario).Steps);
        }

        static void AssertReached(IReadOnlyList<ScheduleStep> steps)
        {
            Assert.InRange(steps.Max(step => step.GridKilowatts), 0.99 * 979, 979);
            Assert.InRange(steps.Min(step => step.GridKilowatts), -979, -0.99 * 979);
        }
    }

    [Fact]
    public void A_rated_plant_reports_its_datasheet()
    {
        BatteryFigures figures = Cases.PaperWith($"{Rated} {Quick} Battery:StandbyKilowatts=1").Solve().Battery;

        Close.Relative(979, figures.PowerKilowatts, 1e-9);
        Close.Relative(0.88, figures.RoundTripEfficiency, 1e-9);
        Close.Relative(8000, figures.CycleLife, 1e-9);
    }

    [SeededProperty(MaxTest = 50)]
    public void A_move_beyond_the_grid_limit_stops_where_bisection_would(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random).With("Inverter:MaxGridKilowatts=40", "Battery:StandbyKilowatts=3");
        Battery battery = new Plant(scenario, null).Battery;
        BatteryMove move = new(0.3 * random.NextDouble(), 0.5, random.Pick(0.25, 0.75), 0.5);

        Assert.Equal(
            Bisection.LastTrue(0.5, move.NextStateOfCharge, to => battery.IsFeasible(move with { NextStateOfCharge = to })),
            battery.Limit(move).NextStateOfCharge,
            1e-9);
    }

    [Fact]
    public void Standby_power_and_self_discharge_are_bought_at_the_price_of_each_step()
    {
        Scenario scenario = Cases.Coarse($"{Sheet} Battery:StandbyKilowatts=7 Battery:SelfDischargePerDay=0.012");
        Operation operation = new(new(scenario, null), new Doses(0.1, 0.1), holdHealth: true);
        Rule halfFull = new(_ => 0.5);
        operation.Step(Cases.Monday, 80, halfFull);
        operation.Step(Cases.Monday, 80, halfFull);

        ScheduleStep idle = operation.Step(Cases.Monday, 80, halfFull);

        double kilowatts = 7 + (0.012 * 2000 * 0.8 * 0.5 / 24);
        Close.Relative(kilowatts, idle.GridKilowatts, 1e-9);
        Close.Relative(-80 * kilowatts / 2000, idle.Revenue, 1e-9);
        Assert.Equal(0.5, operation.StateOfCharge);
    }

    [Fact]
    public void Standby_power_costs_a_solve_what_a_fixed_cost_of_its_energy_does()
    {
        Scenario scenario = Cases.Coarse("Prices:Mean=20,80");

        LifetimeSolution standby = scenario.With("Battery:StandbyKilowatts=1").Solve();

        Close.Relative(scenario.With("Economics:FixedCostPerYear=438.3").Solve().NetPresentValue, standby.NetPresentValue, 1e-5);
        Close.Relative(1, standby.Policy.Decide(Cases.Monday, 5000, 0, 0.1).GridKilowatts, 1e-9);
    }

    [Theory]
    [InlineData("Autoregressive")]
    [InlineData("Empirical")]
    public void A_time_of_use_tariff_is_solved(string model)
    {
        Scenario scenario = Cases.PaperWith(
            "Datasheet:EnergyKilowattHours=9.5 Datasheet:PowerKilowatts=3.6 Datasheet:RoundTripEfficiency=0.88 "
            + $"Datasheet:CycleLife=6000 Datasheet:CalendarLifeYears=15 Prices:Model={model}");

        Assert.Empty(scenario.FitPrices(Hourly(3, hour => hour % 24 < 5 ? 70 : 280)).Warnings);
        Assert.Equal(5763.35, scenario.Solve().LifetimeRevenue, 0.01);
    }

    [Fact]
    public void A_tariff_with_cheap_weekends_is_pointed_to_a_weekly_model()
    {
        PriceSeries tariff = Hourly(21, hour => hour % 24 < 5 || hour / 24 % 7 >= 5 ? 70 : 280);

        Assert.Contains("Prices:Period=Week", new Scenario().FitPrices(tariff).Warnings[0], StringComparison.Ordinal);
        Assert.Equal(0, Cases.PaperWith("Prices:Period=Week").FitPrices(tariff).Options.LaplaceScale);
    }

    [SharedPricesTheory]
    [InlineData("Datasheet:CycleLifeCRate=0.5", 354_476)]
    [InlineData("", 479_041)]
    public void A_cycle_life_holds_at_the_rate_of_its_test(string rate, double revenue)
    {
        Scenario scenario = Cases.PaperWith($"{Sheet} Datasheet:PowerKilowatts=250 {rate}");
        scenario.FitPrices(GermanPrices.Hourly.Between(new(2024, 1, 1), new(2024, 12, 31)));

        Close.Relative(revenue, scenario.Solve().LifetimeRevenue, 1e-4);
    }

    [Theory]
    [InlineData("none", 1, 0)]
    [InlineData("none", 0.6, 10)]
    [InlineData("LfpSony3Ah", 0.6, 10)]
    [InlineData("NmcPouch50Ah", 0.8, 10)]
    public void A_battery_lasts_the_cycles_of_its_datasheet_in_the_datasheets_own_test(string cell, double depth, double years)
    {
        Scenario scenario = Cases.PaperWith($"{Sheet} Cell:Model={cell} Datasheet:CycleLife=5000 Datasheet:CycleLifeCRate=1");
        scenario.Datasheet.CycleLifeDepth = depth;
        scenario.Datasheet.CycleLifeYears = years > 0 ? years : null;
        double hours = years > 0 ? years * 8766 / 5000 : 2 * depth;

        // One cycle from half full in 40 steps, then the rest.
        List<ChargeSample> cycle =
        [
            .. Enumerable.Range(0, 41).Select(step => new ChargeSample(
                Cases.Monday.AddHours(step * depth / 20), 0.5 + (depth * Math.Asin(Math.Sin(step * Math.PI / 20)) / Math.PI))),
        ];
        cycle.AddRange(years > 0 ? [new(Cases.Monday.AddHours(hours), 0.5)] : []);

        Close.Relative(5000, new WearAssessor(scenario).Assess(cycle).YearsToEndOfLife * 8766 / hours, 0.005);
    }

    [Theory]
    [InlineData("Degradation:EndOfLifeCapacityLoss=0.8", "20 % of the capacity left", "set it to 0.2")]
    [InlineData($"{Sheet} Datasheet:CalendarLifeYears=", "no calendar life", "8.5 years")]
    [InlineData("Datasheet:CalendarLifeYears=8.476", "no cycle life", "3,141 full cycles")]
    [InlineData($"{Sheet} Datasheet:PowerKilowatts=250", "0.125 C", "Datasheet:CycleLifeCRate")]
    [InlineData($"{Sheet} Cell:Model=LfpSony3Ah Datasheet:CalendarLifeYears=", "LfpSony3Ah is assumed", "49.8 years")]
    [InlineData("Cell:Model=LfpSony3Ah Cell:Celsius=5", "no colder than 20 °C", "at 5 °C")]
    [InlineData("Cell:Model=LfpSony3Ah Cell:Celsius=77", "no hotter than 40 °C", "at 77 °C")]
    [InlineData("Cell:Model=NcaPanasonic3Ah", "up to 0.5 C", "at 1 C")]
    [InlineData("Cell:Celsius=30", "no effect: Cell:Celsius", "Cell:Model")]
    [InlineData("Cell:Model=LfpSony3Ah Degradation:CRateStress=1", "no effect: Degradation:CRateStress", "Cell:CyclingScale")]
    [InlineData($"{Rated} Datasheet:CycleLifeCRate=0.5 Battery:MaxDischargeCRate=0.25", "MaxDischargeCRate is 0.25", "979 kW")]
    [InlineData($"{Rated} Datasheet:CycleLifeCRate=0.5 Datasheet:PowerKilowatts=2000", "takes the place", "(2000)")]
    public void A_trap_gets_one_warning(string settings, string cause, string more)
    {
        string warning = Assert.Single(new Plant(Cases.PaperWith(settings), null).Warnings);

        Assert.Contains(cause, warning, StringComparison.Ordinal);
        Assert.Contains(more, warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_whole_datasheet_gets_no_warning_and_names_its_law()
    {
        Plant paper = new(Cases.PaperWith(Sheet), null), cell = new(Cases.PaperWith($"{Sheet} Cell:Model=LfpSony3Ah"), null);

        Assert.Empty(paper.Warnings.Concat(cell.Warnings).Concat(cell.Notes).Concat(new Plant(null, null).Notes));
        Assert.Contains("Cell:Model", Assert.Single(paper.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Datasheet:CycleLifeDepth=0.8", "Datasheet:CycleLife, which is not set")]
    [InlineData($"{Sheet} Datasheet:CycleLifeYears=2", "take 3.65 years back to back")]
    [InlineData($"{Sheet} Datasheet:CycleLifeYears=20", "leaves no wear for the cycles")]
    [InlineData($"{Rated} Battery:StandbyKilowatts=1000", "Datasheet:GridKilowatts is 979, less than the 1000 kW of idling")]
    [InlineData("Inverter:RatedGridKilowatts=2000", "cannot deliver its grid rating")]
    [InlineData("Battery:SelfDischargePerDay=3", "divide a percentage by 100")]
    public void What_cannot_be_is_refused(string settings, string cause) =>
        Refusal.Says(() => new Plant(Cases.PaperWith(settings), null), cause);

    private static PriceSeries Hourly(int days, Func<int, double> price) =>
        new(Cases.Monday, TimeSpan.FromHours(1), [.. Enumerable.Range(0, 24 * days).Select(price)]);
}
