namespace Bess.Optimization.MarketData;

/// <summary>Sizes far above real use, beyond which a file is refused before it can exhaust time or memory.</summary>
internal static class Limits
{
    public const int FileBytes = 1 << 30;
    public const int UnpackedBytes = 1 << 29;
    public const int LineCharacters = 1 << 20;
    public const int Columns = 20_000;
    public const int SheetCells = 50_000_000;
    public const int JsonBytes = 1 << 28;
    public const int Nesting = 100;

    /// <summary>Rows of the chosen series in one file: 95 years of 5-minute prices.</summary>
    public const int Rows = 10_000_000;

    public const int FirstYear = 1900;
    public const int LastYear = 2200;
    public const int SpanYears = 100;
}
