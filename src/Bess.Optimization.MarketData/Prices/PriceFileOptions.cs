namespace Bess.Optimization.MarketData;

/// <summary>Settles what a price file leaves open. Most files need none of it. Errors name each option by its flag.</summary>
public sealed record PriceFileOptions : IFileOptions
{
    /// <summary><c>--column</c>: part of the price column's header, in any case. An exact match wins.</summary>
    public string? Column { get; init; }

    /// <summary><c>--where</c>: conditions of the form <c>COLUMN=VALUE</c>, in any case. A row must meet them all.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>
    /// <c>--zone</c>: the market's time zone, as an IANA name or an offset such as <c>+01:00</c>. Times are read in it,
    /// unless they carry an offset, or their header or publisher leaves no doubt about their zone.
    /// </summary>
    public string? Zone { get; init; }

    /// <summary><c>--time-column</c>: part of the header of the column that holds the date, or the date and time.</summary>
    public string? TimeColumn { get; init; }

    /// <summary><c>--sheet</c>: the name of the sheet to read in a workbook, or of the list in JSON.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>--encoding</c>: the code page of text that is not Unicode, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--unit</c>: the unit of the prices in the file, such as <c>EUR/MWh</c> or <c>ct/kWh</c>.</summary>
    public string? Unit { get; init; }

    /// <summary><c>--date-order</c>: how to read a date such as 01/02/2024.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary><c>--decimal</c>: how to read a number such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary><c>--stamps</c>: whether a time marks the start or the end of its interval.</summary>
    public StampPosition? Stamps { get; init; }

    /// <summary><c>--duplicates</c>: which price to keep where one file has several for one instant.</summary>
    public DuplicateRule? Duplicates { get; init; }

    /// <summary><c>--step</c>: how long each price holds, in minutes, where the rows do not show it.</summary>
    public int? StepMinutes { get; init; }
}
