namespace Bess.Optimization.MarketData;

/// <summary>Settles what files of reserve prices leave open.</summary>
public sealed record ReserveFileOptions : SeriesFileOptions
{
    /// <summary><c>--area</c>: the country to read in regelleistung.net's results, such as Austria or AT; else Germany.</summary>
    public string? Area { get; init; }
}
