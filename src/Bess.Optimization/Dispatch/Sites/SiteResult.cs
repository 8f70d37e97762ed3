namespace Bess.Optimization;

/// <summary>A site over some time, with the battery and without it. Each has the best curtailment.</summary>
public sealed class SiteResult
{
    internal SiteResult(double load, double solar, MeterFigures withoutBattery, MeterFigures withBattery) =>
        (LoadKilowattHours, SolarKilowattHours, WithoutBattery, WithBattery) = (load, solar, withoutBattery, withBattery);

    /// <summary>What the site consumes.</summary>
    public double LoadKilowattHours { get; }

    /// <summary>What its panels can give, before any curtailment.</summary>
    public double SolarKilowattHours { get; }

    /// <summary>The meter if there were no battery.</summary>
    public MeterFigures WithoutBattery { get; }

    /// <summary>The meter with the battery. The difference of the two bills is the revenue.</summary>
    public MeterFigures WithBattery { get; }
}

/// <summary>What goes through a site's meter over some time, and what it costs.</summary>
public sealed class MeterFigures
{
    internal MeterFigures(double bill, double peak, double imported, double exported, double curtailed, double? selfSufficiency)
    {
        Bill = bill;
        PeakKilowatts = peak;
        ImportKilowattHours = imported;
        ExportKilowattHours = exported;
        CurtailedKilowattHours = curtailed;
        SelfSufficiency = selfSufficiency;
    }

    /// <summary>Imports less exports, plus the demand charge.</summary>
    public double Bill { get; }

    /// <summary>The highest import in any step.</summary>
    public double PeakKilowatts { get; }

    /// <summary>Drawn from the grid.</summary>
    public double ImportKilowattHours { get; }

    /// <summary>Delivered to the grid.</summary>
    public double ExportKilowattHours { get; }

    /// <summary>Solar that was not taken.</summary>
    public double CurtailedKilowattHours { get; }

    /// <summary>1 − imports / load, and at least 0; <see langword="null"/> without a load.</summary>
    public double? SelfSufficiency { get; }
}
