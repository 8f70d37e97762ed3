namespace Bess.Optimization.MarketData;

/// <summary>The zones in which a table is read.</summary>
/// <param name="Clock">The zone that its stamps are written in; <see langword="null"/> where nothing tells.</param>
/// <param name="Evidence">What is known of the market's own zone, which may be another.</param>
internal sealed record MarketZone(TimeZoneInfo? Clock, ZoneEvidence Evidence)
{
    public TimeZoneInfo Local => Evidence.Named ?? Clock ?? TimeZoneInfo.Utc;

    public static MarketZone Find(Layout layout, TimeColumns columns, ReadOnlySpan<Quote> quotes, PriceFileOptions options, Findings findings)
    {
        TimeZoneInfo? given = options.Zone is null ? null : MarketTime.FindZone(options.Zone);
        TimeZoneInfo? published = (layout.Publisher.Zone ?? layout.Table.Zone) is { } id
            ? MarketTime.FindZone(id) ?? given ?? throw findings.Error($"this system does not know the time zone {id}. Install its time zone data (tzdata), or give an offset with --zone.")
            : null;
        (TimeZoneInfo Zone, bool Certain)? headed = ZoneNames.InHeader(string.Join(' ', columns.Parts.Select(column => column.FullName)))
            ?? ZoneNames.InHeader(columns.Zone?.Values[0] is { } cell && cell.Contains('/') ? cell : Words.ZoneInTitle().Match(layout.Header.Title).Value);
        TimeZoneInfo? certain = headed is (var zone, true) ? zone : null;
        TimeZoneInfo? headedLocal = columns.Local is { } local ? ZoneNames.InHeader(local.FullName)?.Zone
            : TimeZoneInfo.Utc.Equals(headed?.Zone) ? null : headed?.Zone;
        (TimeZoneInfo? named, string source) = published is not null && (headedLocal is null || certain is null)
            ? (published, layout.Publisher.Zone is null ? "the bidding zone" : "the publisher")
            : (headedLocal, "the header");

        List<(long Utc, long Offset)> offsets = ZoneEvidence.Sample(quotes);
        bool anyBare = offsets.Count == 0 || HasBareStamp(quotes);
        TimeZoneInfo? inferred = offsets.Count > 0 ? ZoneEvidence.Infer(offsets) : null;

        // Offsets outweigh a name, unless they only say UTC: a header that says GMT+1 may stand over summer times.
        if (named is not null && inferred is not null && !inferred.Equals(TimeZoneInfo.Utc)
            && ZoneEvidence.Disagreements(named, offsets) > ZoneEvidence.Disagreements(inferred, offsets) + (anyBare ? offsets.Count / 2 : 0))
        {
            named = null;
        }

        TimeZoneInfo? clock = anyBare ? certain ?? given ?? named ?? inferred : inferred;
        if (anyBare && certain is null && given is not null && named is not null && Differ(given, named, quotes))
        {
            findings.Warn($"The times are read in {given.Id}, as --zone says, although {source} gives {named.Id}.");
        }
        else if (anyBare && certain is not null && given is not null && Differ(given, certain, quotes))
        {
            findings.Warn($"The times are read in {certain.Id}, as their header says; --zone {given.Id} only sets the time of day.");
        }
        else if (anyBare && inferred is not null && (certain ?? given ?? named) is null)
        {
            findings.Warn($"Only some times carry an offset. The others are read in {inferred.Id}, which fits those; if that is wrong, give --zone.");
        }
        else if (clock is null)
        {
            findings.Warn($"The file names no time zone, so its times are read as UTC. If they are local, give --zone, such as --zone Europe/Berlin.");
        }

        return new MarketZone(clock, given is not null ? new(given, "--zone", offsets) : new(named, source, offsets));
    }

    private static bool HasBareStamp(ReadOnlySpan<Quote> quotes)
    {
        foreach (Quote quote in quotes)
        {
            if (quote.OffsetMinutes is null)
            {
                return true;
            }
        }

        return false;
    }

    private static bool Differ(TimeZoneInfo one, TimeZoneInfo other, ReadOnlySpan<Quote> quotes) =>
        new[] { quotes[0].Time, quotes[quotes.Length / 2].Time, quotes[^1].Time }
            .Select(ticks => new DateTime(ticks, DateTimeKind.Utc)).Any(time => one.GetUtcOffset(time) != other.GetUtcOffset(time));
}
