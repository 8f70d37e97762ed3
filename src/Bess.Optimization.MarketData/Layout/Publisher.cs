using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>What a publisher's files take for granted. Columns are patterns over <see cref="Column.Key"/>.</summary>
/// <param name="Name">For the notes.</param>
/// <param name="Signature">The columns by which its files are known.</param>
internal sealed record Publisher(string Name, params string[] Signature)
{
    private static readonly Publisher[] Known =
    [
        new("ENTSO-E", "mtu.*", "dayaheadprice.*") { Price = "dayaheadprice.*", Order = DateOrder.DayFirst },
        new("SMARD", "datumvon|startdate", "datumbis|enddate", ".*€mwh.*(auflösungen|resolutions)")
        {
            Zone = ZoneNames.Central,
        },
        new("SMARD", "datum|date", "uhrzeit|timeofday|anfang|start", "(deutschlandluxemburg|germanyluxembourg)€mwh.*")
        {
            Zone = ZoneNames.Central,
        },
        new("Energy-Charts", "dategmt1|datummez", "dayaheadau[ck]tion.*") { Zone = ZoneNames.Central },
        new("Energinet", "(hour|time)dk", "(spot|dayahead)price(eur|dkk)") { Zone = "Europe/Copenhagen" },
        new("AEMO", "settlementdate", "rrp")
        {
            Zone = "+10:00", Price = "rrp", Currency = "AUD", Stamps = StampPosition.End, Order = DateOrder.DayFirst,
        },
        new("NYISO", "timestamp", "lbmp.mwhr?")
        {
            Zone = "America/New_York", Price = "lbmp.*", Currency = "USD", Order = DateOrder.MonthFirst,
            HasDispatchRuns = true,
        },
        new("CAISO", "intervalstarttimegmt", "lmptype")
        {
            Zone = "America/Los_Angeles", Price = "mw|prc|value", Currency = "USD",
            Keep = ("lmptype", "LMP"), Overrule = "xmldataitem",
        },
        new("ERCOT", "deliverydate", "deliveryhour|hourending", "settlementpointprice")
        {
            Zone = "America/Chicago", Price = "settlementpointprice", Currency = "USD", Order = DateOrder.MonthFirst,
            Stamps = StampPosition.End, RepeatFlag = "repeatedhourflag|dstflag", IntervalsPerHour = 4,
        },
        new("PJM", "datetimebeginning(utc|ept)", "totallmp(da|rt)")
        {
            Zone = "America/New_York", Price = "totallmp(da|rt)", Currency = "USD", Order = DateOrder.MonthFirst,
            Keep = ("rowiscurrent", "True"),
        },
    ];

    /// <summary>Stands for any other source.</summary>
    public static Publisher Unknown { get; } = new("");

    public string? Zone { get; private init; }

    public string? Price { get; private init; }

    public string? Currency { get; private init; }

    public DateOrder? Order { get; private init; }

    public StampPosition? Stamps { get; private init; }

    /// <summary>The rows that hold the price, where others hold its parts or its old versions.</summary>
    public (string Column, string Value)? Keep { get; private init; }

    /// <summary>Another column by which a user may choose other rows than those.</summary>
    public string? Overrule { get; private init; }

    /// <summary>The column that says Y in the second of two hours with the same clock time.</summary>
    public string? RepeatFlag { get; private init; }

    public int? IntervalsPerHour { get; private init; }

    /// <summary>Whether files finer than hourly have a row at the end of each run of the dispatch.</summary>
    public bool HasDispatchRuns { get; private init; }

    public static Publisher Of(Header header) =>
        Array.Find(Known, publisher => publisher.Signature.All(pattern => Find(header.Columns, pattern) is not null)) ?? Unknown;

    public static Column? Find(IEnumerable<Column> columns, string? pattern) =>
        pattern is null ? null : columns.FirstOrDefault(column => Regex.IsMatch(column.Key, $"^({pattern})$"));
}
