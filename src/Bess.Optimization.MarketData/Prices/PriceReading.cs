namespace Bess.Optimization.MarketData;

/// <summary>The prices in some files, and how the files were understood.</summary>
public sealed class PriceReading
{
    internal PriceReading(PriceSeries series, IEnumerable<string> notes, IEnumerable<string> warnings) =>
        (Series, Notes, Warnings) = (series, [.. notes], [.. warnings]);

    /// <summary>The prices, per MWh.</summary>
    public PriceSeries Series { get; }

    /// <summary>What was understood, a line each: format, publisher, columns, unit, time zone and step.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What to check, a line each: gaps, overlaps, rows left out, wrong offsets and assumptions.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
