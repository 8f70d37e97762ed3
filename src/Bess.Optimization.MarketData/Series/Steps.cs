namespace Bess.Optimization.MarketData;

/// <summary>Finds how long each value holds, and lays the values out at equal steps.</summary>
internal static class Steps
{
    private const long Minute = TimeSpan.TicksPerMinute;

    /// <summary>Wider spacing that lasts this long is a longer step. Less of it is prices with gaps between them.</summary>
    private const long LongerStepSpan = 6 * TimeSpan.TicksPerHour;

    public static long CommonDivisor(long one, long other) => other == 0 ? one : CommonDivisor(other, one % other);

    /// <summary>The quotes that are not blank, each with its start and its length.</summary>
    public static Span<Quote> Measure(Span<Quote> quotes, bool ends, int? stepMinutes, Findings findings)
    {
        // Seen backwards in time, the ends of intervals are their starts.
        if (ends)
        {
            Mirror(quotes);
        }

        long finest = stepMinutes * Minute ?? FinestStep(quotes, findings);
        List<(long Time, int Line)> blanks = [];
        int count = 0;
        for (int i = 0; i < quotes.Length; i++)
        {
            if (quotes[i].IsBlank)
            {
                blanks.Add((quotes[i].Time, quotes[i].Line));
                continue;
            }

            // A stated length does not count where the next row is blank, for hourly prices are at times put in the first of
            // four rows; nor where it runs into the next row, as one written across a change of the clocks does.
            bool doubtful = i + 1 < quotes.Length
                && (quotes[i + 1].IsBlank || quotes[i].Time + quotes[i].Length > quotes[i + 1].Time);
            quotes[count++] = quotes[i] with { Minutes = (short)(stepMinutes ?? (doubtful ? 0 : quotes[i].Minutes)) };
        }

        quotes = quotes[..count];
        InferLengths(quotes, finest);
        ReportBlanks(quotes, blanks, findings);
        if (ends)
        {
            Mirror(quotes);
            foreach (ref Quote quote in quotes)
            {
                quote.Time -= quote.Length;
            }
        }

        return quotes;
    }

    /// <summary>The values at the finest of their steps.</summary>
    public static (long Start, long Step, double[] Values) Spread(
        ReadOnlySpan<Quote> quotes, TimeZoneInfo zone, Findings findings)
    {
        (long start, long step, int change) = (quotes[0].Time, quotes[0].Length, 0);
        for (int i = 1; i < quotes.Length; i++)
        {
            step = CommonDivisor(step, quotes[i].Length);
            change = change == 0 && quotes[i].Minutes != quotes[0].Minutes ? i : change;
        }

        double[] values = Segment.Allocate(start, quotes[^1].Time + quotes[^1].Length, step, findings);
        long reached = start;
        foreach (Quote quote in quotes)
        {
            if ((quote.Time - start) % step != 0 || quote.Time < reached
                || quote.Time + quote.Length > start + (values.Length * step))
            {
                throw OffStep(quote, step, findings);
            }

            values.AsSpan((int)((quote.Time - start) / step), (int)(quote.Length / step)).Fill(quote.Value);
            reached = quote.Time + quote.Length;
        }

        if (change > 0)
        {
            findings.Warn($"The step changes from {quotes[0].Minutes} to {quotes[change].Minutes} minutes at "
                + $"{ZoneClock.Show(quotes[change].Time, zone):yyyy-MM-dd HH:mm zzz} (line {quotes[change].Line}). The series "
                + $"has steps of {step / Minute} minutes, and each {findings.Subject.One} holds for its whole interval.");
        }

        return (start, step, values);
    }

    private static void Mirror(Span<Quote> quotes)
    {
        quotes.Reverse();
        foreach (ref Quote quote in quotes)
        {
            quote.Time = -quote.Time;
        }
    }

