namespace Bess.Optimization.MarketData;

/// <summary>Turns clock times into instants, through daylight saving in both directions.</summary>
internal sealed class Instants(MarketZone zone, bool ends, bool numbered, Findings findings)
{
    private readonly TimeZoneInfo written = zone.Clock ?? TimeZoneInfo.Utc;
    private readonly ZoneClock clock = new(zone.Clock ?? TimeZoneInfo.Utc);

    /// <summary>The quotes in UTC and in order, without the empty rows that some files keep for a skipped hour.</summary>
    public Span<Quote> Place(Span<Quote> quotes, bool trustOffsets)
    {
        if (!trustOffsets)
        {
            MendOffsets(quotes);
        }

        if (numbered)
        {
            PlaceCountedDays(quotes);
        }

        (int rises, int falls) = Direction(quotes);
        bool shuffled = Math.Min(rises, falls) > (quotes.Length / 10) + 2;
        if (!shuffled)
        {
            MarkStepsBack(quotes, backwards: falls > rises);
            RefuseUnexplainedStepsBack(quotes, backwards: falls > rises);
        }

        Dictionary<long, List<int>> repeated = [];
        int count = 0;
        foreach (Quote quote in quotes)
        {
            (long First, long Second)? offsets = quote.Offset is { } stated ? (stated, stated) : Offsets(quote.Time);
            if (offsets is not var (first, second))
            {
                if (double.IsNaN(quote.Value))
                {
                    continue;
                }

                throw findings.Error(
                    quote.Line,
                    $"{new DateTime(quote.Time):yyyy-MM-dd HH:mm} does not exist in {written.Id}, whose clocks skip that hour. "
                        + $"{IgnoringSummer(quote)}");
            }

            if (first != second)
            {
                (repeated.TryGetValue(quote.Time, out List<int>? rows) ? rows : repeated[quote.Time] = []).Add(count);
            }

            quotes[count++] = first == second ? quote with { Time = quote.Time - first } : quote;
        }

        quotes = quotes[..count];
        PlaceRepeatedHours(quotes, repeated, backwards: falls > rises, shuffled);
        quotes.Sort();
        return quotes;
    }

    private static (int Rises, int Falls) Direction(ReadOnlySpan<Quote> quotes)
    {
        (int rises, int falls) = (0, 0);
        for (int i = 1; i < quotes.Length; i++)
        {
            rises += quotes[i].Time > quotes[i - 1].Time ? 1 : 0;
            falls += quotes[i].Time < quotes[i - 1].Time ? 1 : 0;
        }

        return (rises, falls);
    }

    private string IgnoringSummer(Quote quote) => zone.IsCertain
        ? "Remove the row, or write the times with their offsets."
        : $"If the file ignores daylight saving, give its offset, such as --zone {ZoneClock.StandardTime(written, quote.Time).Id}.";

    /// <summary>Where the rows step back once within a repeated hour, those after the step are in its second pass.</summary>
    private void MarkStepsBack(Span<Quote> quotes, bool backwards)
    {
        for (int from = 0, to; from < quotes.Length; from = to + 1)
        {
            (int steps, int split) = (0, 0);
            for (to = from; to < quotes.Length && IsInRepeatedHour(quotes[to]); to++)
            {
                if (to > from && (backwards ? quotes[to].Time > quotes[to - 1].Time : quotes[to].Time < quotes[to - 1].Time))
                {
                    (steps, split) = (steps + 1, to);
                }
            }

            if (steps == 1 && !quotes[from..to].Any(quote => quote.IsRepeat))
            {
                foreach (ref Quote quote in backwards ? quotes[from..split] : quotes[split..to])
                {
                    quote.IsRepeat = true;
                }
            }
        }
    }

    /// <summary>Uneven samples of a repeated hour do not collide. Sorted into one another, they would pass for many cycles.</summary>
    private void RefuseUnexplainedStepsBack(ReadOnlySpan<Quote> quotes, bool backwards)
    {
        for (int i = 1; findings.Subject.AreSamples && !zone.IsCertain && !written.SupportsDaylightSavingTime && i < quotes.Length; i++)
        {
            long back = (quotes[i - 1].Time - quotes[i].Time) * (backwards ? -1 : 1);
            DateTime time = new(quotes[i].Time);
            if (quotes[i].OffsetMinutes is null && back is > TimeSpan.TicksPerMinute and < TimeSpan.TicksPerHour
                && time is { DayOfWeek: DayOfWeek.Sunday, Hour: < 4 } && ZoneClock.AnyThatRepeats(time.Ticks) is { } shifting)
            {
                throw findings.Error(quotes[i].Line, $"the time steps to {time:yyyy-MM-dd HH:mm}, as when the clocks go back. "
                    + $"Give the file's time zone, such as --zone {shifting.Id}.");
            }
        }
    }

    private bool IsInRepeatedHour(Quote quote) =>
        quote.OffsetMinutes is null && Offsets(quote.Time) is var (first, second) && first != second;

    /// <summary>An interval that ends as the clocks change may be stamped with the time before the change or after it.</summary>
    private (long First, long Second)? Offsets(long time)
    {
        (long First, long Second)? at = clock.Offsets(time);
        return ends && clock.Offsets(time - 1) is { } justBefore ? (justBefore.First, at?.Second ?? justBefore.Second) : at;
    }

