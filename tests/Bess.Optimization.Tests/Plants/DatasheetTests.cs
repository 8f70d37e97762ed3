namespace Bess.Optimization.Tests;

public class DatasheetTests
{
    private static readonly string[] Sheet =
    [
        "Datasheet:EnergyKilowattHours=2000", "Datasheet:PowerKilowatts=1000", "Datasheet:RoundTripEfficiency=0.88",
        "Datasheet:CycleLife=8000", "Datasheet:CalendarLifeYears=20",
    ];

    [Fact]
    public void The_papers_battery_reports_its_known_figures()
    {
        BatteryFigures figures = Cases.Paper.Battery;

        Close.Relative(665.6 * 0.288, figures.EnergyKilowattHours, 1e-12);
        Close.Relative(665.6 * 0.288, figures.PowerKilowatts, 1e-12);
        Close.Relative(44.19310287 / 51.74085327, figures.RoundTripEfficiency, 1e-8);
        Assert.Equal(3141, figures.CycleLife, 0.5);
        Close.Relative(Math.Pow(0.3, 1.12) / 1.12 / 3.12e-6 / 8766, figures.CalendarLifeYears, 1e-5);
    }

    [Fact]
    public void A_datasheet_comes_back_from_simulated_cycling_and_storage()
    {
        Simulator simulator = new(new Scenario().With(Sheet));
        double target = 1;
        ScheduleStep[] cycling =
        [
            .. simulator.Trajectory(
                new Rule(now =>
                    target =
                        now.StateOfCharge > 0.999 ? 0
                        : now.StateOfCharge < 0.001 ? 1
                        : target)),
        ];
        double drawn = cycling[..8].Sum(step => step.GridKilowatts) / 4,
            delivered = -cycling[8..16].Sum(step => step.GridKilowatts) / 4;

        // Two hours up and two down.
        Assert.Equal((1, 0), (cycling[8].StateOfCharge, cycling[16].StateOfCharge));
        Close.Relative(8000, cycling.Length / 16.0, 0.001);
        Close.Relative(0.88, delivered / drawn, 0.005);
        Close.Relative(2000, (drawn + delivered) / 2, 0.005);
        Close.Relative(20, simulator.Run(() => new Rule(_ => 0.5), new() { Runs = 1 }).LifetimeYears.Mean, 0.005);
    }

    [Fact]
    public void Any_subset_of_a_datasheet_is_met()
    {
        double[] wanted = [2000, 1000, 0.88, 8000, 20];
        for (int subset = 1; subset < 32; subset++)
        {
            int[] given = [.. Enumerable.Range(0, 5).Where(figure => ((subset >> figure) & 1) == 1)];
            BatteryFigures met = Figures(new Scenario().With(given.Select(figure => Sheet[figure])));
            double[] found =
            [
                met.EnergyKilowattHours,
                met.PowerKilowatts,
                met.RoundTripEfficiency,
                met.CycleLife,
                met.CalendarLifeYears,
            ];

            Assert.All(given, figure => Close.Relative(wanted[figure], found[figure], 1e-6));
        }
    }

    [Fact]
    public void A_battery_that_is_only_larger_earns_in_proportion()
    {
        LifetimeSolution small = Cases.Coarse().Solve(), large = Cases.Coarse("Datasheet:EnergyKilowattHours=19169.28").Solve();

        Close.Relative(100 * small.LifetimeRevenue, large.LifetimeRevenue, 1e-4);
    }

    [Fact]
    public void The_voltage_of_a_datasheet_battery_changes_nothing() =>
        Close.Relative(
            Figures(new Scenario().With(Sheet[..2])).RoundTripEfficiency,
            Figures(new Scenario().With([.. Sheet[..2], "Battery:OpenCircuitVolts=3.3"])).RoundTripEfficiency,
            1e-9);

    [Fact]
    public void A_plug_in_can_wrap_the_circuit_of_a_datasheet()
    {
        Scenario given = Cases.Coarse().With(Sheet), applied = given.WithDatasheetApplied();
        Electrical.EquivalentCircuit circuit = new(applied.Battery);

        LifetimeSolution wrapped = applied.Solve(
            new() { Circuit = new Circuit(circuit.DcKilowatts, move => move.CRate == 0 || Math.Abs(move.CRate) > 0.05) });

        Assert.Equal(given.Solve().LifetimeRevenue, wrapped.LifetimeRevenue);
        Close.Relative(2000, wrapped.Battery.EnergyKilowattHours, 1e-9);
    }

    [Fact]
    public void Keys_that_are_set_hold_and_the_site_does_not_change_the_battery()
    {
        Scenario scenario = new Scenario().With([.. Sheet, "Battery:HysteresisVolts=0", "Battery:MaxChargeCRate=0.25"]);
        Plant free = new(scenario, null),
            confined = new(scenario.With("Battery:MinStateOfCharge=0.2", "Inverter:MaxGridKilowatts=600"), null);

        Assert.Equal((0, 0.25), (free.Scenario.Battery.HysteresisVolts, free.Scenario.Battery.MaxChargeCRate));
        Close.Relative(0.88, Figures(scenario).RoundTripEfficiency, 1e-6);
        Assert.Equal(free.Scenario.Degradation.CyclingRate, confined.Scenario.Degradation.CyclingRate);
    }

    [Theory]
    [InlineData("Datasheet:CycleLife=50000 Datasheet:CalendarLifeYears=10", "at most 43830 cycles")]
    [InlineData("Datasheet:EnergyKilowattHours=2000 Battery:CapacityAmpHours=288", "give 191.69")]
    [InlineData(
        "Datasheet:EnergyKilowattHours=2000 Datasheet:PowerKilowatts=1000 Battery:MaxDischargeCRate=1",
        "greater rate 0.5"
    )]
    [InlineData("Datasheet:RoundTripEfficiency=0.95 Inverter:ProportionalLossFraction=0.05", "at most 0.9048")]
    [InlineData("Datasheet:CalendarLifeYears=20 Degradation:CalendarRate=1.8e-6", "at most 14.69 years")]
    [InlineData("Datasheet:CycleLife=8000 Degradation:CyclingRate=5.9e-6", "give 3141 cycles")]
    [InlineData("Datasheet:RoundTripEfficiency=88", "0.88 for 88 %")]
    public void A_contradiction_says_what_is_possible(string settings, string words) =>
        Refusal.Says(() => new LifetimeOptimizer(Cases.PaperWith(settings)), words);

    private static BatteryFigures Figures(Scenario scenario) =>
        BatteryFigures.Measure(new Plant(scenario, null).Scenario, new());
}
