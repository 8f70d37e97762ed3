namespace Bess.Optimization.MarketData;

/// <summary>Reads the time of each row from its <see cref="TimeColumns"/>.</summary>
internal sealed class TimeReader
{
    private readonly TimeColumns columns;
    private readonly StampFormat format;
    private readonly StampFormat localFormat;
    private readonly Numbering? numbering;
    private readonly bool withinHour;
    private (long Clock, int Rising) last;
    private bool anyMidnight;
    private bool anyClosingDay;

    public TimeReader(Layout layout, TimeColumns columns)
    {
        IFileOptions options = layout.Options;
        withinHour = layout.Publisher.StampsWithinHour;
        this.columns = columns;
        format = TimeColumns.FormatOf(columns.Date);
        DateOrder? order = columns.Month is not null ? null
            : options.DateOrder ?? Spelling.FindDateOrder(layout, columns.Date, format);
        format = format with { Order = order, KeepsSeconds = layout.Findings.Subject.AreSamples };
        localFormat = columns.Local is null ? default : TimeColumns.FormatOf(columns.Local) with { Order = format.Order };
        Column label = columns.Time ?? columns.Hour ?? columns.Period ?? columns.Date;
        Stated = options.Stamps ?? (label.Says(Words.Start()) ? StampPosition.Start
            : label.Says(Words.End()) ? StampPosition.End
            : layout.Publisher.Stamps);
        numbering = (columns.Hour ?? columns.Period) is null ? null : Numbering.Find(layout, columns, Stated);
    }

    /// <summary>Which end of its interval a time marks, where the options, the header or the publisher say.</summary>
    public StampPosition? Stated { get; }

    /// <summary>Whether hours or intervals are given by number. Those are turned into the starts of their intervals.</summary>
    public bool IsNumbered => numbering is not null;

    /// <summary>Whether the days read so far run up to 24:00 and never start at 00:00.</summary>
    public bool DaysCloseAt24 => anyClosingDay && !anyMidnight;

    public DateOrder? Order => format.Order;

    public bool TryRead(Row row, out Quote quote)
    {
        quote = new Quote { Line = row.Line };
        if (!TryReadDate(row, out Stamp stamp) || (columns.Time is { } time && !TryAddTime(row[time.Index], ref stamp)))
        {
            return false;
        }

        if (numbering is not null)
        {
            if (numbering.SinceMidnight(row) is not { } elapsed)
            {
                return false;
            }

            (stamp.Clock, stamp.Length) = (stamp.Clock - stamp.TimeOfDay + elapsed, numbering.Length);
            stamp.IsRepeat = numbering.IsRepeat(row);
            quote.IsPastMidnight = elapsed >= TimeSpan.TicksPerDay;
        }

        stamp.Clock -= withinHour ? stamp.Clock % TimeSpan.TicksPerHour : 0;

        if (columns.End is { } end)
        {
            stamp.Length = LengthUntil(row[end.Index], stamp);

            // From 00:00:01 to 00:30:00 is the half hour from midnight.
            bool startsLate = stamp.Clock % TimeSpan.TicksPerMinute == TimeSpan.TicksPerSecond
                && (stamp.Clock + stamp.Length) % TimeSpan.TicksPerMinute == 0;
            stamp.Clock -= startsLate ? TimeSpan.TicksPerSecond : 0;
        }

        if (columns.Zone is { } zone && stamp.OffsetMinutes is null)
        {
            stamp.OffsetMinutes = ZoneNames.OffsetInCell(row[zone.Index]);
        }

        if (columns.Local is { } local)
        {
            MoveToLocalClock(row[local.Index], ref stamp);
        }

        CloseDay(ref stamp);
        anyClosingDay |= stamp.ClosesDay;
        anyMidnight |= stamp.TimeOfDay == 0 && !stamp.ClosesDay;
        (quote.Time, quote.OffsetMinutes, quote.Minutes) = (stamp.Clock, (short?)stamp.OffsetMinutes, Minutes(stamp.Length));
        quote.IsRepeat = stamp.IsRepeat
            || (columns.RepeatFlag is { } flag && row[flag.Index] is ['Y' or 'y' or 'T' or 't' or '1', ..]);
        return true;
    }

