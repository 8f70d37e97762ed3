namespace Bess.Optimization.MarketData;

/// <summary>Turns clock times into instants, through daylight saving in both directions.</summary>
internal sealed partial class Instants(MarketZone zone, bool ends, bool numbered, Findings findings)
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
        : $"If the file ignores daylight saving, give its offset, "
            + $"such as --zone {ZoneClock.StandardTime(written, quote.Time).Id}.";

    /// <summary>An interval that ends as the clocks change may be stamped with the time before the change or after it.</summary>
    private (long First, long Second)? Offsets(long time)
    {
        (long First, long Second)? at = clock.Offsets(time);
        return ends && clock.Offsets(time - 1) is { } justBefore ? (justBefore.First, at?.Second ?? justBefore.Second) : at;
    }
}
