using Bess.Optimization.Electrical;

namespace Bess.Optimization.Tests;

public class ElectricalTests
{
    [Theory]
    [InlineData(0.25, 51.74085327)]
    [InlineData(-0.25, -44.19310287)]
    [InlineData(0.01, 2.35057291)]
    [InlineData(-0.01, -1.48385333)]
    [InlineData(0, 0)]
    public void A_quarter_hour_of_the_new_battery_takes_the_known_energy(double change, double kilowattHours) =>
        Assert.Equal(
            kilowattHours,
            new Inverter().GridKilowatts(new EquivalentCircuit().DcKilowatts(new(0, 0.5, 0.5 + change, 0.25))) / 4,
            1e-8);

    [Fact]
    public void A_move_uses_the_mean_of_the_voltage_curve_over_its_range()
    {
        EquivalentCircuit circuit = new(
            new()
            {
                OpenCircuitCurve = [600, 700, 720],
                CapacityAmpHours = 1000,
                ResistanceOhms = 0,
                HysteresisVolts = 0,
            });

        // 650 to 700 V over a quarter, then 700 to 710 V over another, at 500 A.
        Assert.Equal((675 + 705) / 2 * 0.5, circuit.DcKilowatts(new(0, 0.25, 0.75, 1)), 1e-10);
    }

    [Fact]
    public void Resistance_grows_and_current_falls_with_age()
    {
        EquivalentCircuit circuit = new(
            new()
            {
                OpenCircuitVolts = 100,
                CapacityAmpHours = 100,
                ResistanceOhms = 0.1,
                HysteresisVolts = 0,
                ResistanceGrowth = 5,
            });

        Assert.Equal(((100 * 80) + (0.2 * 80 * 80)) / 1000, circuit.DcKilowatts(new(0.2, 0, 1, 1)), 1e-12);
    }

    [SeededProperty]
    public void No_round_trip_gains_energy(int seed)
    {
        Random random = new(seed);
        double losses = random.Pick(0, random.NextDouble()), age = 0.3 * random.NextDouble();
        EquivalentCircuit circuit = new(new()
        {
            OpenCircuitCurve = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => 500 + (300 * random.NextDouble()))],
            ResistanceOhms = losses,
            HysteresisVolts = 5 * losses,
        });
        Inverter inverter = new(new() { FixedLossFraction = 0.01 * losses, ProportionalLossFraction = 0.1 * losses });
        double[] path = [.. Enumerable.Range(0, random.Next(2, 12)).Select(_ => random.NextDouble())];

        double drawn = path.Select(
                (from, i) => new BatteryMove(age, from, path[(i + 1) % path.Length], 0.1 + random.NextDouble()))
            .Sum(move => inverter.GridKilowatts(circuit.DcKilowatts(move)) * move.Hours);

        Assert.True(losses == 0 ? Math.Abs(drawn) < 1e-9 : drawn > 0, $"{drawn} kWh");
    }
}
