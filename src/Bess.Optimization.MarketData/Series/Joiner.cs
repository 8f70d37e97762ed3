namespace Bess.Optimization.MarketData;

/// <summary>Joins the segments of all the files into one series, and reports on the whole.</summary>
internal static class Joiner
{
    public static PriceSeries Join(List<Segment> segments, Findings findings)
    {
        segments = [.. segments.OrderBy(segment => segment.Start)];
        TimeZoneInfo zone = ZoneOf(segments, findings);
        string? currency = CurrencyOf(segments, findings);
        long start = segments[0].Start;
        long step = segments.Select(segment => segment.Step).Aggregate(Steps.CommonDivisor);
        if (segments.Find(segment => (segment.Start - start) % step != 0) is { } shifted)
        {
            throw findings.Error(
                $"The intervals of {shifted.Name} do not line up with those of {segments[0].Name}. Check their time zones.");
        }

        if (segments.Exists(segment => segment.Step != step))
        {
            findings.Warn($"The step changes from file to file. The series has steps of {step / TimeSpan.TicksPerMinute} minutes, and each price holds for its whole interval.");
        }

        double[] prices = segments is [var only] ? only.Prices : Overlay(segments, step, zone, findings);
        PriceSeries series = new(new DateTimeOffset(start, TimeSpan.Zero), new TimeSpan(step), prices, zone, currency);
        findings.Note($"Step: {Findings.Count(step / TimeSpan.TicksPerMinute, "minute")}");
        if (series.TimeAt(0).Ticks % Steps.CommonDivisor(step, 30 * TimeSpan.TicksPerMinute) != 0)
        {
            findings.Warn($"The first interval starts at {series.TimeAt(0):HH:mm:ss}, which is not a round time for its step. Check the times and --zone.");
        }

        ReportGaps(series, findings);
        return series;
    }

    private static double[] Overlay(List<Segment> segments, long step, TimeZoneInfo zone, Findings findings)
    {
        long start = segments[0].Start;
        double[] prices = Segment.Allocate(start, segments.Max(segment => segment.End), step, findings);
        foreach (Segment segment in segments)
        {
            (long offset, long share) = ((segment.Start - start) / step, segment.Step / step);
            (long changed, long firstChanged) = (0, 0);
            for (long i = 0; i < segment.Prices.Length * share; i++)
            {
                (double earlier, double price) = (prices[offset + i], segment.Prices[i / share]);
                if (!double.IsNaN(earlier) && !double.IsNaN(price) && earlier != price && changed++ == 0)
                {
                    firstChanged = segment.Start + (i * step);
                }

                prices[offset + i] = double.IsNaN(price) ? earlier : price;
            }

            if (changed > 0)
            {
                findings.Warn($"{segment.Name} overlaps an earlier file and disagrees with it in {Findings.Count(changed, "interval")}, from {ZoneClock.Show(firstChanged, zone):yyyy-MM-dd HH:mm zzz}. Its prices are used.");
            }
        }

        return prices;
    }

    private static TimeZoneInfo ZoneOf(List<Segment> segments, Findings findings)
    {
        ZoneEvidence[] named = [.. segments.Select(segment => segment.Zone).Where(zone => zone.Named is not null)
            .DistinctBy(zone => zone.Named!.Id)];
        if (named is [{ Named: { } first } evidence, ..])
        {
            findings.Note($"Zone: {first.Id}, from {evidence.Source}");
            if (named.Length > 1)
            {
                findings.Warn($"The files are from different time zones ({Findings.List(named.Select(zone => zone.Named!.Id))}). The time of day is that of {first.Id}.");
            }

            return first;
        }

        List<(long Utc, long Offset)> offsets = [.. segments.SelectMany(segment => segment.Zone.Offsets)];
        TimeZoneInfo inferred = offsets.Count > 0 ? ZoneEvidence.Infer(offsets) : TimeZoneInfo.Utc;
        string hint = inferred.Equals(TimeZoneInfo.Utc) ? "; --zone sets the market's own time of day" : "";
        findings.Note($"Zone: {inferred.Id}{(offsets.Count > 0 ? ", from the offsets" : "")}{hint}");
        if (ZoneEvidence.Disagreements(inferred, offsets) > offsets.Count / 10)
        {
            findings.Warn(
                $"The offsets fit no one time zone. The time of day is that of {inferred.Id}; give --zone for another.");
        }

        return inferred;
    }

    private static string? CurrencyOf(List<Segment> segments, Findings findings) =>
        segments.Where(segment => segment.Currency is not null).DistinctBy(segment => segment.Currency).ToArray() switch
        {
            [] => null,
            [var only] => only.Currency,
            var several => throw findings.Error(
                $"{several[0].Name} is in {several[0].Currency} and {several[1].Name} in {several[1].Currency}. Join files of one currency; if they are, name it with --unit."),
        };

    private static void ReportGaps(PriceSeries series, Findings findings)
    {
        const int shown = 3;
        List<(int From, int Count)> gaps = [];
        for (int i = 0; i < series.Prices.Length && series.MissingCount > 0; i++)
        {
            if (double.IsNaN(series.Prices[i]))
            {
                int from = i;
                while (i < series.Prices.Length && double.IsNaN(series.Prices[i]))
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
                    $"{gap.Count:N0} from {series.TimeAt(gap.From):yyyy-MM-dd HH:mm zzz}"));
            findings.Warn($"Prices are missing for {Findings.Count(series.MissingCount, "interval")}, in {Findings.Count(gaps.Count, "gap")}{(gaps.Count > shown ? ". The longest" : "")}: {string.Join("; ", longest)}.");
        }
    }
}
