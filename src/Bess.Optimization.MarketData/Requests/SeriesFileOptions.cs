namespace Bess.Optimization.MarketData;

/// <summary>
/// Settles what a file of load, solar, reserve prices or states of charge leaves open. Most files need none of it. Errors
/// name each option by its flag.
/// </summary>
public abstract record SeriesFileOptions : IFileOptions
{
    private protected SeriesFileOptions()
    {
    }

    /// <summary><c>--where</c>: conditions of the form <c>COLUMN=VALUE</c>, in any case. A row must meet them all.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>
    /// <c>--zone</c>: the local time zone, as an IANA name or an offset such as <c>+01:00</c>. Times are read in it, unless
    /// they carry an offset, or their header or publisher names their zone.
    /// </summary>
    public string? Zone { get; init; }

    /// <summary>The zone to assume, with a warning, where neither <see cref="Zone"/> nor the file gives one; else UTC.</summary>
    public TimeZoneInfo? FallbackZone { get; init; }

    /// <summary><c>--time-column</c>: part of the header of the column that holds the date, or the date and time.</summary>
    public string? TimeColumn { get; init; }

    /// <summary><c>--sheet</c>: the name of the sheet to read in a workbook, or of the list in JSON.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>--encoding</c>: the code page of text that is not Unicode, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--date-order</c>: how to read a date such as 01/02/2024.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary><c>--decimal</c>: how to read a number such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary><c>--duplicates</c>: which value to keep where one file has several for one instant.</summary>
    public DuplicateRule? Duplicates { get; init; }
}