    /// <summary>Of the rows with one clock time, the earlier half in the file's direction belong to the first hour.</summary>
    private void PlaceRepeatedHours(Span<Quote> quotes, Dictionary<long, List<int>> repeated, bool backwards, bool shuffled)
    {
        LineTally guessed = new();
        foreach ((long time, List<int> rows) in repeated)
        {
            (long first, long second) = Offsets(time).GetValueOrDefault();
            bool flagged = false;
            foreach (int row in rows)
            {
                flagged |= quotes[row].IsRepeat;
            }

            for (int i = 0; i < rows.Count; i++)
            {
                ref Quote quote = ref quotes[rows[backwards ? rows.Count - 1 - i : i]];
                long usual = rows.Count == 1 ? clock.Offsets(time)?.First ?? first : first;
                quote.Time -= (flagged ? quote.IsRepeat : 2 * i >= rows.Count) ? second : usual;
                if (shuffled && !flagged)
                {
                    guessed.Add(quote.Line);
                }
            }
        }

        if (guessed.Count > 0)
        {
            findings.Warn($"The rows are in no order, and nothing says which of the two repeated hours is meant in {guessed}. The row that comes {(backwards ? "last" : "first")} in the file is read as the earlier.");
        }
    }

    /// <summary>
    /// Some markets number the hours of a day 1 to 23 or 1 to 25 when the clocks change. On such a day a number counts
    /// elapsed time from midnight, and is no clock time.
    /// </summary>
    private void PlaceCountedDays(Span<Quote> quotes)
    {
        static long Midnight(Quote quote) =>
            ((quote.Time / TimeSpan.TicksPerDay) - (quote.IsPastMidnight ? 1 : 0)) * TimeSpan.TicksPerDay;

        Dictionary<long, short> counted = [];
        foreach (Quote quote in quotes)
        {
            if (!double.IsNaN(quote.Value) && (quote.IsPastMidnight || clock.Offsets(quote.Time) is null))
            {
                long midnight = Midnight(quote);
                long offset = clock.Offsets(midnight - 1)?.Second ?? 0;
                if (quote.IsPastMidnight && !(clock.Offsets(midnight + TimeSpan.TicksPerDay)?.First < offset))
                {
                    throw findings.Error(
                        quote.Line,
                        $"the row is in a 25th hour of {new DateTime(midnight):yyyy-MM-dd}, which has none in {written.Id}. Give the market's time zone with --zone, such as --zone Europe/Madrid.");
                }

                counted[midnight] = (short)(offset / TimeSpan.TicksPerMinute);
            }
        }

        foreach (ref Quote quote in quotes)
        {
            if (quote.OffsetMinutes is null && counted.TryGetValue(Midnight(quote), out short minutes))
            {
                quote.OffsetMinutes = minutes;
                long nextMidnight = Midnight(quote) + TimeSpan.TicksPerDay;
                if (!double.IsNaN(quote.Value) && quote.Time - quote.Offset >= nextMidnight - clock.Offsets(nextMidnight)?.First)
                {
                    throw findings.Error(
                        quote.Line,
                        $"the row is in a 24th hour of {new DateTime(Midnight(quote)):yyyy-MM-dd}, which has 23 in {written.Id}. "
                            + $"{IgnoringSummer(quote)}");
                }
            }
        }
    }

    /// <summary>
    /// Reads rows by their clock time where their offsets are not the zone's, put them on top of other rows, and leave
    /// holes just where their clock times fall. Offsets that merely differ from the zone's stand.
    /// </summary>
    private void MendOffsets(Span<Quote> quotes)
    {
        List<(int Row, long Offset)> odd = [];
        for (int i = 0; i < quotes.Length; i++)
        {
            if (quotes[i].Offset is { } stated && clock.Offsets(quotes[i].Time) is var (first, second)
                && stated != first && stated != second)
            {
                odd.Add((i, first));
            }
        }

        if (odd.Count == 0 || odd.Count > quotes.Length / 4)
        {
            return;
        }

        HashSet<int> oddRows = [.. odd.Select(row => row.Row)];
        HashSet<long> taken = [];
        for (int i = 0; i < quotes.Length; i++)
        {
            if (!oddRows.Contains(i) && quotes[i].Offset is { } offset)
            {
                taken.Add(quotes[i].Time - offset);
            }
        }

        (bool collide, bool fit) = (false, true);
        foreach ((int row, long offset) in odd)
        {
            collide |= taken.Contains(quotes[row].Time - quotes[row].Offset.GetValueOrDefault());
            fit &= !taken.Contains(quotes[row].Time - offset);
        }

        if (collide && fit)
        {
            LineTally mended = new();
            foreach ((int row, long offset) in odd)
            {
                quotes[row].OffsetMinutes = (short)(offset / TimeSpan.TicksPerMinute);
                mended.Add(quotes[row].Line);
            }

            findings.Warn($"The offset is wrong for {written.Id} in {mended}, where the clock time fits the rows around it. The clock time is used.");
        }
    }
}
