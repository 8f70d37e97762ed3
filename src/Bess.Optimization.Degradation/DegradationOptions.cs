namespace Bess.Optimization.Degradation;

/// <summary>
/// The <c>Degradation</c> section of a scenario: the terms of <see cref="PetitAgeing"/>. A rate that is not set follows
/// from the datasheet, or else is the paper's. Rates are per hour, so a change of step does not change the battery.
/// </summary>
public sealed class DegradationOptions
{
    /// <summary>The calendar wear of an empty battery, per hour; 1.8e-6 by default.</summary>
    public double? CalendarRate { get; set; }

    /// <summary>What a full battery adds to <see cref="CalendarRate"/>; 2.64e-6 by default.</summary>
    public double? CalendarRatePerStateOfCharge { get; set; }

    /// <summary>Calendar wear goes with the capacity loss to the power of minus this.</summary>
    public double CalendarExponent { get; set; } = 0.12;

    /// <summary>The wear of slowly moving the state of charge by 1, up or down; 5.9e-6 by default.</summary>
    public double? CyclingRate { get; set; }

    /// <summary>Cycling wear goes with the capacity loss to the power of minus this.</summary>
    public double CyclingExponent { get; set; } = 0.818;

    /// <summary>Cycling wear goes with e to the power of this × the C-rate.</summary>
    public double CRateStress { get; set; } = 0.405;

    /// <summary>The share of the capacity whose loss ends the battery's life.</summary>
    public double EndOfLifeCapacityLoss { get; set; } = 0.3;

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        errors.Require(
            "Degradation:CalendarRate",
            CalendarRate,
            CalendarRate > 0,
            "above 0, or an empty, idle battery would live for ever");
        errors.NotNegative("Degradation:CalendarRatePerStateOfCharge", CalendarRatePerStateOfCharge);
        errors.Between("Degradation:CalendarExponent", CalendarExponent, 0, 5);
        errors.NotNegative("Degradation:CyclingRate", CyclingRate);
        errors.Between("Degradation:CyclingExponent", CyclingExponent, 0, 5);
        errors.Between("Degradation:CRateStress", CRateStress, 0, 20);
        errors.Require(
            "Degradation:EndOfLifeCapacityLoss",
            EndOfLifeCapacityLoss,
            EndOfLifeCapacityLoss is >= 1e-4 and < 1,
            "a share from 0.0001 to below 1, such as 0.2 for a life that ends at 80 % of the capacity");
    }
}
