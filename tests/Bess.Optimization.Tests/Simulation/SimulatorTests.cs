using Bess.Optimization.Degradation;
using Bess.Optimization.Electrical;

namespace Bess.Optimization.Tests;

public class SimulatorTests
{
    /// <summary>A life of a few weeks.</summary>
    private const string Brief = "Degradation:CyclingRate=3e-4 Degradation:CalendarRate=1e-4";

    [Fact]
    public void Simulated_lives_of_the_papers_case_come_near_the_prediction()
    {
        SimulationResult result = new Simulator().Run(() => Cases.Paper.Policy, new() { Runs = 20 });

        Close.Relative(Cases.Paper.LifetimeRevenue, result.LifetimeRevenue.Mean, 0.025);
        Close.Relative(Cases.Paper.LifetimeYears, result.LifetimeYears.Mean, 0.025);
    }

    [Fact]
    public void Simulated_cycles_a_day_rise_with_age_as_known()
    {
        (double[] cycles, double[] days) = (new double[30], new double[30]);
        for (int run = 0; run < 12; run++)
        {
            (double loss, double charge) = (0, 0);
            foreach (ScheduleStep step in new Simulator().Trajectory(Cases.Paper.Policy, seed: 1, run))
            {
                cycles[(int)(loss * 100)] += Math.Abs(step.StateOfCharge - charge) / 2;
                days[(int)(loss * 100)] += 1.0 / 96;
                (loss, charge) = (loss + step.CapacityLost, step.StateOfCharge);
            }
        }

        foreach ((int slice, double known) in new[] { (1, 0.36), (15, 1.43), (29, 1.64) })
        {
            Assert.Equal(known, cycles[slice] / days[slice], 0.05);
            Assert.Equal(known, Cases.Paper.Slices[slice].CyclesPerDay, 0.05);
        }
    }

