using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Gives dates to tables that have none, or have no year. Each method gives null for a table of another kind.</summary>
internal static partial class Undated
{
    /// <summary>The nominal year: it has 365 days and starts on a Monday.</summary>
    public const int Year = 2001;

    private const int LeapYear = 2004;

    private static readonly int[] StepsPerHour = [1, 2, 4, 6, 12, 60];

    public static Table? InNominalYear(Table table, List<Row> top, Findings findings) =>
        FromMonthAndDay(table, top, findings) ?? FromYearlessStamps(table, top, findings) ?? FromRowCount(table, top, findings);

    /// <summary>A log whose time is the seconds, minutes, hours or days since it began.</summary>
    public static Table? FromElapsedTime(Table table, List<Row> top, Findings findings)
    {
        foreach ((int names, Row header) in top.Index())
        {
            foreach ((int column, string name) in header.Cells().Index())
            {
                if (Elapsed().Match(Words.Split(name)) is { Success: true } unit && names + 1 < top.Count && !HasDates(top[(names + 1)..])
                    && Seconds(top[^1], column, 1) is < 631_152_000)
                {
                    double seconds = unit.Groups["unit"].Value[0] switch { 's' => 1, 'm' => 60, 'h' => 3600, _ => 86_400 };
                    findings.Note($"Year: none; column {Findings.Quote(name)} counts from the start of {Year}");
                    return Rewrite(table, names, column, "time (UTC)", replace: true, (row, _) =>
                        Seconds(row, column, seconds) is >= 0 and < Limits.SpanYears * 365 * 86_400.0 and var elapsed
                            ? Stamp(new DateTime(Year, 1, 1).AddSeconds(Math.Round(elapsed)))
                            : row[column].ToString());
                }
            }
        }

        return null;
    }

    private static Table? FromMonthAndDay(Table table, List<Row> top, Findings findings)
    {
        foreach ((int names, Row header) in top.Index())
        {
            List<string> words = [.. header.Cells().Select(Words.Split)];
            (int month, int day) = (words.FindIndex(Words.Month().IsMatch), words.FindIndex(Words.Day().IsMatch));
            if (month >= 0 && day >= 0 && !words.Exists(Words.Year().IsMatch) && !HasDates(top[(names + 1)..]))
            {
                bool leap = table.Rows().Any(row => (Numbers.Ordinal(row[month])?.Number, Numbers.Ordinal(row[day])?.Number) == (2, 29));
                string year = NoteYear(leap, findings);
                return Rewrite(table, names, 0, "Year", replace: false, (row, _) => Numbers.IsWhole(row[day]) ? year : "")
                    with { IsTypicalYear = true };
            }
        }

        return null;
    }

    /// <summary>Stamps such as "01.01. 00:00", "01/01 01:00:00" and "Jan 1, 12:00 am".</summary>
    private static Table? FromYearlessStamps(Table table, List<Row> top, Findings findings)
    {
        int column = top.Count == 0 ? -1 : top[top.Count / 2].Cells().ToList().FindIndex(Yearless().IsMatch);
        if (column < 0 || 2 * top.Count(row => Yearless().IsMatch(row[column])) < top.Count)
        {
            return null;
        }

        string year = NoteYear(table.Rows().Any(row => LeapDay().IsMatch(row[column])), findings);
        return Rewrite(table, -1, column, "", replace: true, (row, _) =>
            Yearless().Replace(row[column].ToString(), $"${{date}}/{year} ${{time}}")) with { IsTypicalYear = true };
    }

    /// <summary>Bare values, as many as a year has hours or parts of hours.</summary>
    private static Table? FromRowCount(Table table, List<Row> top, Findings findings)
    {
        static bool IsData(Row row) => row.Cells().All(cell => Numbers.IsNumber(cell));

        int first = top.FindIndex(IsData);
        if (first < 0 || HasDates(top[first..]) || top.Exists(Header.NamesDateParts))
        {
            return null;
        }

        int count = table.Rows().Skip(first).Count();
        int perHour = Array.Find(StepsPerHour, steps => count == steps * 8760 || count == steps * 8784);
        if (perHour == 0)
        {
            return null;
        }

        // One column of numbers with decimal commas looks like two columns under one name.
        bool split = table.Separator == ',' && top[first..].TrueForAll(row => row.Width <= 2) && top[..first].TrueForAll(row => row.Width == 1)
            && top[first..].Exists(row => row.Width == 2) && (first > 0 || top.Exists(row => row.Width == 1));
        Table whole = split ? table with { Separator = ';', Rows = () => table.Rows().Select(row => new StoredRow(row.Line, [string.Join(',', row.Cells())])) } : table;
        DateTime start = new(int.Parse(NoteYear(count == perHour * 8784, findings), CultureInfo.InvariantCulture), 1, 1);
        findings.Warn($"The file has no dates. Its {count:N0} rows are read as one year from midnight on 1 January, "
            + $"{60 / perHour} minutes each.");
        return Rewrite(whole, first - 1, 0, "start", replace: false, (_, index) => Stamp(start.AddMinutes(index * 60.0 / perHour)))
            with { IsTypicalYear = true };
    }

    /// <summary>The table with one column replaced or inserted, below the row of names; the cell is told its row's number.</summary>
    private static Table Rewrite(Table table, int names, int column, string name, bool replace, Func<Row, int, string> cell) =>
        table with
        {
            Rows = () => table.Rows().Select((row, index) => index < names ? row : new StoredRow(
                row.Line,
                [
                    .. Enumerable.Range(0, column).Select(row.Stored),
                    index == names ? name : cell(row, index - names - 1),
                    .. Enumerable.Range(0, row.Count).Skip(replace ? column + 1 : column).Select(row.Stored),
                ])),
        };

    private static string NoteYear(bool leap, Findings findings)
    {
        string year = Message.Of($"{(leap ? LeapYear : Year)}");
        findings.Note($"Year: a typical one, placed in {year}");
        return year;
    }

    /// <summary>Whether the rows have a column of dates. Numbers that could be dates count only if they rise throughout.</summary>
    private static bool HasDates(List<Row> rows) =>
        rows.Count > 0 && Enumerable.Range(0, rows[rows.Count / 2].Width).Any(column =>
            rows.Sum(row => StampFormat.Likeness(row[column])) is var likeness && (likeness > rows.Count
                || (2 * likeness > rows.Count && rows.Zip(rows.Skip(1)).Count(pair => Seconds(pair.Second, column, 1) < Seconds(pair.First, column, 1)) is var falls
                    && (falls <= 1 || falls >= rows.Count - 2))));

    private static double? Seconds(Row row, int column, double each) =>
        Numbers.TryParse(row[column], DecimalMark.Point, out double count, out _) && !row[column].Contains(',')
            || Numbers.TryParse(row[column], DecimalMark.Comma, out count, out _) ? count * each : null;

    private static string Stamp(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^((test |total |run )?time |elapsed( time)? |t |zeit )(in )?(?<unit>s|secs?|seconds?|min|minutes?|h|hrs?|hours?|d|days?)$"
        + "|^(?<unit>seconds|minutes|hours?|days)$")]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"^(?<date>[0-9]{1,2}[./-][0-9]{1,2}|\p{L}{3,9} [0-9]{1,2}|[0-9]{1,2}[ -]\p{L}{3,9})[.,]? +(?<time>[0-9]{1,2}:[0-9]{2}.*)$")]
    private static partial Regex Yearless();

    [GeneratedRegex(@"^(29[./ -](0?2|feb\p{L}*)|(0?2|feb\p{L}*)[./ -]29)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LeapDay();
}
