using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// What a plant draws from the grid whatever it does: its standby power, and what makes good its self-discharge.
/// </summary>
/// <param name="StandbyKilowatts">At all times.</param>
/// <param name="SelfDischargeKilowatts">When new and full.</param>
internal readonly record struct Upkeep(double StandbyKilowatts, double SelfDischargeKilowatts)
{
    public static Upkeep Of(Scenario scenario, PlugIns plugIns) => new(
        scenario.Battery.StandbyKilowatts ?? 0,
        scenario.Battery.SelfDischargePerDay is { } share and > 0
            ? share / 24 * BatteryFigures.Energy(BatteryFigures.OnTheBench(scenario, plugIns))
            : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Kilowatts(BatteryMove move) =>
        StandbyKilowatts + (SelfDischargeKilowatts * move.StateOfCharge * (1 - move.CapacityLoss));
}
