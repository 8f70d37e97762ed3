namespace Bess.Optimization.MarketData;

/// <summary>What the stages that all files share may be told. The public options describe each.</summary>
internal interface IFileOptions
{
    string? Column => null;

    IReadOnlyList<string> Where { get; }

    string? Zone { get; }

    TimeZoneInfo? FallbackZone => null;

    string? TimeColumn { get; }

    string? Sheet { get; }

    string? Encoding { get; }

    DateOrder? DateOrder { get; }

    DecimalMark? DecimalMark { get; }

    StampPosition? Stamps => null;

    DuplicateRule? Duplicates { get; }

    int? StepMinutes => null;
}
