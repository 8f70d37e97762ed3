namespace Bess.Optimization.Electrical;

/// <summary>
/// The <c>Inverter</c> section of a scenario. A key that is not set follows from the datasheet, or else is the paper's.
/// </summary>
public sealed class InverterOptions
{
    /// <summary>The rating, which sets the fixed loss and is not a limit; 192 by default.</summary>
    public double? RatedKilowatts { get; set; }

    /// <summary>The share of the rating that is lost whenever power flows; 0.008 by default.</summary>
    public double? FixedLossFraction { get; set; }

    /// <summary>The share of the battery's power that is lost, either way; 0.017 by default.</summary>
    public double? ProportionalLossFraction { get; set; }

    /// <summary>The most power that the grid connection carries, either way; no limit by default.</summary>
    public double? MaxGridKilowatts { get; set; }

    /// <summary>
    /// The power that the plant reaches exactly at the grid, either way and at any age; none by default. The C-rates that are
    /// not set follow from it.
    /// </summary>
    public double? RatedGridKilowatts { get; set; }

    /// <summary>Checks every key.</summary>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate() => InputErrors.Of(Check);

    internal void Check(InputErrors errors)
    {
        errors.Positive("Inverter:RatedKilowatts", RatedKilowatts);
        errors.Share("Inverter:FixedLossFraction", FixedLossFraction);
        errors.Share("Inverter:ProportionalLossFraction", ProportionalLossFraction);
        errors.Positive("Inverter:MaxGridKilowatts", MaxGridKilowatts);
        errors.Between("Inverter:RatedGridKilowatts", RatedGridKilowatts, 0.001, 1e9);
    }
}
