namespace Bess.Optimization;

/// <summary>
/// The <c>Datasheet</c> section of a scenario: any of the five <see cref="BatteryFigures"/>. The circuit, the inverter and the
/// ageing law are scaled to meet them, keeping the paper's exponents and proportions and every key that is set.
/// </summary>
public sealed class DatasheetOptions
{
    /// <inheritdoc cref="BatteryFigures.EnergyKilowattHours"/>
    public double? EnergyKilowattHours { get; set; }

    /// <inheritdoc cref="BatteryFigures.PowerKilowatts"/>
    public double? PowerKilowatts { get; set; }

    /// <inheritdoc cref="BatteryFigures.RoundTripEfficiency"/>
    public double? RoundTripEfficiency { get; set; }

    /// <inheritdoc cref="BatteryFigures.CycleLife"/>
    public double? CycleLife { get; set; }

    /// <inheritdoc cref="BatteryFigures.CalendarLifeYears"/>
    public double? CalendarLifeYears { get; set; }

    internal bool HasFigures =>
        (EnergyKilowattHours ?? PowerKilowatts ?? RoundTripEfficiency ?? CycleLife ?? CalendarLifeYears) is not null;

    internal void Check(InputErrors errors)
    {
        errors.Between("Datasheet:EnergyKilowattHours", EnergyKilowattHours, 0.001, 1e9);
        errors.Between("Datasheet:PowerKilowatts", PowerKilowatts, 0.001, 1e9);
        errors.Require(
            "Datasheet:RoundTripEfficiency",
            RoundTripEfficiency,
            RoundTripEfficiency is >= 0.1 and <= 1,
            "a share from 0.1 to 1, such as 0.88 for 88 %");
        errors.Between("Datasheet:CycleLife", CycleLife, 1, 1e7);
        errors.Between("Datasheet:CalendarLifeYears", CalendarLifeYears, 0.01, 1000);
    }
}
