namespace Bess.Optimization.MarketData;

/// <summary>The zones in which a table is read.</summary>
/// <param name="Clock">The zone that its stamps are written in; <see langword="null"/> where nothing tells.</param>
/// <param name="Evidence">What is known of the market's own zone, which may be another.</param>
internal sealed record MarketZone(TimeZoneInfo? Clock, ZoneEvidence Evidence)
{
    public TimeZoneInfo Local => Evidence.Named ?? Clock ?? TimeZoneInfo.Utc;

    public static MarketZone Find(
        Layout layout, TimeColumns columns, ReadOnlySpan<Quote> quotes, PriceFileOptions options, Findings findings)
    {
        TimeZoneInfo? given = options.Zone is null ? null : MarketTime.FindZone(options.Zone);
        (TimeZoneInfo? certain, TimeZoneInfo? named, string source) = Declared(layout, columns, given, findings);
        List<(long Utc, long Offset)> offsets = ZoneEvidence.Sample(quotes);
        TimeZoneInfo? inferred = offsets.Count > 0 ? ZoneEvidence.Infer(offsets) : null;
        bool anyBare = quotes.Any(quote => quote.OffsetMinutes is null);

        // Offsets on every row outweigh a name, unless they only say UTC: a header that says GMT+1 may stand over summer times.
        if (!anyBare && named is not null && inferred is not null && !inferred.Equals(TimeZoneInfo.Utc)
            && ZoneEvidence.Disagreements(named, offsets) > ZoneEvidence.Disagreements(inferred, offsets))
        {
            named = null;
        }

        ZoneEvidence evidence = given is null ? new(named, source, offsets) : new(given, "--zone", offsets);
        if (!anyBare)
        {
            return new MarketZone(inferred, evidence);
        }

        switch (given, certain ?? named)
        {
            case ({ } chosen, { } declared) when certain is null && Differ(chosen, declared, quotes):
                findings.Warn($"The times are read in {chosen.Id}, as --zone says, although {source} gives {declared.Id}.");
                break;
            case ({ } chosen, { } declared) when !declared.Equals(TimeZoneInfo.Utc) && Differ(chosen, declared, quotes):
                findings.Warn(
                    $"The times are read in {declared.Id}, as their header says; --zone {chosen.Id} only sets the time of day.");
                break;
            case (null, null) when inferred is not null:
                findings.Warn($"Only some times carry an offset. The others are read in {inferred.Id}, which fits those; if that is wrong, give --zone.");
                break;
            case (null, null):
                findings.Warn($"The file names no time zone, so its times are read as UTC. If they are local, give --zone, such as --zone Europe/Berlin.");
                break;
        }

        return new MarketZone(certain ?? given ?? named ?? inferred, evidence);
    }

    /// <summary>The zone of the stamps, where the header leaves no doubt; and the market's zone, with what names it.</summary>
    private static (TimeZoneInfo? Certain, TimeZoneInfo? Named, string Source) Declared(
        Layout layout, TimeColumns columns, TimeZoneInfo? given, Findings findings)
    {
        string elsewhere = columns.Zone?.Values[0] is { } cell && cell.Contains('/')
            ? cell
            : Words.ZoneInTitle().Match(layout.Header.Title).Value;
        string headers = string.Join(' ', columns.Parts.Select(column => column.FullName));
        (TimeZoneInfo Zone, bool Certain)? headed = ZoneNames.InHeader(headers) ?? ZoneNames.InHeader(elsewhere);
        TimeZoneInfo? certain = headed is (var zone, true) ? zone : null;
        TimeZoneInfo? local = columns.Local is { } column ? ZoneNames.InHeader(column.FullName)?.Zone
            : TimeZoneInfo.Utc.Equals(headed?.Zone) ? null
            : headed?.Zone;
        if ((layout.Publisher.Zone ?? layout.Table.Zone) is not { } id || (local is not null && certain is not null))
        {
            return (certain, local, "the header");
        }

        TimeZoneInfo published = MarketTime.FindZone(id) ?? given
            ?? throw findings.Error($"this system does not know the time zone {id}. Install its time zone data (tzdata), or give an offset with --zone.");
        return (certain, published, layout.Publisher.Zone is null ? "the bidding zone" : "the publisher");
    }

    private static bool Differ(TimeZoneInfo one, TimeZoneInfo other, ReadOnlySpan<Quote> quotes) =>
        new[] { quotes[0].Time, quotes[quotes.Length / 2].Time, quotes[^1].Time }
            .Any(time => ZoneClock.Show(time, one).Offset != ZoneClock.Show(time, other).Offset);
}
