namespace Bess.Optimization;

/// <summary>What a battery may do.</summary>
internal sealed record BatteryLimits(
    double MinStateOfCharge, double MaxStateOfCharge, double ChargeCRate, double DischargeCRate, double GridKilowatts)
{
    public static BatteryLimits Of(Scenario scenario) => new(
        scenario.Battery.MinStateOfCharge,
        scenario.Battery.MaxStateOfCharge,
        scenario.Battery.MaxChargeCRate ?? PaperValues.CRate,
        scenario.Battery.MaxDischargeCRate ?? PaperValues.CRate,
        Math.Min(
            scenario.Inverter.MaxGridKilowatts ?? double.PositiveInfinity,
            scenario.Inverter.RatedGridKilowatts ?? double.PositiveInfinity));

    public double Window => MaxStateOfCharge - MinStateOfCharge;
}
