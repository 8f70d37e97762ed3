namespace Bess.Optimization.MarketData;

/// <summary>Settles what a price file leaves open. Most files need none of it. Errors name each option by its flag.</summary>
public sealed record PriceFileOptions
{
    /// <summary><c>--column</c>: part of the price column's header, in any case. An exact match wins.</summary>
    public string? Column { get; init; }

    /// <summary><c>--where</c>: conditions of the form <c>COLUMN=VALUE</c>, in any case. A row must meet them all.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>
    /// <c>--zone</c>: the market's time zone, as an IANA name or an offset such as <c>+01:00</c>. Times are read in it,
    /// unless they carry an offset or their header names their zone.
    /// </summary>
    public string? Zone { get; init; }

    /// <summary><c>--time-column</c>: part of the header of the column that holds the date, or the date and time.</summary>
    public string? TimeColumn { get; init; }

    /// <summary><c>--sheet</c>: the name of the sheet to read in a workbook.</summary>
    public string? Sheet { get; init; }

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

    internal void Check()
    {
        InputErrors errors = new();
        if (Zone is not null && MarketTime.FindZone(Zone) is null)
        {
            errors.Add(
                $"--zone {Zone} is not a time zone. Give an IANA name such as Europe/Berlin, or an offset such as +01:00.");
        }

        if (Unit is not null && PriceUnit.Parse(Unit).PerMegawattHour is null)
        {
            errors.Add($"--unit {Unit} is not a price per MWh or kWh. Give one such as EUR/MWh, EUR/kWh or ct/kWh.");
        }

        if (StepMinutes is { } step && (step <= 0 || MarketTime.MinutesPerDay % step != 0))
        {
            errors.Add($"--step is {step}; it must be a number of minutes that divides a day, such as 5, 15 or 60.");
        }

        foreach (string condition in Where.Where(condition => condition.IndexOf('=', StringComparison.Ordinal) < 1))
        {
            errors.Add($"--where {condition} is not of the form COLUMN=VALUE, such as --where Region=NSW1.");
        }

        if (errors.Messages.Count > 0)
        {
            throw new PriceFileException(string.Join(Environment.NewLine, errors.Messages));
        }
    }
}

/// <summary>The order of the numbers in a date that does not start with a year of four digits.</summary>
public enum DateOrder
{
    /// <summary><c>dmy</c>: 01/02/2024 is 1 February.</summary>
    DayFirst,

    /// <summary><c>mdy</c>: 01/02/2024 is 2 January.</summary>
    MonthFirst,

    /// <summary><c>ymd</c>: 24/02/01 is 1 February 2024.</summary>
    YearFirst,
}

/// <summary>The mark before the fraction of a number. The other mark may group thousands.</summary>
public enum DecimalMark
{
    /// <summary><c>point</c>: 1,234.5.</summary>
    Point,

    /// <summary><c>comma</c>: 1.234,5.</summary>
    Comma,
}

/// <summary>Which end of its interval a time marks.</summary>
public enum StampPosition
{
    /// <summary><c>start</c>: 01:00, or hour 1, is the hour from 01:00 to 02:00.</summary>
    Start,

    /// <summary><c>end</c>: 01:00, or hour 1, is the hour from midnight to 01:00.</summary>
    End,
}

/// <summary>What to keep of several prices for one instant in one file.</summary>
public enum DuplicateRule
{
    /// <summary><c>first</c>: the one nearest the top of the file.</summary>
    First,

    /// <summary><c>last</c>: the one nearest the bottom.</summary>
    Last,

    /// <summary><c>mean</c>: their mean.</summary>
    Mean,
}
