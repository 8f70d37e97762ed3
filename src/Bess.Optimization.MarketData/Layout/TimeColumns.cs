using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The columns that together give a row's time.</summary>
internal sealed class TimeColumns
{
    private readonly HashSet<Column> used = [];
    private readonly Header header;
    private readonly string? utcColumn;

    public TimeColumns(Layout layout)
    {
        (IFileOptions options, Findings findings) = (layout.Options, layout.Findings);
        header = layout.Header;
        utcColumn = layout.Publisher.UtcColumn;
        Column[] dates = [.. header.Columns.Where(HoldsDates)];
        used.UnionWith(dates);
        if (options.TimeColumn is null && header.DateColumn.Says(Words.Year()) && !dates.Contains(header.DateColumn))
        {
            (Date, Month, Day) = (Take(Words.Year()) ?? header.DateColumn, Take(Words.Month()), Take(Words.Day()));
        }
        else
        {
            dates = dates.Length > 0 ? dates : [header.DateColumn];
            Date = options.TimeColumn is { } name ? header.Choose(name, "--time-column", findings) : ChooseDate(dates, findings);
            used.Add(Date);
            Column[] others = [.. dates.Where(column => column != Date && HasTime(column) && !column.Says(Words.Bookkeeping()))];
            (bool ends, bool absolute) = (Date.Says(Words.End()), IsAbsolute(Date));
            End = ends ? null : Array.Find(others, column => IsEndOf(Date, column) && IsAbsolute(column) == absolute);
            Local = absolute ? Array.Find(others, column => !IsAbsolute(column) && column.Says(Words.End()) == ends) : null;
        }

        Zone = Take(Words.Zone(), cell => ZoneNames.OffsetInCell(cell) is not null || MarketTime.FindZone($"{cell}") is not null);
        if (!HasTime(Date))
        {
            FindTimeOfDay();
        }

        RepeatFlag = header.Matching(layout.Publisher.RepeatFlag ?? "repeatedhour(flag)?").FirstOrDefault();
    }

    /// <summary>The date, with or without a time; the year where <see cref="Month"/> and <see cref="Day"/> stand apart.</summary>
    public Column Date { get; }

    public Column? Month { get; }

    public Column? Day { get; }

    /// <summary>The time of day, where it stands apart from the date.</summary>
    public Column? Time { get; private set; }

    /// <summary>The end of the interval, written as its start is.</summary>
    public Column? End { get; private set; }

    /// <summary>The same instant on the local clock, where <see cref="Date"/> is in UTC.</summary>
    public Column? Local { get; }

    /// <summary>The hour as a whole number.</summary>
    public Column? Hour { get; private set; }

    public Column? Minute { get; private set; }

    /// <summary>The number of the interval: within the hour if there is an <see cref="Hour"/>, else within the day.</summary>
    public Column? Period { get; private set; }

    /// <summary>The zone or offset of each row.</summary>
    public Column? Zone { get; }

    public Column? RepeatFlag { get; }

    /// <summary>The columns that make up the stamp, from the largest unit to the smallest.</summary>
    public IEnumerable<Column> Parts => new[] { Date, Month, Day, Time, Hour, Minute, Period }.OfType<Column>();

    /// <summary>Whether no time of day was found, in the date or beside it.</summary>
    public bool AreDatesAlone => !HasTime(Date) && (Time ?? Hour ?? Period) is null;

    public static StampFormat FormatOf(Column column)
    {
        StampFormat format = new(Counts: !column.Values.Any(value => StampFormat.Likeness(value) == 2)
            && column.Values.Count(value => new StampFormat().TryParse(value, out _)) < 0.9 * column.Values.Length);

        // In 13:00-14:00, the second time moves on from row to row, as no offset does.
        StampFormat ranged = format with { DashIsRange = true };
        long[] lengths = [.. Stamps(column, ranged).Select(stamp => stamp.Length)];
        return lengths.Length > 0 && lengths[0] is > 0 and <= TimeSpan.TicksPerHour
            && lengths.Count(length => length == lengths[0]) > 0.9 * lengths.Length
            && Stamps(column, ranged).DistinctBy(stamp => stamp.TimeOfDay).Count() > 1 ? ranged : format;
    }

    public bool Uses(Column column) => used.Contains(column);

    private static IEnumerable<Stamp> Stamps(Column column, StampFormat format)
    {
        foreach (string value in column.Values)
        {
            if (format.TryParseInAnyOrder(value, out Stamp stamp))
            {
                yield return stamp;
            }
        }
    }

