using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public class CellLifeTests
{
    private const string HalfC = "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 Inverter:RatedKilowatts=96 "
        + "Degradation:EndOfLifeCapacityLoss=0.2 Economics:DiscountRatePerYear=0.08 Resolution:StepMinutes=60";

    /// <summary>A small grid with wide prices, on which a life takes a few years.</summary>
    private const string Quick = $"{HalfC} Resolution:StateOfChargePoints=21 Resolution:HealthSlices=12 Prices:Points=21 "
        + "Prices:LaplaceScale=8 Prices:Persistence=0.9 Prices:HalfWidth=90 Prices:Discretization=MatchedVariance "
        + "Cell:CalendarScale=5 Cell:CyclingScale=5";

    [Fact]
    public void One_day_for_ever_is_worth_what_an_independent_implementation_finds()
    {
        Scenario scenario = Cases.PaperWith(
            $"{HalfC} Cell:Model=LfpSony3Ah Prices:LaplaceScale=0 Prices:Mean=74.06,68.68,65.94,64.32,65.01,70.47,84.92,99.07,"
            + "96.25,81.43,67.79,58.47,51.29,47.35,49.08,58.68,73.25,94.2,109.89,121.38,117.02,99.4,88.77,77.57");

        LifetimeSolution solution = scenario.Solve();

        Close.Relative(28_292, solution.NetPresentValue, 0.005);
        Close.Relative(
            28_292, new Simulator(scenario).Run(() => solution.Policy, new() { Runs = 1 }).NetPresentValue.Mean, 0.005);
    }

    [Theory]
    [InlineData("LfpSony3Ah")]
    [InlineData("LfpSony3Ah Battery:MinStateOfCharge=0.3 Battery:MaxStateOfCharge=0.8")]
    [InlineData("LfpPrismatic250Ah")]
    [InlineData("NmcPouch50Ah Cell:Celsius=12,14,18,22,27,33,38,36,30,24,18,13")]
    [InlineData("NcaPanasonic3Ah")]
    public void Lives_aged_by_rainflow_come_near_the_prediction(string cell)
    {
        Scenario scenario = Cases.PaperWith($"{Quick} Cell:Model={cell}");
        LifetimeSolution solution = scenario.Solve();

        SimulationResult result = new Simulator(scenario).Run(() => solution.Policy, new() { Runs = 6 });

        Close.Relative(solution.LifetimeRevenue, result.LifetimeRevenue.Mean, 0.04);
        Close.Relative(solution.LifetimeYears, result.LifetimeYears.Mean, 0.04);
        Assert.Equal(cell.Contains("Celsius", StringComparison.Ordinal) ? 2 : 1, solution.Assumptions.Count);
    }

    [Theory]
    [InlineData($"{Quick} Cell:Model=NmcPouch50Ah")]
    [InlineData($"{HalfC} Resolution:StateOfChargePoints=21 Prices:Points=21")]
    public void The_expected_split_is_that_of_a_simulated_life(string settings)
    {
        Scenario scenario = Cases.PaperWith(settings);
        LifetimeSolution solution = scenario.Solve();
        Plant plant = new(scenario, null);
        Health health = plant.Battery.Law.Start(default, 0);
        ScheduleStep[] steps = [.. new Simulator(scenario).Trajectory(solution.Policy)];
        Doses halfWay = default;

        foreach ((ScheduleStep step, ScheduleStep next) in steps.Zip(steps.Skip(1)))
        {
            health.Age(new(health.CapacityLoss, step.StateOfCharge, next.StateOfCharge, 1), 25);
            halfWay = health.CapacityLoss < 0.11 ? plant.Battery.Law.Losses(health.Doses) : halfWay;
        }

        Assert.Equal(plant.Battery.Law.Losses(health.Doses).Calendar, solution.CalendarLoss, 0.005);
        Assert.Equal(0.2, solution.CalendarLoss + solution.CyclingLoss, 1e-9);
        Assert.Equal(halfWay.Calendar, solution.Policy.ExpectedLosses(0.11).Calendar, 0.005);
        Assert.Equal(0.11, solution.Policy.ExpectedLosses(0.11).Sum, 1e-12);
    }

    [Fact]
    public void A_cells_policy_beats_that_of_the_papers_law_with_its_datasheet()
    {
        Scenario scenario = Cases.PaperWith($"{Quick} Cell:Model=LfpSony3Ah");
        LifetimeSolution own = scenario.Solve();
        Scenario fitted = scenario.Copy();
        fitted.Cell = new();
        fitted.Datasheet.CycleLife = own.Battery.CycleLife;
        fitted.Datasheet.CalendarLifeYears = own.Battery.CalendarLifeYears;
        LifetimeSolution other = fitted.Solve();

        Assert.True(Worth(own.Policy) > 1.03 * Worth(other.Policy));
        Assert.Contains("Cell:Model", Assert.Single(other.Assumptions), StringComparison.Ordinal);

        double Worth(Policy policy) => new Simulator(scenario).Run(() => policy, new() { Runs = 4 }).NetPresentValue.Mean;
    }

    [SeededProperty(MaxTest = 20)]
    public void The_price_of_a_dose_is_what_more_of_it_takes_from_the_net_present_value(int seed, bool calendar)
    {
        Random random = new(seed);
        Plant plant = new(
            Cases.PaperWith($"{HalfC} Cell:Model=NmcPouch50Ah Resolution:HealthSlices=6 Economics:FixedCostPerYear=100"), null);
        Doses life = plant.Battery.Law.DosesOf(new(0.1, 0.1));
        SliceUse[] uses =
        [
            .. Enumerable.Range(0, 6).Select(slice => new SliceUse(
                3000 - (100 * slice),
                new(life.Calendar * (0.1 + (0.1 * random.NextDouble())), life.Cycling * (0.1 + (0.1 * random.NextDouble()))))),
        ];
        Valuation valuation = new(plant, uses, default);
        int changed = random.Next(6);
        Doses more = 1e-6 * (calendar ? new Doses(life.Calendar, 0) : new(0, life.Cycling));

        // The slice pays for its further dose, and is given that much more revenue.
        double paid = valuation.DosePrices[changed].Dot(more);
        uses[changed] = uses[changed] with { DosesPerYear = uses[changed].DosesPerYear + more };
        double lost = valuation.NetPresentValue - new Valuation(plant, uses, default).NetPresentValue;
        uses[changed] = uses[changed] with { RevenuePerYear = uses[changed].RevenuePerYear + paid };

        Assert.True(lost > 0);
        Assert.Equal(valuation.NetPresentValue, new Valuation(plant, uses, default).NetPresentValue, 1e-3 * lost);
    }

    [Theory]
    [InlineData("Cell:Model=LfpSony3Ah")]
    [InlineData("Economics:FixedCostPerYear=100")]
    public void Threads_change_no_bit_of_a_discounted_life(string settings)
    {
        Assert.Equal(Bytes(1), Bytes(4));

        byte[] Bytes(int threads)
        {
            using MemoryStream stream = new();
            Cases.PaperWith($"{Quick} {settings} Solver:MaxThreads={threads}").Solve().Policy.Save(stream);
            return stream.ToArray();
        }
    }

    [Fact]
    public void A_cell_that_no_trade_pays_for_idles_until_time_alone_ends_it()
    {
        LifetimeSolution solution =
            Cases.PaperWith($"{Quick} Cell:Model=LfpSony3Ah Economics:BuyFeePerMegawattHour=1000").Solve();

        Assert.Equal(0, solution.LifetimeRevenue, 1e-6);
        Assert.Equal(0.2, solution.CalendarLoss, 1e-4);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.08, false)]
    public void A_life_of_centuries_is_warned_of(double discountRate, bool isWarned)
    {
        Scenario scenario = Cases.PaperWith($"{Quick} Cell:Model=LfpPrismatic250Ah Resolution:HealthSlices=2");
        scenario.Economics.DiscountRatePerYear = discountRate;

        Assert.Equal(
            isWarned, scenario.Solve().Warnings.Any(warning => warning.Contains("far beyond", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_cell_that_never_earns_its_fixed_cost_is_soon_found_to_be_worth_its_salvage()
    {
        LifetimeSolution solution = Cases.PaperWith(
            $"{Quick} Cell:Model=LfpSony3Ah Economics:BuyFeePerMegawattHour=200 Economics:FixedCostPerYear=5000 "
            + "Economics:SalvageValue=300").Solve();

        Assert.Equal((0, 300), (solution.LifetimeYears, solution.NetPresentValue));
        Assert.InRange(solution.Sweeps, 1, 1500);
    }

    [Fact]
    public void The_rest_of_a_life_is_simulated_from_the_expected_split_or_the_given_one()
    {
        Scenario scenario = Cases.PaperWith($"{Quick} Cell:Model=NmcPouch50Ah");
        LifetimeSolution solution = scenario.Solve();
        Simulator simulator = new(scenario);
        SimulationOptions halfWay = new() { Runs = 6, CapacityLoss = 0.1 };

        SimulationResult rest = simulator.Run(() => solution.Policy, halfWay);

        Close.Relative(solution.Slices.Skip(6).Sum(slice => slice.Years), rest.LifetimeYears.Mean, 0.04);
        Assert.Contains(rest.Warnings, warning => warning.Contains("calendar wear", StringComparison.Ordinal));
        Close.Relative(
            rest.Lives[2].Revenue, simulator.TrajectoryFrom(solution.Policy, halfWay, 2).Sum(step => step.Revenue), 1e-12);
        Refusal.Says(
            () => simulator.Run(() => solution.Policy, new() { CapacityLoss = 0.1, CalendarLoss = 0.2 }), "calendar loss");
        Refusal.Says(() => simulator.Run(() => solution.Policy, new() { CapacityLoss = 0.2 }), "EndOfLifeCapacityLoss");

        // At rest only the calendar loss grows, as the 0.708th power of time: here to 0.2 less the cycling loss.
        Close.Relative(Math.Pow(2, 1 / 0.708) - 1, IdleYears(calendarLoss: 0.1) / IdleYears(calendarLoss: 0), 1e-3);

        double IdleYears(double calendarLoss) => simulator
            .Run(() => new Rule(_ => 0), new() { Runs = 1, CapacityLoss = 0.1, CalendarLoss = calendarLoss }).LifetimeYears.Mean;
    }

    [Fact]
    public void A_solver_that_does_not_say_where_the_time_is_spent_gives_the_same_life()
    {
        Scenario scenario = Cases.PaperWith($"{Quick} Cell:Model=NcaPanasonic3Ah");

        Close.Relative(scenario.Solve().LifetimeYears, scenario.Solve(new() { Solver = new Terse() }).LifetimeYears, 0.01);
    }

    [Fact]
    public void A_site_or_reserves_are_refused()
    {
        Scenario site = Cases.Coarse("Site:MaxImportKilowatts=50");

        Refusal.Says(() => new LifetimeOptimizer(site), "Site:MaxImportKilowatts", "solve");
        Refusal.Says(() => new Simulator(site), "Site:MaxImportKilowatts", "simulate");
    }

    private sealed class Terse : IRatioSolver
    {
        public RatioSolution Solve(RatioProblem problem, RatioSolution? guess, CancellationToken cancellationToken) =>
            new RatioSolver().Solve(problem, guess, cancellationToken) with { LevelShares = [] };
    }
}
