namespace Bess.Optimization.MarketData;

/// <summary>Turns a zone's clock times into offsets, asking the zone about each day once unless its clock changes then.</summary>
internal sealed class ZoneClock(TimeZoneInfo zone)
{
    private long day = -1;
    private long before;
    private long after;

    /// <summary>An instant in UTC ticks, as a zone's clock shows it.</summary>
    public static DateTimeOffset Show(long utc, TimeZoneInfo zone) =>
        TimeZoneInfo.ConvertTime(new DateTimeOffset(utc, TimeSpan.Zero), zone);

    /// <summary>
    /// The offsets, in ticks, at which the clock shows a time: two different ones in a repeated hour, the same one twice at
    /// other times, and <see langword="null"/> in a skipped hour.
    /// </summary>
    public (long First, long Second)? Offsets(long clock)
    {
        if (clock / TimeSpan.TicksPerDay != day)
        {
            day = clock / TimeSpan.TicksPerDay;
            (before, after) = (OffsetAt((day - 1) * TimeSpan.TicksPerDay), OffsetAt((day + 2) * TimeSpan.TicksPerDay));
        }

        return before == after ? (before, before) : (OffsetAt(clock - before) == before, OffsetAt(clock - after) == after) switch
        {
            (true, true) => (before, after),
            (true, false) => (before, before),
            (false, true) => (after, after),
            _ => null,
        };
    }

    private long OffsetAt(long utc) => zone.GetUtcOffset(new DateTime(utc, DateTimeKind.Utc)).Ticks;
}