    /// <summary>The spacing that all the rows keep to, blank ones too. One stray row does not set it.</summary>
    private static long FinestStep(ReadOnlySpan<Quote> quotes, Findings findings)
    {
        Dictionary<long, int> spacings = [];
        for (int i = 0; i < quotes.Length; i++)
        {
            long distance = i + 1 < quotes.Length ? quotes[i + 1].Time - quotes[i].Time : long.MaxValue;
            long spacing = quotes[i].Minutes > 0 ? Math.Min(quotes[i].Length, distance) : distance;
            if (spacing < long.MaxValue)
            {
                spacings[spacing] = spacings.GetValueOrDefault(spacing) + 1;
            }
        }

        if (spacings.Count == 0)
        {
            throw findings.Error(
                quotes[0].Line,
                $"one row does not show how long its {findings.Subject.One} holds. Give the minutes with --step, "
                    + $"such as --step 60.");
        }

        long usual = spacings.MaxBy(spacing => (spacing.Value, -spacing.Key)).Key;
        long step = spacings.Keys.Aggregate(CommonDivisor);
        int seen = spacings.GetValueOrDefault(step);
        if (step != usual && (step < 5 * Minute || seen < (usual > TimeSpan.TicksPerHour ? 1 : 2)))
        {
            for (int i = 1; i < quotes.Length; i++)
            {
                if ((quotes[i].Time - quotes[i - 1].Time) % usual != 0)
                {
                    throw OffStep(quotes[i], usual, findings);
                }
            }
        }

        return step % Minute == 0 && TimeSpan.TicksPerDay % step == 0
            ? step
            : throw findings.Error(
                quotes[1].Line,
                $"the rows are {(double)step / Minute:0.###} minutes apart. The step must be a whole number of minutes that "
                    + $"divides a day; if rows are missing, give it with --step.");
    }

    /// <summary>Gives each quote without a length the spacing of the even stretch that it stands in or follows.</summary>
    private static void InferLengths(Span<Quote> quotes, long finest)
    {
        long current = 0;
        for (int from = 0, to; from < quotes.Length - 1; from = to)
        {
            long spacing = quotes[from + 1].Time - quotes[from].Time;
            for (to = from + 1; to + 1 < quotes.Length && quotes[to + 1].Time - quotes[to].Time == spacing;)
            {
                to++;
            }

            bool atEdge = from == 0 || to == quotes.Length - 1;
            bool mayBeStep = TimeSpan.TicksPerHour % spacing == 0 && spacing % finest == 0;
            bool lasts = (to - from) * spacing >= LongerStepSpan || (atEdge && to - from >= 2 && spacing >= 3 * finest);
            bool isStep = spacing == finest || (mayBeStep && lasts);
            if (isStep && current == 0)
            {
                SetLengths(quotes, 0, from, spacing, finest);
            }

            current = isStep ? spacing : current == 0 || spacing % current == 0 ? current : finest;
            if (current > 0)
            {
                SetLengths(quotes, from, to, current, finest);
            }
        }

        SetLengths(quotes, 0, quotes.Length, current > 0 ? current : finest, finest);
    }

    private static void SetLengths(Span<Quote> quotes, int from, int to, long length, long finest)
    {
        for (int i = from; i < to; i++)
        {
            if (quotes[i].Minutes == 0)
            {
                bool fits = i + 1 == quotes.Length || (quotes[i + 1].Time - quotes[i].Time) % length == 0;
                quotes[i].Minutes = (short)((fits ? length : finest) / Minute);
            }
        }
    }

    /// <summary>Accounts for the blank rows that do not end up as gaps.</summary>
    private static void ReportBlanks(ReadOnlySpan<Quote> quotes, List<(long Time, int Line)> blanks, Findings findings)
    {
        (LineTally outside, LineTally covered) = (new(), new());
        int i = 0;
        foreach ((long time, int line) in blanks)
        {
            while (i < quotes.Length && quotes[i].Time + quotes[i].Length <= time)
            {
                i++;
            }

            (i == quotes.Length || time < quotes[0].Time ? outside : time > quotes[i].Time ? covered : null)?.Add(line);
        }

        if (outside.Count > 0)
        {
            findings.Warn($"Left out for want of a {findings.Subject.One}, before the first or after the last: {outside}.");
        }

        if (covered.Count > 0)
        {
            findings.Warn($"The {findings.Subject.Many} are evenly spaced with empty rows between them, so each is read as "
                + $"holding until the next. That covers {covered}; to keep those as gaps, give their step with --step.");
        }
    }

    private static InvalidInputException OffStep(Quote quote, long step, Findings findings) =>
        findings.Error(quote.Line, $"the time does not keep to the step of {(double)step / Minute:0.###} minutes. "
            + $"Correct it or remove the row, or give the right step with --step.");
}
