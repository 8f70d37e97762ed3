using Bess.Optimization.Degradation;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public class LifetimeOptimizerTests
{
    [SeededProperty(MaxTest = 10)]
    public void Scaling_all_wear_scales_the_price_of_wear_and_leaves_the_policy_unchanged(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random);
        double factor = 0.1 + (10 * random.NextDouble());
        PetitAgeing law = new();

        LifetimeSolution plain = scenario.Solve(),
            scaled = scenario.Solve(new() { Ageing = new Ageing(move => factor * law.CapacityLossPerHour(move)) });

        Close.Relative(plain.ValuePerCapacityLoss / factor, scaled.ValuePerCapacityLoss, 2e-6);
        Close.Relative(plain.LifetimeYears / factor, scaled.LifetimeYears, 1e-3);
        Assert.Equal(Decisions(plain.Policy, 1), Decisions(scaled.Policy, 1));
    }

    [SeededProperty(MaxTest = 10)]
    public void Scaling_all_prices_scales_the_price_of_wear_and_leaves_the_policy_unchanged(int seed)
    {
        double factor = Math.Exp((10 * new Random(seed).NextDouble()) - 5);

        (LifetimeSolution plain, LifetimeSolution scaled) = (At(1), At(factor));

        Close.Relative(plain.ValuePerCapacityLoss * factor, scaled.ValuePerCapacityLoss, 2e-6);
        Assert.Equal(Decisions(plain.Policy, 1), Decisions(scaled.Policy, factor));

        static LifetimeSolution At(double unit)
        {
            Scenario scenario = Cases.Coarse();
            (scenario.Prices.Mean, scenario.Prices.LaplaceScale, scenario.Prices.HalfWidth) = (
                [20 * unit, 35 * unit, 15 * unit, 45 * unit],
                3 * unit,
                30 * unit);
            return scenario.Solve();
        }
    }

    [SeededProperty(MaxTest = 40)]
    public void A_higher_fee_a_tighter_limit_or_faster_ageing_never_raises_the_value(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random);
        string worse = random
            .Pick<FormattableString>(
                $"Economics:BuyFeePerMegawattHour={3 + (100 * random.NextDouble())}",
                $"Economics:SellFeePerMegawattHour={1 + (20 * random.NextDouble())}",
                $"Inverter:MaxGridKilowatts={30 + (30 * random.NextDouble())}",
                $"Degradation:CyclingRate={6e-6 * (1 + random.NextDouble())}",
                $"Degradation:CalendarRate={2e-6 * (1 + random.NextDouble())}")
            .ToString(System.Globalization.CultureInfo.InvariantCulture);

        Assert.InRange(scenario.With(worse).Solve().NetPresentValue, 0, scenario.Solve().NetPresentValue * (1 + 2e-6));
    }

    [Fact]
    public void Prices_without_noise_give_the_ratio_of_the_obvious_cycle()
    {
        // Twelve hours at 10 and twelve at 50: without losses, buy 191.6928 kWh × 0.85 and sell it, once a day.
        LifetimeSolution solution = Cases.PaperWith(
            "Prices:Mean=10,50 Prices:LaplaceScale=0 Resolution:HealthSlices=1 Battery:ResistanceOhms=0 "
            + "Battery:HysteresisVolts=0")
            .Solve(new()
            {
                Inverter = new Converter(kilowatts => kilowatts),
                Ageing = new Ageing(move => 1e-5 + (1e-5 * Math.Abs(move.CRate))),
            });

        Close.Relative(40 * 0.1916928 * 0.85 / 26e-5, solution.ValuePerCapacityLoss, 1e-6);
        Close.Relative(0.3 / 26e-5 / 365.25, solution.LifetimeYears, 1e-4);
        Close.Relative(1, solution.CyclesPerDay, 1e-4);
    }

    [Theory]
    [InlineData("Prices:LaplaceScale=0 Inverter:FixedLossFraction=0.4")]
    [InlineData("Prices:LaplaceScale=0 Prices:Mean=30")]
    [InlineData("Economics:BuyFeePerMegawattHour=200 Prices:Points=11 Resolution:StateOfChargePoints=21")]
    public void Without_a_profitable_trade_the_battery_idles_empty(string settings)
    {
        LifetimeSolution solution = Cases.PaperWith(settings).Solve();

        Assert.Equal(0, solution.LifetimeRevenue);
        Close.Relative(
            Enumerable.Range(0, 30).Sum(n => 0.01 / 1.8e-6 * Math.Pow((n + 0.5) / 100, 0.12)) / 8766,
            solution.LifetimeYears,
            1e-6);
        Assert.Contains("No trade pays", solution.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_battery_whose_losses_do_not_fit_its_size_is_warned_of() =>
        Assert.Contains(
            "Datasheet",
            Assert.Single(Cases.Coarse("Battery:CapacityAmpHours=2880").Solve().Warnings),
            StringComparison.Ordinal);

    [Fact]
    public void Where_all_moves_tie_the_smallest_wins()
    {
        Policy policy = Cases
            .Coarse("Prices:Mean=30 Prices:LaplaceScale=0 Battery:ResistanceOhms=0 Battery:HysteresisVolts=0 Prices:Points=1")
            .Solve(new() { Inverter = new Converter(kilowatts => kilowatts), Ageing = new Ageing(_ => 1e-5) })
            .Policy;

        Assert.All(Enumerable.Range(0, 21), level =>
            Assert.Equal(0, policy.Decide(Cases.Monday, 30, level / 20.0, 0.0375).GridKilowatts));
    }

    [SeededProperty(MaxTest = 60)]
    public void Awkward_scenarios_converge(int seed, long moreSeed)
    {
        Random random = new(seed + (1000 * (int)moreSeed));
        Scenario scenario = Cases.RandomCoarse(random).With(
            $"Prices:LaplaceScale={random.Pick("0", "2.5", "10")}",
            $"Prices:Persistence={random.Pick("0", "0.9652", "0.999")}",
            $"Prices:Mean={random.Pick("", "29", "-5", "10,50")}",
            $"Inverter:FixedLossFraction={random.Pick("0", "0.008", "0.1")}",
            $"Economics:BuyFeePerMegawattHour={random.Pick("0", "10", "100")}",
            $"Economics:DiscountRatePerYear={random.Pick("0", "0.08")}",
            $"Economics:FixedCostPerYear={random.Pick("0", "200")}");

        Assert.InRange(scenario.Solve().OptimalityGap, 0, 1e-5);
    }

    /// <summary>Found among random scenarios. Each idles or is sold, so its worth is known.</summary>
    [Theory]
    [InlineData(
        "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=5 Prices:LaplaceScale=0.3 Prices:Persistence=0 "
        + "Prices:HalfWidth=500 Battery:MaxDischargeCRate=0.25 Battery:MinStateOfCharge=0.4 Battery:MaxStateOfCharge=0.9 "
        + "Prices:Mean=50 Economics:DiscountRatePerYear=0.01 Degradation:CalendarRatePerStateOfCharge=0.0001 "
        + "Degradation:CyclingRate=0.01 Economics:SalvageValue=100",
        100)]
    [InlineData(
        "Resolution:StepMinutes=120 Resolution:StateOfChargePoints=11 Prices:LaplaceScale=0 Battery:MaxDischargeCRate=4 "
        + "Battery:MinStateOfCharge=0.1 Economics:BuyFeePerMegawattHour=20 Economics:DiscountRatePerYear=0.5 "
        + "Economics:FixedCostPerYear=1e5 Degradation:CalendarRate=1e-8 Degradation:CalendarRatePerStateOfCharge=0 "
        + "Inverter:FixedLossFraction=0 Inverter:ProportionalLossFraction=0.2 Inverter:MaxGridKilowatts=30",
        0)]
    public void A_life_in_which_nothing_pays_converges(string settings, double worth) =>
        Assert.Equal(
            worth,
            Cases.PaperWith($"Resolution:HealthSlices=9 Prices:Points=3 Battery:MaxChargeCRate=4 {settings}")
                .Solve().NetPresentValue);

    [Fact]
    public void Wear_too_uneven_for_rounding_is_refused_by_its_cause()
    {
        Scenario scenario = Cases.PaperWith(
            "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=21 Prices:LaplaceScale=0 "
            + "Economics:BuyFeePerMegawattHour=1e4 Cell:Model=LfpPrismatic250Ah");

        string message = Assert.Throws<NotConvergedException>(() => scenario.Solve()).Message;

        Assert.Contains("Battery:MinStateOfCharge", message, StringComparison.Ordinal);
        Assert.Equal(0, scenario.With("Battery:MinStateOfCharge=0.1").Solve().LifetimeRevenue, 1e-6);
    }

    [Fact]
    public void A_battery_is_retired_where_running_on_loses_money()
    {
        // With fast-growing resistance the old battery earns less than its fixed cost.
        Scenario scenario = Cases.Coarse(
            "Resolution:HealthSlices=10 Battery:ResistanceGrowth=200 Economics:FixedCostPerYear=800 Economics:SalvageValue=100");

        LifetimeSolution solution = scenario.Solve();

        Assert.InRange(solution.Slices.Count, 1, 9);
        Assert.Equal(0.03 * solution.Slices.Count, solution.RetirementCapacityLoss, 1e-12);
        Assert.True(solution.Slices[^1].Revenue >= 800 * solution.Slices[^1].Years);
        Assert.Equal(solution.LifetimeRevenue - (800 * solution.LifetimeYears) + 100, solution.NetPresentValue, 1e-8);
        Refusal.Says(() => solution.Policy.Decide(Cases.Monday, 30, 0.5, solution.RetirementCapacityLoss + 0.001), "end of life");
    }

    [Fact]
    public void A_battery_that_never_pays_is_sold_at_once()
    {
        LifetimeSolution solution = Cases.Coarse("Economics:FixedCostPerYear=1e5 Economics:SalvageValue=700").Solve();

        Assert.Equal((0, 0, 700), (solution.LifetimeRevenue, solution.LifetimeYears, solution.NetPresentValue));
        Assert.Empty(solution.Slices);
        Refusal.Says(() => solution.Policy.Decide(Cases.Monday, 30, 0.5, 0), "end of life");
    }

    [Fact]
    public void A_faulty_plug_in_is_named_with_the_inputs_at_fault()
    {
        Refusal.Says(
            () => Solve(new() { Ageing = new Ageing(move => Math.Abs(move.CRate)) }),
            "Ageing gave",
            "0 for the move",
            "above 0");
        Refusal.Says(() => Solve(new() { Ageing = new Ageing(_ => double.NaN) }), "Ageing gave", "NaN");
        Refusal.Says(
            () => Solve(new() { Circuit = new Circuit(move => move.StateOfCharge > 0.5 ? double.NaN : 0) }),
            "Circuit gave",
            "state of charge 0.55");
        Refusal.Says(() => Solve(new() { Circuit = new Circuit(_ => 0, move => move.CRate != 0) }), "Circuit gave", "idling");
        Refusal.Says(() => Solve(new() { Inverter = new Converter(_ => double.PositiveInfinity) }), "Converter gave", "finite");
        Refusal.Says(
            () => Solve(new() { Prices = new ChainModel(() => new(2, [1, 2], [1, 1, 0, 1])) }),
            "ChainModel gave",
            "sum to 2");
        Refusal.Says(
            () => Solve(new() { Prices = new ChainModel(() => new(2, [2, 1], [1, 0, 0, 1])) }),
            "ChainModel gave",
            "rising order");
        Refusal.Says(
            () => Solve(new() { Solver = new EditedSolver(solution => solution with { Ratio = double.NaN }) }),
            "EditedSolver gave");

        static LifetimeSolution Solve(PlugIns plugIns) => Cases.Coarse().Solve(plugIns);
    }

    [Fact]
    public void The_solver_can_be_replaced()
    {
        PlugIns doubling = new()
        {
            Solver = new EditedSolver(solution => solution with { Ratio = 2 * solution.Ratio, Distribution = [] }),
        };

        Close.Relative(2 * Cases.Coarse().Solve().LifetimeRevenue, Cases.Coarse().Solve(doubling).LifetimeRevenue, 1e-5);
    }

    [Theory]
    [InlineData("Resolution:StateOfChargePoints=10001")]
    [InlineData("Resolution:StepMinutes=1 Resolution:StateOfChargePoints=2001")]
    [InlineData("Resolution:StateOfChargePoints=1001 Resolution:HealthSlices=1000")]
    public void A_grid_too_large_for_memory_is_refused(string settings) =>
        Refusal.Says(() => Cases.PaperWith(settings).Solve(), "too large for memory", "Resolution:StateOfChargePoints");

    [Fact]
    public void A_solve_that_does_not_converge_gives_an_error_and_no_number() =>
        Assert.Contains(
            "Solver:MaxSweeps",
            Assert.Throws<NotConvergedException>(() => Cases.Coarse("Solver:MaxSweeps=2").Solve()).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("")]
    [InlineData("Economics:DiscountRatePerYear=0.1")]
    public void Progress_rises_to_one_and_cancellation_stops_the_work(string settings)
    {
        LifetimeOptimizer optimizer = new(Cases.Coarse($"Resolution:HealthSlices=20 {settings}"));
        using CancellationTokenSource stop = new();
        ProgressLog whole = new(), stopped = new(_ => stop.Cancel());

        optimizer.Solve(whole);

        Assert.Equal(whole.Shares.Order(), whole.Shares);
        Assert.Equal(1, whole.Shares[^1]);
        Assert.ThrowsAny<OperationCanceledException>(() => optimizer.Solve(stopped, stop.Token));
        Assert.InRange(stopped.Shares.Count, 1, 2);
    }

    private static double[] Decisions(Policy policy, double unit) =>
    [
        .. from hour in Enumerable.Range(0, 6)
           from price in Enumerable.Range(0, 12)
           from level in Enumerable.Range(1, 4)
           select policy.Decide(Cases.Monday.AddHours(4 * hour), 6 * price * unit, level / 5.0, 0.1).NextStateOfCharge,
    ];

    private sealed class EditedSolver(Func<RatioSolution, RatioSolution> edit) : IRatioSolver
    {
        public RatioSolution Solve(RatioProblem problem, RatioSolution? guess, CancellationToken cancellationToken) =>
            edit(new RatioSolver().Solve(problem, null, cancellationToken));
    }
}