    [SeededProperty(MaxTest = 20)]
    public void No_trajectory_leaves_its_limits_and_the_books_add_up(int seed, bool reckless, bool tapered)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random).With(Brief.Split(' '));
        (BatteryOptions battery, EquivalentCircuit circuit, PetitAgeing law) = (
            scenario.Battery,
            new(scenario.Battery),
            new(scenario.Degradation));
        PlugIns plugIns = new()
        {
            Circuit = new Circuit(circuit.DcKilowatts, move => !tapered || move.CRate <= 1.15 - move.StateOfCharge),
        };
        IController controller = reckless
            ? new Rule(now => now.PricePerMegawattHour * 1000 % 2 < 1 ? 1 : 0)
            : scenario.Solve(plugIns).Policy;
        Simulator simulator = new(scenario, plugIns);

        ScheduleStep[] steps = [.. simulator.Trajectory(controller, seed)];

        double loss = 0;
        foreach ((ScheduleStep step, ScheduleStep next) in steps.Zip(steps.Skip(1)))
        {
            BatteryMove move = new(loss, step.StateOfCharge, next.StateOfCharge, 0.5);
            Assert.InRange(move.NextStateOfCharge, battery.MinStateOfCharge, battery.MaxStateOfCharge);
            Assert.InRange(move.CRate, -battery.MaxDischargeCRate!.Value - 1e-12, battery.MaxChargeCRate!.Value + 1e-12);
            Assert.InRange(Math.Abs(step.GridKilowatts), 0, scenario.Inverter.MaxGridKilowatts ?? double.MaxValue);
            Assert.True(plugIns.Circuit.Allows(move));
            Assert.Equal(new Inverter().GridKilowatts(circuit.DcKilowatts(move)), step.GridKilowatts, 1e-9);
            double fee =
                step.GridKilowatts > 0 ? scenario.Economics.BuyFeePerMegawattHour : -scenario.Economics.SellFeePerMegawattHour;
            Assert.Equal(-(step.PricePerMegawattHour + fee) * step.GridKilowatts / 2000, step.Revenue, 1e-12);

            // The rate falls with age, so a step's wear lies between the rates at its two ends.
            loss += step.CapacityLost;
            Assert.InRange(
                2 * step.CapacityLost,
                law.CapacityLossPerHour(move with { CapacityLoss = loss }),
                law.CapacityLossPerHour(move with { CapacityLoss = move.CapacityLoss + 1e-20 }) * (1 + 1e-12));
        }

        Assert.True(loss < 0.3 && loss + steps[^1].CapacityLost >= 0.3);
        SimulatedLife life = simulator.Run(() => controller, new() { Runs = 1, Seed = seed }).Lives[0];
        Assert.Equal(steps.Sum(step => step.Revenue), life.Revenue, 1e-9);
        Assert.Equal(steps.Length / 2.0 / 8766, life.Years, 1e-12);
    }

    [Fact]
    public void A_new_battery_ages_as_the_integral_of_its_law()
    {
        Simulator simulator = new(new Scenario { Degradation = { CalendarRate = 1e-300, CalendarRatePerStateOfCharge = 0 } });

        double lost = simulator.Trajectory(new Rule(_ => 1)).First().CapacityLost;

        Close.Relative(Math.Pow(1.818 * 5.9e-6 * Math.Exp(0.405) / 4, 1 / 1.818), lost, 1e-3);
    }

    [Fact]
    public void The_seed_fixes_the_result_on_any_number_of_threads()
    {
        SimulationResult result = Run(1, 5);

        Assert.Equal(result.Lives, Run(8, 5).Lives);
        Assert.Empty(result.Lives.Intersect(Run(1, 6).Lives));
        double[] sorted = [.. result.Lives.Select(life => life.Revenue).Order()];
        Assert.Equal(
            [sorted[1], sorted[5], sorted[9]],
            [result.LifetimeRevenue.P10, result.LifetimeRevenue.P50, result.LifetimeRevenue.P90],
            (a, b) => Math.Abs(a - b) < 1e-9);
        Close.Relative(
            Math.Sqrt(sorted.Sum(x => Math.Pow(x - sorted.Average(), 2)) / 10 / 11),
            result.LifetimeRevenue.StandardError!.Value,
            1e-9);

        static SimulationResult Run(int threads, int seed) =>
            new Simulator(Cases.Coarse($"{Brief} Solver:MaxThreads={threads}"))
                .Run(() => new Rule(now => now.PricePerMegawattHour < 25 ? 1 : 0), new() { Runs = 11, Seed = seed });
    }

    [Fact]
    public void Simulated_net_present_value_agrees_with_the_solvers_on_its_own_chain()
    {
        Scenario scenario = Cases.Coarse(
            "Resolution:HealthSlices=15 Economics:DiscountRatePerYear=0.1 Economics:FixedCostPerYear=300 "
            + "Economics:SalvageValue=400");
        PlugIns chainOnly = new() { Prices = new ChainModel(new Plant(scenario, null).CreateChain) };
        LifetimeSolution solution = scenario.Solve(chainOnly);

        SimulationResult result = new Simulator(scenario, chainOnly).Run(() => solution.Policy, new() { Runs = 30 });

        Close.Relative(solution.NetPresentValue, result.NetPresentValue.Mean, 0.01);
        Close.Relative(
            solution.CyclesPerDay,
            Cycles(new Simulator(scenario, chainOnly).Trajectory(solution.Policy).ToArray()),
            0.04);

        static double Cycles(ScheduleStep[] steps) =>
            24 * steps.Zip(steps.Skip(1)).Average(pair => Math.Abs(pair.Second.StateOfCharge - pair.First.StateOfCharge));
    }

    [Fact]
    public void Unusable_controllers_and_options_get_a_clear_error()
    {
        Simulator simulator = new(Cases.Coarse());

        Refusal.Says(() => simulator.Run(() => new Rule(_ => double.NaN)), "Rule asked", "NaN");
        Refusal.Says(() => simulator.Run(() => new Rule(_ => 50)), "from 0 to 1");
        Refusal.Says(() => simulator.Run(() => Cases.Paper.Policy), "every 15 minutes");
        Refusal.Says(() => simulator.Run(() => new Rule(_ => 0), new() { Runs = 0 }), "runs is 0");
    }
}