    /// <summary>A stated length in minutes, also where the end is written as 00:59; 0 if it cannot be an interval's.</summary>
    private static short Minutes(long length)
    {
        long minutes = (length + TimeSpan.TicksPerSecond) / TimeSpan.TicksPerMinute;
        minutes += minutes % 5 == 4 ? 1 : 0;
        return minutes > 0 && MarketTime.MinutesPerDay % minutes == 0 ? (short)minutes : default;
    }

    private bool TryReadDate(Row row, out Stamp stamp) => columns is { Month: { } month, Day: { } day }
        ? new StampFormat().TryParse($"{DatePart(row, columns.Date)}-{DatePart(row, month)}-{DatePart(row, day)}", out stamp)
        : format.TryParse(row[columns.Date.Index], out stamp);

    private static string DatePart(Row row, Column column) =>
        Numbers.Ordinal(row[column.Index]) is var (number, _) ? Message.Of($"{number}") : row[column.Index].ToString();

    /// <summary>Some meters close a day with 00:00 under that same day's date. Their days never start with it.</summary>
    private void CloseDay(ref Stamp stamp)
    {
        const int fewestRising = 12;
        if (!anyMidnight && stamp.TimeOfDay == 0 && last.Rising >= fewestRising && last.Clock - stamp.Clock is var late
            && late is >= 23 * TimeSpan.TicksPerHour and < TimeSpan.TicksPerDay)
        {
            stamp.Clock += TimeSpan.TicksPerDay;
            stamp.ClosesDay = true;
        }

        last = (stamp.Clock, stamp.Clock > last.Clock ? last.Rising + 1 : 0);
    }

    private long LengthUntil(ReadOnlySpan<char> cell, Stamp start) =>
        columns.Time is null ? (format.TryParse(cell, out Stamp end) ? start.Until(end) : 0)
        : StampFormat.TryParseTime(cell, out end) ? (end.Clock - start.TimeOfDay + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay
        : 0;

    private static bool TryAddTime(ReadOnlySpan<char> cell, ref Stamp stamp)
    {
        bool read = StampFormat.TryParseTime(cell, out Stamp time);
        stamp = time with { Clock = stamp.Clock - stamp.TimeOfDay + time.Clock };
        return read;
    }

    /// <summary>Where the instant is written with no order of day and month, the local date has the one that fits it.</summary>
    private bool TryParseLocal(ReadOnlySpan<char> cell, Stamp instant, out Stamp local) =>
        localFormat.Order is not null
            ? localFormat.TryParse(cell, out local)
            : ((localFormat with { Order = DateOrder.DayFirst }).TryParse(cell, out local)
                    && Math.Abs(local.Clock - instant.Clock) < TimeSpan.TicksPerDay)
                || (localFormat with { Order = DateOrder.MonthFirst }).TryParse(cell, out local);

    /// <summary>Restates an instant on the local clock, so that the offsets can show the market's zone.</summary>
    private void MoveToLocalClock(ReadOnlySpan<char> cell, ref Stamp stamp)
    {
        stamp.OffsetMinutes ??= 0;
        if (stamp.OffsetMinutes == 0 && TryParseLocal(cell, stamp, out Stamp local)
            && local.Clock - stamp.Clock is var ahead && Math.Abs(ahead) <= 14 * TimeSpan.TicksPerHour
            && ahead % (15 * TimeSpan.TicksPerMinute) == 0)
        {
            (stamp.Clock, stamp.OffsetMinutes) = (local.Clock, (int)(ahead / TimeSpan.TicksPerMinute));
        }
    }
}
