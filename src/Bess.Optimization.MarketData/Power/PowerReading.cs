namespace Bess.Optimization.MarketData;

/// <summary>The load or solar output in a file, and how the file was understood.</summary>
public sealed class PowerReading
{
    internal PowerReading(PowerSeries series, Findings findings)
    {
        Series = series;
        Notes = [.. findings.Notes];
        Warnings = [.. findings.Warnings];
    }

    /// <summary>The mean power of each interval, in kW.</summary>
    public PowerSeries Series { get; }

    /// <summary>What was understood, a line each: format, publisher, columns, unit, time zone and step.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What to check, a line each: gaps, rows left out and assumptions.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
