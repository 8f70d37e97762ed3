namespace Bess.Optimization.MarketData;

/// <summary>What a table shows of its market's time zone.</summary>
/// <param name="Named">The zone, where an option, the header or the publisher names it.</param>
/// <param name="Source">Which of those named it, worded for a note.</param>
/// <param name="Offsets">Instants in UTC with the offsets that their stamps carry, in ticks.</param>
internal sealed record ZoneEvidence(TimeZoneInfo? Named, string Source, IReadOnlyList<(long Utc, long Offset)> Offsets)
{
    /// <summary>The offsets of one row a day, and of the rows on both sides of each change.</summary>
    public static List<(long Utc, long Offset)> Sample(ReadOnlySpan<Quote> quotes)
    {
        const int mostAtChanges = 2000;
        Dictionary<long, (long, long)> days = [];
        List<(long Utc, long Offset)> changes = [];
        (long Utc, long Offset)? before = null;
        foreach (Quote quote in quotes)
        {
            if (quote.Offset is { } offset)
            {
                (long, long) sample = (quote.Time - offset, offset);
                days.TryAdd(quote.Time / TimeSpan.TicksPerDay, sample);
                if (before is { } last && last.Offset != offset && changes.Count < mostAtChanges)
                {
                    changes.AddRange(last, sample);
                }

                before = sample;
            }
        }

        return [.. days.Values.Concat(changes).Distinct()];
    }

    public static int Disagreements(TimeZoneInfo zone, IEnumerable<(long Utc, long Offset)> offsets) =>
        offsets.Count(sample => !Agrees(zone, sample));

    /// <summary>The zone that fits some offsets best: a fixed one, else a usual market's, else any that fits them all.</summary>
    public static TimeZoneInfo Infer(IReadOnlyList<(long Utc, long Offset)> offsets)
    {
        long commonest = offsets.CountBy(sample => sample.Offset).MaxBy(count => count.Value).Key;
        TimeZoneInfo constant = MarketTime.FixedZone(new TimeSpan(commonest));
        if (Disagreements(constant, offsets) == 0)
        {
            return constant;
        }

        (TimeZoneInfo best, int misses) = ZoneNames.Usual.Select(MarketTime.FindZone).OfType<TimeZoneInfo>().Prepend(constant)
            .Select(zone => (zone, misses: Disagreements(zone, offsets))).MinBy(candidate => candidate.misses);
        return misses == 0 ? best
            : TimeZoneInfo.GetSystemTimeZones(skipSorting: true).OrderBy(zone => zone.Id, StringComparer.Ordinal)
                .FirstOrDefault(zone => offsets.All(sample => Agrees(zone, sample))) ?? best;
    }

    private static bool Agrees(TimeZoneInfo zone, (long Utc, long Offset) sample) =>
        zone.GetUtcOffset(new DateTime(sample.Utc, DateTimeKind.Utc)).Ticks == sample.Offset;
}
