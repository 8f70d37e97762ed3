namespace Bess.Optimization;

/// <summary>
/// A battery's datasheet, as measured on its models. The window of charge, the grid connection, standby power and
/// self-discharge are no part of it.
/// </summary>
public sealed class BatteryFigures
{
    private BatteryFigures()
    {
    }

    /// <summary>The energy stored from empty to full when new, before any loss.</summary>
    public double EnergyKilowattHours { get; private init; }

    /// <summary>That energy times the greater of the two C-rates, or the rating of a plant that is rated at the grid.</summary>
    public double PowerKilowatts { get; private init; }

    /// <summary>The energy delivered over the energy drawn, grid to grid, in a full cycle at full power when new.</summary>
    public double RoundTripEfficiency { get; private init; }

    /// <summary>Full cycles at full power and 25 °C from new to the end of life, with the calendar wear of that time.</summary>
    public double CycleLife { get; private init; }

    /// <summary>Years from new to the end of life when idle and half full, at 25 °C.</summary>
    public double CalendarLifeYears { get; private init; }

    internal static BatteryFigures Measure(Scenario scenario, PlugIns plugIns)
    {
        Battery battery = OnTheBench(scenario, plugIns);
        BatteryLimits limits = battery.Limits;
        double energy = Energy(battery);
        return new()
        {
            EnergyKilowattHours = energy,
            PowerKilowatts = energy * Math.Max(limits.ChargeCRate, limits.DischargeCRate),
            RoundTripEfficiency = Efficiency(battery),
            CycleLife = default(LifeTest).Cycles(battery),
            CalendarLifeYears = LifeTest.Years(battery),
        };
    }

    /// <summary>
    /// The battery without its site's limits. A plug-in is not asked about states outside the window, where it may have no
    /// answer.
    /// </summary>
    internal static Battery OnTheBench(Scenario scenario, PlugIns plugIns, AgeingLaw? law = null)
    {
        BatteryLimits limits = BatteryLimits.Of(scenario) with { GridKilowatts = double.PositiveInfinity };
        bool isBuiltIn = plugIns.Circuit is null && plugIns.Ageing is null;
        Battery bench = new(scenario, plugIns, law)
        {
            Limits = isBuiltIn ? limits with { MinStateOfCharge = 0, MaxStateOfCharge = 1 } : limits,
        };

        // Full power, for a plant that is rated at the grid, is its rating over its energy.
        return scenario.Inverter.RatedGridKilowatts is { } rating && rating / Energy(bench) is var cRate and < double.MaxValue
            ? bench.With(bench.Limits with
            {
                ChargeCRate = Math.Min(cRate, scenario.Battery.MaxChargeCRate ?? cRate),
                DischargeCRate = Math.Min(cRate, scenario.Battery.MaxDischargeCRate ?? cRate),
            })
            : bench;
    }

    /// <summary>From a slow cycle, or one at full power if the circuit allows no slow one.</summary>
    internal static double Energy(Battery battery) =>
        Energy(battery, cRate: 0.01) ?? Energy(battery, Math.Min(battery.Limits.ChargeCRate, battery.Limits.DischargeCRate)) ?? 0;

    /// <summary>The mean of a charge and a discharge at the same rate, in which the losses cancel.</summary>
    private static double? Energy(Battery battery, double cRate)
    {
        double kilowatts = 0, parts = 0, size = battery.Limits.Window / FullCycle.Parts;
        for (int part = 0; part < FullCycle.Parts; part++)
        {
            double low = battery.Limits.MinStateOfCharge + (part * size);
            BatteryMove up = new(0, low, low + size, size / cRate), down = new(0, low + size, low, size / cRate);
            if (battery.Allows(up) && battery.Allows(down))
            {
                (kilowatts, parts) = (kilowatts + ((battery.DcKilowatts(up) - battery.DcKilowatts(down)) / 2), parts + 1);
            }
        }

        return parts > 0 ? kilowatts / parts / cRate : null;
    }

    internal static double Efficiency(Battery battery) =>
        FullCycle.Of(battery, 0, Doses.One) is { KilowattHoursDrawn: > 0 } cycle
            ? cycle.KilowattHoursDelivered / cycle.KilowattHoursDrawn
            : 0;
}
