using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Gives dates to a table that has none, or has no year. Each method gives null for a table of another kind.</summary>
internal sealed partial class Undated(Table table, List<Row> top, Findings findings)
{
    /// <summary>The nominal year: it has 365 days and starts on a Monday.</summary>
    public const int Year = 2001;

    private const int LeapYear = 2004;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly int[] StepsPerHour = [1, 2, 4, 6, 12, 60];

    public Table? InNominalYear() =>
        (FromMonthAndDay() ?? FromYearlessStamps() ?? FromRowCount()) is { } dated ? dated with { IsTypicalYear = true } : null;

    /// <summary>A log whose time is the seconds, minutes, hours or days since it began.</summary>
    public Table? FromElapsedTime()
    {
        foreach ((int names, Row header) in top.SkipLast(1).Index())
        {
            List<Match> units = [.. header.Cells().Select(name => Elapsed().Match(Words.Split(name)))];
            int column = units.FindIndex(unit => unit.Success);
            if (column >= 0 && !HasDates(top[(names + 1)..]))
            {
                double seconds = units[column].Groups["unit"].Value[0] switch { 's' => 1, 'm' => 60, 'h' => 3600, _ => 86_400 };
                findings.Note($"Year: none; column {Findings.Quote(header[column])} counts from the start of {Year}");
                return Rewrite(table, names, column, "time (UTC)", replace: true, (row, _) =>
                    Number(row[column]) * seconds is >= 0 and < Limits.SpanYears * 365 * 86_400.0 and var elapsed
                        ? Text(new DateTime(Year, 1, 1).AddSeconds(Math.Round(elapsed)))
                        : row[column].ToString());
            }
        }

        return null;
    }

    /// <summary>One day's report: a row for each hour or part of one, and the date above them.</summary>
    public Table? FromTitle()
    {
        int names = top.FindLastIndex(row => row.Width > 1
            && row.Cells().Select(Words.Split).Any(name => Words.Hour().IsMatch(name) || Words.Period().IsMatch(name)));
        if (names < 1 || names == top.Count - 1 || HasDates(top[(names + 1)..]) || top.Exists(Header.NamesDateParts)
            || TitleDates.In(top[..names]) is not [var date])
        {
            return null;
        }

        findings.Note($"Date: {Findings.Quote(date)}, from the title");
        return Rewrite(table, names, 0, "Date", replace: false, (_, _) => date);
    }

    private Table? FromMonthAndDay()
    {
        foreach ((int names, Row header) in top.Index())
        {
            List<string> words = [.. header.Cells().Select(Words.Split)];
            (int month, int day) = (words.FindIndex(Words.Month().IsMatch), words.FindIndex(Words.Day().IsMatch));
            if (month >= 0 && day >= 0 && !words.Exists(Words.Year().IsMatch) && !HasDates(top[(names + 1)..]))
            {
                int year = NoteYear(table.Rows().Any(row => Number(row[month]) == 2 && Number(row[day]) == 29));
                return Rewrite(table, names, 0, "Year", replace: false, (row, _) => Numbers.IsWhole(row[day]) ? $"{year}" : "");
            }
        }

        return null;
    }

    /// <summary>Stamps such as "01.01. 00:00", "01/01 01:00:00" and "Jan 1, 12:00 am".</summary>
    private Table? FromYearlessStamps()
    {
        int column = top.Count == 0 ? -1 : top[top.Count / 2].Cells().ToList().FindIndex(Yearless().IsMatch);
        if (column < 0 || 2 * top.Count(row => Yearless().IsMatch(row[column])) < top.Count)
        {
            return null;
        }

        string dated = $"${{date}}/{NoteYear(table.Rows().Any(row => LeapDay().IsMatch(row[column])))} ${{time}}";
        return Rewrite(table, -1, column, "", replace: true, (row, _) => Yearless().Replace(row[column].ToString(), dated));
    }

    /// <summary>Bare values, as many as a year has hours or parts of hours.</summary>
    private Table? FromRowCount()
    {
        int first = top.FindIndex(row => row.Cells().All(cell => Numbers.IsNumber(cell)));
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
        bool split = table.Separator == ',' && top[Math.Max(0, first - 1)].Width == 1 && top[first..].Max(row => row.Width) == 2;
        Table whole = !split ? table : table with
        {
            Separator = ';',
            Rows = () => table.Rows().Select(row => new StoredRow(row.Line, [string.Join(',', row.Cells())])),
        };
        DateTime start = new(NoteYear(count == perHour * 8784), 1, 1);
        int minutes = 60 / perHour;
        findings.Warn($"The file has no dates. Its {count:N0} rows are read as one year from midnight on 1 January, "
            + $"{minutes} minutes each.");
        return Rewrite(whole, first - 1, 0, "start", replace: false, (_, index) => Text(start.AddMinutes(index * minutes)));
    }

    /// <summary>
    /// A table with a column replaced or inserted from its row of names on. Each cell is told its row's number.
    /// </summary>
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

    private int NoteYear(bool leap)
    {
        findings.Note($"Year: a typical one, placed in {(leap ? LeapYear : Year)}");
        return leap ? LeapYear : Year;
    }

    /// <summary>Whether some rows have a column of dates. Numbers that could be dates count only if they run one way.</summary>
    private static bool HasDates(List<Row> rows) =>
        rows.Count > 0 && Enumerable.Range(0, rows[rows.Count / 2].Width).Any(column =>
        {
            int likeness = rows.Sum(row => StampFormat.Likeness(row[column]));
            int falls = rows.Zip(rows.Skip(1)).Count(pair => Number(pair.Second[column]) < Number(pair.First[column]));
            return likeness > rows.Count || (2 * likeness > rows.Count && (falls <= 1 || falls >= rows.Count - 2));
        });

    private static double? Number(ReadOnlySpan<char> cell) =>
        Numbers.TryParse(cell, cell.Contains(',') ? DecimalMark.Comma : DecimalMark.Point, out double number, out _)
            ? number
            : null;

    private static string Text(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);

    [GeneratedRegex("^((test |total |run )?time|elapsed( time)?|t|zeit) (in )?"
        + "(?<unit>s|sec(ond)?s?|min(ute)?s?|h|h(ou)?rs?|d|days?)$|^(?<unit>seconds|minutes|hours?|days)$")]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"^(?<date>[0-9]{1,2}[./-][0-9]{1,2}|\p{L}{3,9} [0-9]{1,2}|[0-9]{1,2}[ -]\p{L}{3,9})[.,]? +"
        + "(?<time>[0-9]{1,2}:[0-9]{2}.*)$")]
    private static partial Regex Yearless();

    [GeneratedRegex(@"^(29[./ -](0?2|feb\p{L}*)|(0?2|feb\p{L}*)[./ -]29)\b", AnyCase)]
    private static partial Regex LeapDay();
}
