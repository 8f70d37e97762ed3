namespace Bess.Optimization.Electrical;

/// <summary>
/// The <c>Battery</c> section of a scenario. A key that is not set follows from the datasheet, or else is that of the paper's
/// 192 kWh lithium-iron-phosphate system (Schimpe et al., 2018).
/// </summary>
public sealed class BatteryOptions
{
    private const int MaxCurvePoints = 10_001;

    /// <summary>The open-circuit voltage, where <see cref="OpenCircuitCurve"/> is not given.</summary>
    public double OpenCircuitVolts { get; set; } = 665.6;

    /// <summary>Open-circuit volts at equally spaced states of charge from 0 to 1, linear between.</summary>
    public IReadOnlyList<double>? OpenCircuitCurve { get; set; }

    /// <summary>The capacity when new; 288 by default.</summary>
    public double? CapacityAmpHours { get; set; }

    /// <summary>The series resistance when new; 0.1083 by default.</summary>
    public double? ResistanceOhms { get; set; }

    /// <summary>
    /// What the voltage rises by when charging, and falls by when discharging, at any current; 4.576 by default.
    /// </summary>
    public double? HysteresisVolts { get; set; }

    /// <summary>The resistance is that when new, times 1 + this × the capacity loss.</summary>
    public double ResistanceGrowth { get; set; }

    /// <summary>The fastest charge, in present capacities an hour; 1 by default.</summary>
    public double? MaxChargeCRate { get; set; }

    /// <summary>The fastest discharge, in present capacities an hour; 1 by default.</summary>
    public double? MaxDischargeCRate { get; set; }

    /// <summary>The lowest state of charge to use, from 0 to 1.</summary>
    public double MinStateOfCharge { get; set; }

    /// <summary>The highest state of charge to use, from 0 to 1.</summary>
    public double MaxStateOfCharge { get; set; } = 1;

    /// <summary>What cooling and controls draw from the grid at all times; 0 by default.</summary>
    public double? StandbyKilowatts { get; set; }

    /// <summary>The share of the stored energy that leaks away in a day, and is made good from the grid; 0 by default.</summary>
    public double? SelfDischargePerDay { get; set; }

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        errors.Positive("Battery:OpenCircuitVolts", OpenCircuitVolts);
        errors.Positive("Battery:CapacityAmpHours", CapacityAmpHours);
        errors.NotNegative("Battery:ResistanceOhms", ResistanceOhms);
        errors.NotNegative("Battery:HysteresisVolts", HysteresisVolts);
        errors.NotNegative("Battery:ResistanceGrowth", ResistanceGrowth);
        errors.Positive("Battery:MaxChargeCRate", MaxChargeCRate);
        errors.Positive("Battery:MaxDischargeCRate", MaxDischargeCRate);
        errors.Share("Battery:MinStateOfCharge", MinStateOfCharge);
        errors.Share("Battery:MaxStateOfCharge", MaxStateOfCharge);
        errors.Between("Battery:StandbyKilowatts", StandbyKilowatts, 0, 1e9);
        errors.Share("Battery:SelfDischargePerDay", SelfDischargePerDay);
        if (MinStateOfCharge >= MaxStateOfCharge)
        {
            errors.Add(
                $"Battery:MinStateOfCharge is {MinStateOfCharge};",
                $"it must be below Battery:MaxStateOfCharge, which is {MaxStateOfCharge}.");
        }

        if (OpenCircuitCurve is { Count: < 2 or > MaxCurvePoints })
        {
            errors.Add(
                $"Battery:OpenCircuitCurve has {OpenCircuitCurve.Count} values;",
                $"give from 2 to {MaxCurvePoints} voltages, from empty to full.");
            return;
        }

        for (int i = 0; i < OpenCircuitCurve?.Count; i++)
        {
            errors.Positive($"Battery:OpenCircuitCurve:{i}", OpenCircuitCurve[i]);
        }
    }
}
