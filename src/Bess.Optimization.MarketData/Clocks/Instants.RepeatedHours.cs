namespace Bess.Optimization.MarketData;

// Which pass of a repeated hour a row is in.
internal sealed partial class Instants
{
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

    /// <summary>
    /// Uneven samples of a repeated hour do not collide. Sorted into one another, they would pass for many cycles.
    /// </summary>
    private void RefuseUnexplainedStepsBack(ReadOnlySpan<Quote> quotes, bool backwards)
    {
        bool doubtful = findings.Subject.AreSamples && !zone.IsCertain && !written.SupportsDaylightSavingTime;
        for (int i = 1; doubtful && i < quotes.Length; i++)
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
            findings.Warn($"The rows are in no order, and nothing says which of the two repeated hours is meant in {guessed}. "
                + $"The row that comes {(backwards ? "last" : "first")} in the file is read as the earlier.");
        }
    }
}
