namespace Bess.Optimization.MarketData;

/// <summary>The zones in which a table is read.</summary>
/// <param name="Clock">The zone that its stamps are written in; <see langword="null"/> where nothing tells.</param>
/// <param name="Evidence">What is known of the market's own zone, which may be another.</param>
internal sealed record MarketZone(TimeZoneInfo? Clock, ZoneEvidence Evidence)
{
    /// <summary>Whether the header or the publisher leaves no doubt about the clock, so that no option changes it.</summary>
    public bool IsCertain { get; private init; }

    public TimeZoneInfo Local => Evidence.Named ?? Clock ?? TimeZoneInfo.Utc;

    public static MarketZone Find(Layout layout, TimeColumns columns, ReadOnlySpan<Quote> quotes, bool typicalYear)
    {
        TimeZoneInfo? given = layout.Options.Zone is { } name ? MarketTime.FindZone(name) : null;
        DeclaredZones declared = DeclaredZones.Of(layout, columns, given);
        List<(long Utc, long Offset)> offsets = ZoneEvidence.Sample(quotes);
        TimeZoneInfo? inferred = offsets.Count > 0 ? ZoneEvidence.Infer(offsets) : null;
        bool anyBare = quotes.Any(quote => quote.OffsetMinutes is null);

        // Offsets on every row outweigh a name, unless they only say UTC: a header that says GMT+1 may stand over summer times.
        TimeZoneInfo? named = declared.Market;
        if (!anyBare && named is not null && inferred is not null && !inferred.Equals(TimeZoneInfo.Utc)
            && ZoneEvidence.Disagreements(named, offsets) > ZoneEvidence.Disagreements(inferred, offsets))
        {
            named = null;
        }

        TimeZoneInfo? assumed = inferred is null || inferred.Equals(TimeZoneInfo.Utc) ? layout.Options.FallbackZone : null;
        ZoneEvidence evidence = given is not null ? new(given, "from --zone", offsets)
            : named is not null ? new(named, $"from {declared.Source}", offsets)
            : new(assumed, "assumed", offsets);
        if (!anyBare)
        {
            return new MarketZone(inferred, evidence);
        }

        if (given is not null)
        {
            ReportOverruling(given, declared, quotes, layout.Findings);
        }

        if (declared.Clock is { } certain)
        {
            return new MarketZone(certain, evidence) { IsCertain = true };
        }

        TimeZoneInfo? stated = given ?? named;
        TimeZoneInfo? clock = stated ?? inferred ?? assumed;

        // A typical year knows no daylight saving. Nor does a file that is only assumed to be local, if it has the skipped hour.
        if (clock is not null && (typicalYear || ((stated ?? inferred) is null && UsesSkippedHour(clock, quotes))))
        {
            clock = ZoneClock.StandardTime(clock, quotes[0].Time);
            layout.Findings.Note($"Clock: standard time all year, {clock.Id}");
        }

        if (stated is null)
        {
            ReportGuess(clock, inferred is not null, layout.Findings);
        }

        return new MarketZone(clock, evidence);
    }

    private static void ReportGuess(TimeZoneInfo? clock, bool anyOffsets, Findings findings)
    {
        if (clock is null || (clock.Equals(TimeZoneInfo.Utc) && !anyOffsets))
        {
            findings.Warn($"The file names no time zone, so its times are read as UTC. "
                + $"If they are local, give --zone, such as --zone Europe/Berlin.");
        }
        else if (anyOffsets)
        {
            findings.Warn($"Only some times carry an offset. The others are read in {clock.Id}, which fits those; "
                + $"if that is wrong, give --zone.");
        }
        else
        {
            findings.Warn($"The file names no time zone, so its times are read in {clock.Id}. If that is wrong, give --zone.");
        }
    }

    private static void ReportOverruling(
        TimeZoneInfo given, DeclaredZones declared, ReadOnlySpan<Quote> quotes, Findings findings)
    {
        if ((declared.Clock ?? declared.Market) is not { } zone || zone.Equals(TimeZoneInfo.Utc) || !Differ(given, zone, quotes))
        {
            return;
        }

        if (declared.Clock is null)
        {
            findings.Warn($"The times are read in {given.Id}, as --zone says, although {declared.Source} gives {zone.Id}.");
        }
        else
        {
            findings.Warn($"The times are read in {zone.Id}, as {declared.ClockSource} says; "
                + $"--zone {given.Id} only sets the time of day.");
        }
    }

    private static bool UsesSkippedHour(TimeZoneInfo zone, ReadOnlySpan<Quote> quotes)
    {
        // Stamps that mark ends may name the instant at which the hour is skipped, but then the autumn repeats one.
        ZoneClock clock = new(zone);
        return quotes.Any(quote => !double.IsNaN(quote.Value) && clock.Offsets(quote.Time) is null)
            && !RepeatsAnHour(clock, quotes);
    }

    private static bool RepeatsAnHour(ZoneClock clock, ReadOnlySpan<Quote> quotes)
    {
        HashSet<long> seen = [];
        return quotes.Any(quote => quote.IsPastMidnight || quote.IsRepeat
            || (clock.Repeats(quote.Time) && !seen.Add(quote.Time)));
    }

    private static bool Differ(TimeZoneInfo one, TimeZoneInfo other, ReadOnlySpan<Quote> quotes) =>
        new[] { quotes[0].Time, quotes[quotes.Length / 2].Time, quotes[^1].Time }
            .Any(time => ZoneClock.Show(time, one).Offset != ZoneClock.Show(time, other).Offset);
}
