using Bess.Optimization.Electrical;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public class DecideTests
{
    private static Policy Paper => Cases.Paper.Policy;

    [SeededProperty(MaxTest = 8)]
    public unsafe void On_the_grid_it_makes_the_solvers_choice(int seed)
    {
        Plant plant = new(Cases.RandomCoarse(new(seed)), null);
        Policy policy = plant.Given.Solve().Policy;
        (PriceChain chain, ChargeGrid grid, double loss) = (policy.Data.Chain, plant.Grid, plant.SliceLoss(2));
        using Arena arena = new();
        Stage stage = new(arena, new(chain, Kernels.Widest()), plant.Tabulate(loss).ToMoves(plant.Tariff), 0);
        stage.Costs.SetPriceOfWear(policy.ValuePerCapacityLoss(loss));
        stage.Values.CopyFrom(policy.Data.Slices[2].Values.AsSpan());
        short* moves = arena.Take<short>(stage.MovesPerStep);

        for (int phase = chain.Period - 1; phase >= 0; phase--)
        {
            stage.StepBack(phase, moves);
            for (int state = 0; state < chain.Points * grid.Levels; state++)
            {
                (int point, int level) = Math.DivRem(state, grid.Levels);
                Decision decision = policy.Decide(
                    Cases.Monday + (phase * grid.Step),
                    chain.Prices(phase)[point],
                    grid.At(level),
                    loss);
                Assert.Equal(grid.At(level + moves[(point * stage.Values.Width) + level]), decision.NextStateOfCharge);
            }
        }
    }

    [SeededProperty(MaxTest = 20)]
    public void Off_the_grid_it_keeps_every_limit_and_its_power_is_the_real_batterys(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random).With("Resolution:HealthSlices=12");
        Policy policy = scenario.Solve().Policy;
        (BatteryOptions battery, EquivalentCircuit circuit) = (scenario.Battery, new(scenario.Battery));
        for (int i = 0; i < 2000; i++)
        {
            (double from, double loss) = (random.NextDouble(), 0.3 * random.NextDouble());

            Decision decision = policy.Decide(
                Cases.Monday.AddDays(random.NextDouble()),
                (200 * random.NextDouble()) - 70,
                from,
                loss);

            BatteryMove move = new(loss, from, decision.NextStateOfCharge, 0.5);
            Assert.InRange(
                move.NextStateOfCharge,
                Math.Min(from, battery.MinStateOfCharge),
                Math.Max(from, battery.MaxStateOfCharge));
            Assert.InRange(move.CRate, -battery.MaxDischargeCRate!.Value - 1e-9, battery.MaxChargeCRate!.Value + 1e-9);
            Assert.InRange(Math.Abs(decision.GridKilowatts), 0, scenario.Inverter.MaxGridKilowatts ?? double.MaxValue);
            bool isInWindow = from >= battery.MinStateOfCharge && from <= battery.MaxStateOfCharge;
            Assert.Equal(new Inverter().GridKilowatts(circuit.DcKilowatts(move)), decision.GridKilowatts, isInWindow ? 0.1 : 5);
        }
    }

    [Fact]
    public void Between_levels_it_idles_exactly_or_moves_at_least_a_level()
    {
        Random random = new(1);
        int idle = 0;
        for (int i = 0; i < 5000; i++)
        {
            double from = random.NextDouble();
            Decision decision = Paper.Decide(Cases.Monday.AddDays(random.NextDouble()), 60 * random.NextDouble(), from, 0.153);
            idle += decision == new Decision(0, from) ? 1 : 0;
            Assert.True(decision == new Decision(0, from) || Math.Abs(decision.NextStateOfCharge - from) > 0.01 - 1e-9);
        }

        Assert.InRange(idle, 1000, 4000);
    }

    [Theory]
    [InlineData(15_000, 0.503, 0.253)]
    [InlineData(15_000, 0.103, 0)]
    [InlineData(-4000, 0.503, 0.753)]
    [InlineData(-4000, 0.903, 1)]
    [InlineData(-4000, 1, 1)]
    public void A_price_far_outside_the_model_gets_full_power(double price, double from, double to) =>
        Assert.Equal(to, Paper.Decide(Cases.Monday.AddHours(3), price, from, 0.153).NextStateOfCharge, 1e-12);

    [Fact]
    public void It_follows_the_markets_clock_through_days_of_23_and_25_hours()
    {
        Policy berlin = Cases.Coarse("Prices:Zone=Europe/Berlin").Solve().Policy, zoneless = Cases.Coarse().Solve().Policy;
        foreach ((DateTimeOffset midnight, int[] clock) in new (DateTimeOffset, int[])[]
        {
            (new(2024, 3, 30, 23, 0, 0, TimeSpan.Zero), [0, 1, .. Enumerable.Range(3, 21)]),
            (new(2024, 10, 26, 22, 0, 0, TimeSpan.Zero), [0, 1, 2, .. Enumerable.Range(2, 22)]),
        })
        {
            Assert.All(clock, (hour, index) =>
                Assert.Equal(
                    zoneless.Bids(Cases.Monday.AddHours(hour), 0.5, 0.1).Bids,
                    berlin.Bids(midnight.AddHours(index), 0.5, 0.1).Bids));
        }

        Assert.NotEqual(
            zoneless.Bids(Cases.Monday.AddHours(3), 0.5, 0.1).Bids,
            zoneless.Bids(Cases.Monday.AddHours(4), 0.5, 0.1).Bids);
    }

    [Fact]
    public void It_allocates_nothing_after_the_first_call_for_a_slice()
    {
        Policy policy = Cases.Coarse("Prices:Zone=Europe/Berlin").Solve().Policy;
        policy.Decide(Cases.Monday, 30, 0.5, 0.1);
        long before = GC.GetAllocatedBytesForCurrentThread();

        for (int i = 0; i < 1000; i++)
        {
            policy.Decide(Cases.Monday.AddHours(7 * i), i % 70, i / 1000.0, 0.1 + (i * 1e-5));
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Threads_that_race_to_rebuild_slices_decide_as_one_thread_does()
    {
        (Policy shared, Policy alone) = (Cases.Coarse().Solve().Policy, Cases.Coarse().Solve().Policy);

        Assert.Equal(
            Enumerable.Range(0, 3000).Select(i => Decide(alone, i)),
            Enumerable.Range(0, 3000).AsParallel().AsOrdered().Select(i => Decide(shared, i)));

        static Decision Decide(Policy policy, int i) =>
            policy.Decide(Cases.Monday.AddHours(i), i % 61, i % 97 / 97.0, i % 29 / 100.0);
    }

    [Theory]
    [InlineData(30, 50, 0.1, "divide a percentage by 100")]
    [InlineData(double.NaN, 0.5, 0.1, "The price is NaN")]
    [InlineData(30, 0.5, 0.31, "past this policy's end of life at 0.3")]
    [InlineData(30, 0.5, -0.1, "The capacity loss is -0.1")]
    public void An_impossible_state_gets_a_clear_error(double price, double stateOfCharge, double capacityLoss, string words) =>
        Refusal.Says(() => Paper.Decide(Cases.Monday, price, stateOfCharge, capacityLoss), words);
}
