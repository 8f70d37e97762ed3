namespace Bess.Optimization.MarketData;

/// <summary>Joins the segments of all the files into one series, and reports on the whole.</summary>
internal static class Joiner
{
    public static (DateTimeOffset Start, TimeSpan Step, double[] Values, TimeZoneInfo Zone) Join(
        List<Segment> segments, Findings findings)
    {
        segments = [.. segments.OrderBy(segment => segment.Start)];
        TimeZoneInfo zone = ZoneOf(segments.ConvertAll(segment => segment.Zone), findings);
        long start = segments[0].Start;
        long step = segments.Select(segment => segment.Step).Aggregate(Steps.CommonDivisor);
        if (segments.Find(segment => (segment.Start - start) % step != 0) is { } shifted)
        {
            throw findings.Error(
                $"The intervals of {shifted.Name} do not line up with those of {segments[0].Name}. Check their time zones.");
        }

        if (segments.Exists(segment => segment.Step != step))
        {
            findings.Warn($"The step changes from file to file. The series has steps of {step / TimeSpan.TicksPerMinute} "
                + $"minutes, and each {findings.Subject.One} holds for its whole interval.");
        }

        double[] values = segments is [var only] ? only.Values : Overlay(segments, step, zone, findings);
        findings.Note($"Step: {Findings.Count(step / TimeSpan.TicksPerMinute, "minute")}");
        DateTimeOffset first = ZoneClock.Show(start, zone);
        if (first.Ticks % Steps.CommonDivisor(step, 30 * TimeSpan.TicksPerMinute) != 0)
        {
            findings.Warn($"The first interval starts at {first:HH:mm:ss}, which is not a round time for its step. "
                + $"Check the times and --zone.");
        }

        ReportGaps(values, index => ZoneClock.Show(start + (index * step), zone), findings);
        return (first, new TimeSpan(step), values, zone);
    }

    private static double[] Overlay(List<Segment> segments, long step, TimeZoneInfo zone, Findings findings)
    {
        long start = segments[0].Start;
        double[] values = Segment.Allocate(start, segments.Max(segment => segment.End), step, findings);
        foreach (Segment segment in segments)
        {
            (long offset, long share) = ((segment.Start - start) / step, segment.Step / step);
            (long changed, long firstChanged) = (0, 0);
            for (long i = 0; i < segment.Values.Length * share; i++)
            {
                (double earlier, double value) = (values[offset + i], segment.Values[i / share]);
                if (!double.IsNaN(earlier) && !double.IsNaN(value) && earlier != value && changed++ == 0)
                {
                    firstChanged = segment.Start + (i * step);
                }

                values[offset + i] = double.IsNaN(value) ? earlier : value;
            }

            if (changed > 0)
            {
                findings.Warn($"{segment.Name} overlaps an earlier file and disagrees with it in "
                    + $"{Findings.Count(changed, "interval")}, from {ZoneClock.Show(firstChanged, zone):yyyy-MM-dd HH:mm zzz}. "
                    + $"Its {findings.Subject.Many} are used.");
            }
        }

        return values;
    }

    /// <summary>The zone of the whole, by what its tables show, the earliest first.</summary>
    public static TimeZoneInfo ZoneOf(IReadOnlyList<ZoneEvidence> tables, Findings findings)
    {
        ZoneEvidence[] named = [.. tables.Where(zone => zone.Named is not null)
            .DistinctBy(zone => zone.Named?.Id)];
        if (named is [{ Named: { } first } evidence, ..])
        {
            findings.Note($"Zone: {first.Id}, {evidence.Source}");
            if (named.Length > 1)
            {
                findings.Warn($"The files are from different time zones "
                    + $"({Findings.List(named.Select(zone => $"{zone.Named?.Id}"))}). The time of day is that of {first.Id}.");
            }

            return first;
        }

        List<(long Utc, long Offset)> offsets = [.. tables.SelectMany(table => table.Offsets)];
        TimeZoneInfo inferred = offsets.Count > 0 ? ZoneEvidence.Infer(offsets) : TimeZoneInfo.Utc;
        string hint = inferred.Equals(TimeZoneInfo.Utc) ? "; --zone sets the local time of day" : "";
        findings.Note($"Zone: {inferred.Id}{(offsets.Count > 0 ? ", from the offsets" : "")}{hint}");
        if (ZoneEvidence.Disagreements(inferred, offsets) > offsets.Count / 10)
        {
            findings.Warn(
                $"The offsets fit no one time zone. The time of day is that of {inferred.Id}; give --zone for another.");
        }

        return inferred;
    }

    private static void ReportGaps(double[] values, Func<int, DateTimeOffset> timeAt, Findings findings)
    {
        const int shown = 3;
        List<(int From, int Count)> gaps = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                int from = i;
                while (i < values.Length && double.IsNaN(values[i]))
                {
                    i++;
                }

                gaps.Add((from, i - from));
            }
        }

        if (gaps.Count > 0)
        {
            IEnumerable<string> longest = gaps.OrderByDescending(gap => gap.Count).Take(shown)
                .Select(gap => FormattableString.Invariant(
                    $"{gap.Count:N0} from {timeAt(gap.From):yyyy-MM-dd HH:mm zzz}"));
            findings.Warn($"{findings.Subject.Many[..1].ToUpperInvariant()}{findings.Subject.Many[1..]} are missing for "
                + $"{Findings.Count(gaps.Sum(gap => gap.Count), "interval")}, in "
                + $"{Findings.Count(gaps.Count, "gap")}{(gaps.Count > shown ? ". The longest" : "")}: "
                + $"{string.Join("; ", longest)}.");
        }
    }
}
