namespace Bess.Optimization.MarketData;

// Days whose hours are counted, and not read off the clock.
internal sealed partial class Instants
{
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
                        $"the row is in a 25th hour of {new DateTime(midnight):yyyy-MM-dd}, which has none in {written.Id}. "
                            + $"Give the market's time zone with --zone, such as --zone Europe/Madrid.");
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
}
