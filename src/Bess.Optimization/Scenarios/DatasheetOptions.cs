namespace Bess.Optimization;

/// <summary>
/// The <c>Datasheet</c> section of a scenario: any of the five <see cref="BatteryFigures"/>, and the terms of their tests. The
/// circuit, the inverter and the ageing law are scaled to meet them, keeping their proportions and every key that is set.
/// </summary>
public sealed class DatasheetOptions
{
    /// <inheritdoc cref="BatteryFigures.EnergyKilowattHours"/>
    public double? EnergyKilowattHours { get; set; }

    /// <inheritdoc cref="BatteryFigures.PowerKilowatts"/>
    public double? PowerKilowatts { get; set; }

    /// <summary>
    /// The plant's rating at the grid, which it reaches either way and at any age. It takes the place of
    /// <see cref="PowerKilowatts"/>, which fades with the capacity.
    /// </summary>
    public double? GridKilowatts { get; set; }

    /// <inheritdoc cref="BatteryFigures.RoundTripEfficiency"/>
    public double? RoundTripEfficiency { get; set; }

    /// <summary>Cycles from new to the end of life at 25 °C, with the calendar wear of that time.</summary>
    public double? CycleLife { get; set; }

    /// <summary>The C-rate at which <see cref="CycleLife"/> was tested; full power by default.</summary>
    public double? CycleLifeCRate { get; set; }

    /// <summary>The depth of each of those cycles, around half full; 1 by default.</summary>
    public double? CycleLifeDepth { get; set; }

    /// <summary>The years over which those cycles are spread, resting half full; by default they are back to back.</summary>
    public double? CycleLifeYears { get; set; }

    /// <inheritdoc cref="BatteryFigures.CalendarLifeYears"/>
    public double? CalendarLifeYears { get; set; }

    internal bool HasFigures =>
        (EnergyKilowattHours ?? PowerKilowatts ?? GridKilowatts ?? RoundTripEfficiency ?? CycleLife ?? CalendarLifeYears)
            is not null;

    internal void Check(InputErrors errors)
    {
        errors.Between("Datasheet:EnergyKilowattHours", EnergyKilowattHours, 0.001, 1e9);
        errors.Between("Datasheet:PowerKilowatts", PowerKilowatts, 0.001, 1e9);
        errors.Between("Datasheet:GridKilowatts", GridKilowatts, 0.001, 1e9);
        errors.Require(
            "Datasheet:RoundTripEfficiency",
            RoundTripEfficiency,
            RoundTripEfficiency is >= 0.1 and <= 1,
            "a share from 0.1 to 1, such as 0.88 for 88 %");
        errors.Between("Datasheet:CycleLife", CycleLife, 1, 1e7);
        errors.Between("Datasheet:CalendarLifeYears", CalendarLifeYears, 0.01, 1000);
        errors.Between("Datasheet:CycleLifeCRate", CycleLifeCRate, 0.001, 100);
        errors.Require(
            "Datasheet:CycleLifeDepth",
            CycleLifeDepth,
            CycleLifeDepth is >= 0.01 and <= 1,
            "a share from 0.01 to 1, such as 0.8 for 80 %");
        errors.Between("Datasheet:CycleLifeYears", CycleLifeYears, 0.01, 1000);
        if (CycleLife is null && (CycleLifeCRate ?? CycleLifeDepth ?? CycleLifeYears) is not null)
        {
            errors.Add(
                $"Datasheet:CycleLifeCRate, CycleLifeDepth and CycleLifeYears describe the test behind Datasheet:CycleLife,",
                $"which is not set. Set it, or leave them out.");
        }
    }
}
