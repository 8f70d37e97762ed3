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

    /// <summary>The offset that a zone has in the winter of some instant's year, as a zone of its own.</summary>
    public static TimeZoneInfo StandardTime(TimeZoneInfo zone, long utc)
    {
        DateTime january = new(new DateTime(utc).Year, 1, 15, 0, 0, 0, DateTimeKind.Utc);
        return MarketTime.FixedZone(new[] { january, january.AddMonths(6) }.Min(zone.GetUtcOffset));
    }

    /// <summary>A usual market's zone in which a clock time comes twice, as the start or the end of an interval.</summary>
    public static TimeZoneInfo? AnyThatRepeats(long clock) =>
        ZoneNames.Usual.Select(MarketTime.FindZone).OfType<TimeZoneInfo>()
            .FirstOrDefault(zone => new[] { clock, clock - 1 }.Any(new ZoneClock(zone).Repeats));

    public bool Repeats(long clock) => Offsets(clock) is var (first, second) && first != second;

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
