namespace Bess.Optimization;

/// <summary>The <c>Site</c> section of a scenario: the meter that the battery shares with a load and solar panels.</summary>
public sealed class SiteMeterOptions
{
    /// <summary>What the load series is multiplied by.</summary>
    public double LoadScale { get; set; } = 1;

    /// <summary>What the solar series is multiplied by.</summary>
    public double SolarScale { get; set; } = 1;

    /// <summary>The most that the meter may draw; no limit by default.</summary>
    public double? MaxImportKilowatts { get; set; }

    /// <summary>The most that the meter may deliver; no limit by default. Solar beyond it is stored or curtailed.</summary>
    public double? MaxExportKilowatts { get; set; }

    /// <summary>A fixed price for exports, in place of the market's. The sell fee comes off either.</summary>
    public double? ExportPricePerMegawattHour { get; set; }

    /// <summary>Paid on each local calendar month's highest import.</summary>
    public double DemandChargePerKilowattMonth { get; set; }

    /// <summary>Paid on each local calendar year's highest import.</summary>
    public double DemandChargePerKilowattYear { get; set; }

    /// <summary>Whether the battery may charge from the grid, and not only from surplus solar.</summary>
    public bool GridCharging { get; set; } = true;

    internal void Check(InputErrors errors)
    {
        errors.Between("Site:LoadScale", LoadScale, 0, 1e9);
        errors.Between("Site:SolarScale", SolarScale, 0, 1e9);
        errors.NotNegative("Site:MaxImportKilowatts", MaxImportKilowatts);
        errors.NotNegative("Site:MaxExportKilowatts", MaxExportKilowatts);
        errors.Between("Site:ExportPricePerMegawattHour", ExportPricePerMegawattHour, -Ceilings.Price, Ceilings.Price);
        errors.Between("Site:DemandChargePerKilowattMonth", DemandChargePerKilowattMonth, 0, Ceilings.Price);
        errors.Between("Site:DemandChargePerKilowattYear", DemandChargePerKilowattYear, 0, Ceilings.Price);
        if (DemandChargePerKilowattMonth > 0 && DemandChargePerKilowattYear > 0)
        {
            errors.Add($"Site has a demand charge by the month and one by the year, which do not combine. Keep the larger.");
        }
    }
}
