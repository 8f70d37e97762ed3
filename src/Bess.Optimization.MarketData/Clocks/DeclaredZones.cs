namespace Bess.Optimization.MarketData;

/// <summary>What a table's header, title and publisher say of time zones.</summary>
/// <param name="Clock">The zone of the stamps, where there is no doubt.</param>
/// <param name="ClockSource">What says so.</param>
/// <param name="Market">The market's own zone.</param>
/// <param name="Source">What names that.</param>
internal sealed record DeclaredZones(TimeZoneInfo? Clock, string ClockSource, TimeZoneInfo? Market, string Source)
{
    public static DeclaredZones Of(Layout layout, TimeColumns columns, TimeZoneInfo? given)
    {
        Publisher publisher = layout.Publisher;
        string elsewhere = columns.Zone?.Values[0] is { } cell && cell.Contains('/')
            ? cell
            : Words.ZoneInTitle().Match(layout.Header.Title).Value;
        string headers = string.Join(' ', columns.Parts.Select(column => column.FullName));
        (TimeZoneInfo Zone, bool Certain)? headed = Publisher.Matches(columns.Date.Key, publisher.UtcColumn)
            ? (TimeZoneInfo.Utc, true)
            : ZoneNames.InHeader(headers) ?? ZoneNames.InHeader(elsewhere);
        TimeZoneInfo? certain = headed is var (zone, sure) && (sure || publisher.HeaderNamesClock) ? zone : null;
        TimeZoneInfo? local = columns.Local is { } column ? ZoneNames.InHeader(column.FullName)?.Zone
            : TimeZoneInfo.Utc.Equals(headed?.Zone) ? null
            : headed?.Zone;
        string? ofArea = layout.Table.BiddingZone is { } code ? BiddingZones.ZoneOf(code) : null;
        if (layout.Table.BiddingZone is { } unknown && ofArea is null && given is null)
        {
            layout.Findings.Warn($"The time zone of bidding zone {Findings.Quote(unknown)} is not known, so dates and the "
                + $"time of day are those of UTC. Give the market's zone with --zone, such as --zone Europe/Rome.");
        }

        if ((publisher.Zone ?? publisher.Clock ?? ofArea) is not { } id || (local is not null && certain is not null))
        {
            return new(certain, "their header", local, "the header");
        }

        string source = ofArea is null ? "the publisher" : "the bidding zone";
        return certain is null && publisher.Clock is { } clock
            ? new(Known(clock), "the publisher", Known(id), source)
            : new(certain, "their header", Known(id), source);

        TimeZoneInfo Known(string name) => MarketTime.FindZone(name) ?? given ?? throw layout.Findings.Error(
            $"this system does not know the time zone {name}. Install its time zone data (tzdata), "
                + $"or give an offset with --zone.");
    }
}
