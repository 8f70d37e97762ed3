namespace Bess.Optimization.MarketData;

/// <summary>
/// Finds where blocks end when only their starts are written. A block lasts until the next row, unless rows are missing. They
/// are where the distance is longer than is usual, and than at that time on the day before or after.
/// </summary>
internal sealed class BlockEnds
{
    private const long Hour = TimeSpan.TicksPerHour;
    private const long Day = TimeSpan.TicksPerDay;

    private readonly Quote[] quotes;
    private readonly TimeZoneInfo zone;
    private readonly Dictionary<long, long> spacingByClock = [];
    private readonly Dictionary<long, int> counts;
    private readonly long usual;

    public BlockEnds(Quote[] quotes, TimeZoneInfo zone)
    {
        (this.quotes, this.zone) = (quotes, zone);
        for (int i = 0; i + 1 < quotes.Length; i++)
        {
            spacingByClock[Show(quotes[i].Time).Ticks] = quotes[i + 1].Time - quotes[i].Time;
        }

        counts = spacingByClock.Values.CountBy(spacing => spacing).ToDictionary();
        usual = counts.OrderByDescending(count => count.Value).ThenBy(count => count.Key).FirstOrDefault().Key;
    }

    public IEnumerable<ReserveBlock> Blocks() =>
        quotes.Select((quote, i) => new ReserveBlock(Show(quote.Time), Show(EndOf(i)), quote.Value));

    /// <summary>Blocks of several hours keep to the clock, and so are an hour longer or shorter when it changes.</summary>
    private static bool FollowsClock(long length) => length > 2 * Hour;

    private long EndOf(int index)
    {
        Quote quote = quotes[index];
        long clock = Show(quote.Time).Ticks;
        long next = index + 1 < quotes.Length ? quotes[index + 1].Time : long.MaxValue;
        long[] lengths = quote.Minutes > 0 ? [quote.Length] : [.. SpacingsAround(clock), usual];
        if (lengths.Any(length => next - quote.Time <= length + (FollowsClock(length) && quote.Minutes == 0 ? Hour : 0)))
        {
            return next;
        }

        long length = index == quotes.Length - 1 && counts.GetValueOrDefault(lengths[0]) > 1 ? lengths[0] : lengths[^1];
        bool byClock = FollowsClock(length) && (quote.Minutes == 0 || quote.OffsetMinutes is null);
        long? end = byClock ? clock + length - new ZoneClock(zone).Offsets(clock + length)?.First : null;
        return Math.Min(next, end ?? quote.Time + length);
    }

    private IEnumerable<long> SpacingsAround(long clock) =>
        new[] { clock - Day, clock + Day }.Select(time => spacingByClock.GetValueOrDefault(time))
            .Where(length => length is > 0 and <= Day + Hour);

    private DateTimeOffset Show(long utc) => ZoneClock.Show(utc, zone);
}
