namespace Bess.Optimization.MarketData;

/// <summary>
/// The grammar of dates, times, offsets and intervals. <see cref="DateTime.Parse(string)"/> will not do: it swaps day and
/// month as it sees fit, fills in today's date, and knows neither 24:00 nor the abbreviations of zones.
/// </summary>
internal ref partial struct StampScanner(ReadOnlySpan<char> text, StampFormat format)
{
    private const string DateMarks = "-/., 年月";
    private ReadOnlySpan<char> rest = text;

    public bool DateAndTime(out Stamp stamp)
    {
        if (!Instant(out stamp))
        {
            return false;
        }

        if (!rest.IsEmpty && RangeMark())
        {
            StampScanner dated = this;
            if (dated.Instant(out Stamp end) && dated.rest.IsEmpty)
            {
                stamp.Length = stamp.Until(end);
                return true;
            }

            return EndTime(ref stamp);
        }

        return rest.IsEmpty;
    }

    public bool TimeOfDay(out Stamp stamp)
    {
        stamp = default;
        bool bareNumber = rest.Length != "1300".Length && !rest.ContainsAnyExceptInRange('0', '9');
        bool decimalNumber = rest.Contains('.') && !rest.ContainsAnyExceptInRange('.', '9');
        return !bareNumber && !(decimalNumber && rest is not [.., '.', _, '0' or '5']) && Time(ref stamp)
            && (rest.IsEmpty || (RangeMark() && EndTime(ref stamp)));
    }

    private bool RangeMark()
    {
        Skip(" ");
        bool found = Take("-") || Take("/") || Take("to") || Take("bis");
        Skip(" ");
        return found && !rest.IsEmpty;
    }

    private bool EndTime(ref Stamp start)
    {
        Stamp end = new(start.Clock - start.TimeOfDay);
        bool read = Time(ref end) && rest.IsEmpty;
        start.Length = (start.Until(end) + TimeSpan.TicksPerDay) % TimeSpan.TicksPerDay;
        return read;
    }

    private bool Instant(out Stamp stamp)
    {
        stamp = default;
        if (!Date(ref stamp))
        {
            return false;
        }

        Skip(" ,.Tt_:日");
        return rest is not [>= '0' and <= '9', ..] || Time(ref stamp);
    }

    private bool Date(ref Stamp stamp)
    {
        int month = 0;
        if (rest is [var initial, ..] && char.IsLetter(initial))
        {
            // A word before the date is its month or its weekday.
            ReadOnlySpan<char> word = Letters();
            Skip(DateMarks);
            month = CalendarNames.Month(word);
            if (month == 0)
            {
                return CalendarNames.IsWeekday(word) && Date(ref stamp);
            }
        }

        if (month == 0 && DigitsAhead() is 8 or 10 or 12 or 14)
        {
            int year = Digits(4);
            return year is >= 1990 and < 2100 && SetDate(ref stamp, year, Digits(2), Digits(2));
        }

        int firstWidth = DigitsAhead();
        int first = Digits(4);
        _ = Take("st") || Take("nd") || Take("rd") || Take("th");
        if (first < 0 || !Skip(DateMarks))
        {
            return false;
        }

        int second = 0;
        if (month == 0)
        {
            month = DigitsAhead() > 0 ? 0 : CalendarNames.Month(Letters());
            second = month == 0 ? Digits(2) : month;
            if (second <= 0 || !Skip(DateMarks))
            {
                return false;
            }
        }

        if (firstWidth == 4 || (month == 0 && format.Order == DateOrder.YearFirst))
        {
            return SetDate(ref stamp, FullYear(first), second, Digits(2));
        }

        int lastWidth = DigitsAhead();
        int last = FullYear(Digits(4));
        (stamp.NeedsOrder, stamp.HasShortYear) = (month == 0, month == 0 && lastWidth == 2);
        return lastWidth is 2 or 4 && (month, format.Order) switch
        {
            ( > 0, _) => SetDate(ref stamp, last, month, first),
            (_, DateOrder.DayFirst) => SetDate(ref stamp, last, second, first),
            (_, DateOrder.MonthFirst) => SetDate(ref stamp, last, first, second),
            _ => first == second && SetDate(ref stamp, last, first, second),
        };
    }

    private static int FullYear(int year) => year >= 100 ? year : year + (year < 80 ? 2000 : 1900);

    private static bool SetDate(ref Stamp stamp, int year, int month, int day)
    {
        bool valid = year is >= Limits.FirstYear and <= Limits.LastYear && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        stamp.Clock = valid ? new DateTime(year, month, day).Ticks : 0;
        return valid;
    }

    /// <summary>Adds a time of day to the stamp, to the nearest second.</summary>
    private bool Time(ref Stamp stamp)
    {
        bool packed = DigitsAhead() is 4 or 6;
        int hour = Digits(2);
        RepeatMark(ref stamp);
        int minute = packed || TakeBeforeDigit(":.h") ? Sixtieths() : 0;
        int second = (packed && DigitsAhead() > 0) || TakeBeforeDigit(":.") ? Sixtieths() : 0;
        if (hour < 0 || minute < 0 || second < 0)
        {
            return false;
        }

        if (TakeBeforeDigit(".,"))
        {
            second += rest[0] >= '5' ? 1 : 0;
            rest = rest[DigitsAhead()..];
        }

        RepeatMark(ref stamp);
        Skip(" ");
        if (rest is ['a' or 'A' or 'p' or 'P', ..])
        {
            bool afternoon = Take("pm") || Take("p.m.");
            if (afternoon || Take("am") || Take("a.m."))
            {
                hour = hour <= 12 ? (hour % 12) + (afternoon ? 12 : 0) : int.MaxValue;
            }
        }

        _ = Take("Uhr") || Take("h");
        long seconds = (((hour * 60L) + minute) * 60) + second;
        stamp.Clock += seconds * TimeSpan.TicksPerSecond;
        stamp.ClosesDay = hour == 24;
        return seconds <= TimeSpan.SecondsPerDay && Offset(ref stamp);
    }

    /// <summary>Reads the mark that tells the two hours of one number apart, if it stands alone and starts no word.</summary>
    private void RepeatMark(ref Stamp stamp)
    {
        ReadOnlySpan<char> ahead = rest.TrimStart(' ');
        if (ahead is [var mark, .. var after] && after is [] or [':' or ' ', ..] && Numbers.MarksRepeat(mark) is { } second)
        {
            stamp.IsRepeat = second;
            rest = after;
        }
    }

    private bool Offset(ref Stamp stamp)
    {
        Skip(" (");
        StampScanner named = this;
        if (named.Letters() is { IsEmpty: false } name && ZoneNames.Offset(name) is { } known)
        {
            rest = named.rest;
            stamp.OffsetMinutes = known;
        }

        if (rest is ['+' or '-', >= '0' and <= '9', ..] && !(rest[0] == '-' && (format.DashIsRange || IsDateAhead())))
        {
            int sign = rest[0] == '-' ? -1 : 1;
            rest = rest[1..];
            int hours = Digits(2);
            int minutes = TakeBeforeDigit(":") || DigitsAhead() > 0 ? Sixtieths() : 0;
            stamp.OffsetMinutes = sign * ((hours * 60) + minutes);
            if (minutes < 0 || (hours * 60) + minutes > 14 * 60)
            {
                return false;
            }
        }

        Skip(") ");
        if (stamp.OffsetMinutes is not null && rest is ['[', .., ']'])
        {
            rest = [];
        }

        return true;
    }

    private readonly bool IsDateAhead() => rest.Length > "-00:00".Length && (this with { rest = rest[1..] }).Instant(out _);
}
