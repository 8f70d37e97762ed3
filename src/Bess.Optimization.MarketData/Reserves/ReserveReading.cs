namespace Bess.Optimization.MarketData;

/// <summary>The reserve prices in some files, and how the files were understood.</summary>
public sealed class ReserveReading
{
    internal ReserveReading(IEnumerable<ReserveSeries> series, Findings findings)
    {
        Series = [.. series];
        Notes = [.. findings.Notes];
        Warnings = [.. findings.Warnings];
    }

    /// <summary>One series for each product, in money per MW and hour: the built-in ones, then the others by name.</summary>
    public IReadOnlyList<ReserveSeries> Series { get; }

    /// <summary>What was understood, a line each: format, publisher, columns, units and products.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What to check, a line each: gaps, overlaps, rows left out and assumptions.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