    private static IEnumerable<Stamp> Stamps(Column column) => Stamps(column, FormatOf(column));

    /// <summary>Whether a column's dates come with more than one time of day.</summary>
    public static bool HasTimesOfDay(Column column) => Stamps(column).DistinctBy(stamp => stamp.TimeOfDay).Count() > 1;

    private static bool HasTime(Column column) =>
        Stamps(column).Any(stamp => stamp.TimeOfDay != 0 || stamp.OffsetMinutes is not null || stamp.Length != 0);

    private bool IsAbsolute(Column column) =>
        Stamps(column).Take(1).Any(stamp => stamp.OffsetMinutes is not null) || Publisher.Matches(column.Key, utcColumn)
        || TimeZoneInfo.Utc.Equals(ZoneNames.InHeader(column.FullName)?.Zone);

    private static bool IsEndOf(Column start, Column other) =>
        other.Says(Words.End())
        || (!other.IsNamed && start.Values is [var first, var next, ..] && first != next
            && other.Values.FirstOrDefault() == next);

    private static IEnumerable<long> Instants(Column column) =>
        Stamps(column).Select(stamp => stamp.Clock - ((stamp.OffsetMinutes ?? 0) * TimeSpan.TicksPerMinute));

    private static bool IsTimeOfDay(ReadOnlySpan<char> cell) => StampFormat.TryParseTime(cell, out _);

    private bool HoldsDates(Column column) =>
        column.Mostly(cell => StampFormat.Likeness(cell) == 2)
        || (column.Mostly(cell => StampFormat.Likeness(cell) > 0) && !column.Says(Words.Price())
            && (column.Says(Words.Time()) || (!column.IsNamed && IsEndOf(header.DateColumn, column))
                || (!column.IsNamed && column == header.DateColumn)));

    private Column ChooseDate(Column[] dates, Findings findings)
    {
        Func<Column, bool>[] preferences =
        [
            column => !column.Says(Words.Bookkeeping()),
            HasTime,
            IsAbsolute,
            column => !dates.Any(start => start != column && IsEndOf(start, column)),
            column => column.Says(Words.Start()),
        ];
        Column[] best = preferences.Aggregate(
            dates, (left, prefer) => left.Where(prefer).ToArray() is [_, ..] preferred ? preferred : left);
        return best.Skip(1).All(column => Instants(column).SequenceEqual(Instants(best[0])))
            ? Array.Find(best, column => Stamps(column).Any(stamp => stamp.OffsetMinutes is not (null or 0))) ?? best[0]
            : throw findings.Error(
                header.Line,
                $"several columns may hold the times. Choose one with --time-column: {header.List(best)}.");
    }

    private void FindTimeOfDay()
    {
        // 13.15 and 1315 are times only under a header that says so.
        Column[] times = [.. header.Columns
            .Where(column => !used.Contains(column) && column.Mostly(IsTimeOfDay) && !column.Says(Words.Bookkeeping()))
            .Where(column => !column.Mostly(Numbers.IsNumber)
                || (column.Says(Words.Hour()) && !column.Says(Words.Price())))];
        used.UnionWith(times);
        Time = times.OrderBy(column => column.Says(Words.End())).FirstOrDefault();
        if (Time is not null)
        {
            End = Array.Find(times, column => column != Time && IsEndOf(Time, column));
            return;
        }

        Hour = Take(Words.Hour(), Numbers.IsWhole);
        Minute = Hour is null ? null : Take(Words.Minute(), Numbers.IsWhole);
        Period = Minute is null ? Take(Words.Period(), Numbers.IsWhole) : null;

        // Whatever its header, a column after the date that counts up within a day numbers the day's intervals.
        if ((Hour ?? Period) is null && Day is null && Date.Values is [var first, var second, ..] && first == second)
        {
            Period = header.Columns.Skip(Date.Index + 1).SkipLast(1).Where(column => !column.Says(Words.Price()))
                .FirstOrDefault(column => column.Values is ["0", "1", ..] or ["1", "2", ..]);
            used.UnionWith(Parts);
        }
    }

    private Column? Take(Regex name, Column.CellTest? test = null)
    {
        Column? found = header.Columns.FirstOrDefault(column =>
            !used.Contains(column) && column.Says(name) && !column.Says(Words.Price()) && column.Mostly(test ?? Numbers.IsWhole));
        if (found is not null)
        {
            used.Add(found);
        }

        return found;
    }
}
