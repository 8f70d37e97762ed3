namespace Bess.Optimization.MarketData;

/// <summary>All that is known of each publisher. To add one, add an entry; the first that fits a table is taken.</summary>
internal static class KnownPublishers
{
    private const string Central = ZoneNames.Central;
    private const string Eastern = "America/New_York";

    private static readonly Publisher NordPool = new("Nord Pool")
    {
        Clock = Central,
        PriceUnit = "/MWh",
        Order = DateOrder.DayFirst,
    };

    private static readonly Publisher Omie = new("OMIE")
    {
        Zone = "Europe/Madrid",
        Clock = "Europe/Madrid",
        PriceUnit = "EUR/MWh",
        Order = DateOrder.DayFirst,
        HasFooter = true,
    };

    private static readonly Publisher Nyiso = new("NYISO")
    {
        Zone = Eastern,
        Price = ".*lbmp.*",
        PriceUnit = "USD/MWh",
        Order = DateOrder.MonthFirst,
    };

    private static readonly Publisher Pvgis = new("PVGIS")
    {
        UtcColumn = "time(utc)?",
        StampsWithinHour = true,
        Power = "pw?",
        PowerUnit = "W",
        HasFooter = true,
        PowerRemedy = "Download its hourly data with PV power ticked",
    };

    private static readonly Publisher[] All =
    [
        new("ENTSO-E", "mtu.*", "dayaheadprice.*")
        {
            HeaderNamesClock = true, Price = "dayaheadprice.*", PriceUnit = "/MWh", Order = DateOrder.DayFirst,
        },
        new("SMARD", "datumvon|startdate", "datumbis|enddate", ".*€mwh.*(auflösungen|resolutions)") { Zone = Central },
        new("SMARD", "datum|date", "uhrzeit|timeofday|anfang|start", "(deutschlandluxemburg|germanyluxembourg)€mwh.*")
        {
            Zone = Central,
        },
        new("Energy-Charts", "dategmt1|datummez", "dayaheadau[ck]tion.*") { Zone = Central, PriceUnit = "/MWh" },
        new("Energinet", "(hour|time)dk", "(spot|dayahead)price(eur|dkk)") { Zone = "Europe/Copenhagen", PriceUnit = "/MWh" },
        NordPool with { Title = "elspot prices" },
        NordPool with { Signature = ["hours", "sys"] },
        NordPool with { Signature = ["deliverystartcet", "deliveryendcet"] },
        NordPool with { Signature = ["deliverystart", "entryperarea.+"], Price = "entryperarea.+" },
        new("EPEX SPOT", "deliveryday") { Title = "epex", Zone = Central, PriceUnit = "/MWh", Order = DateOrder.DayFirst },
        Omie with { Title = @"\bom(ie|el) - " },
        Omie with { Title = "marginalpdbc", Names = ["Year", "Month", "Day", "Period", "Portugal price", "Spain price"] },
        new("Red Eléctrica", "value", "percentage", "datetime")
        {
            Zone = "Europe/Madrid", Price = "value", PriceUnit = "EUR/MWh",
        },
        new("GME", "data|date", "ora|hour", "pun") { Zone = "Europe/Rome", PriceUnit = "EUR/MWh", Order = DateOrder.DayFirst },
        new("PSE", "dtime", "period", "businessdate")
        {
            Zone = "Europe/Warsaw", PriceUnit = "PLN/MWh", Stamps = StampPosition.End,
        },
        new("aWATTar", "starttimestamp", "marketprice") { Zone = Central, Price = "marketprice" },
        new("Tibber", "startsat", "total|energy") { Price = "total|energy", PriceUnit = "/kWh" },
        new("Octopus Energy", "validfrom", "value(inc|exc)vat")
        {
            Zone = "Europe/London", Price = "value(inc|exc)vat", PriceUnit = "p/kWh",
        },
        new("Elexon", "settlementdate", "settlementperiod")
        {
            Zone = "Europe/London", PriceUnit = "GBP/MWh", Order = DateOrder.DayFirst,
        },
        new("JEPX", "受渡日|年月日", "時刻コード") { Zone = "Asia/Tokyo", PriceUnit = "JPY/kWh" },
        new("EMI", "tradingdate", "tradingperiod", "pointofconnection|node")
        {
            Zone = "Pacific/Auckland", PriceUnit = "NZD/MWh", Order = DateOrder.DayFirst,
        },
        new("AEMO", "settlementdate", "rrp")
        {
            Clock = "+10:00", Price = "rrp", PriceUnit = "AUD/MWh", Stamps = StampPosition.End, Order = DateOrder.DayFirst,
            Keep = ("intervention", "0"), HasFooter = true,
        },
        new("Amber", "nemtime", "spotperkwh") { Zone = "+10:00", Price = "(spot)?perkwh", PriceUnit = "AUD c/kWh" },
        new("ComEd", "millisutc", "price") { Zone = "America/Chicago", PriceUnit = "USD c/kWh" },
        Nyiso with { Signature = ["timestamp", "lbmp.mwhr?"], HasDispatchRuns = true },
        Nyiso with { Signature = ["easterndatehour", ".*lbmp"] },
        Nyiso with { Signature = ["rtdendtimestamp", ".*lbmp"], HasDispatchRuns = true },
        new("CAISO", "intervalstarttimegmt", "lmptype")
        {
            Zone = "America/Los_Angeles", Price = "mw|prc|value", PriceUnit = "USD/MWh",
            Keep = ("lmptype", "LMP"), Overrule = "xmldataitem",
        },
        new("ERCOT", "deliverydate", "deliveryhour|hourending", "settlementpointprice")
        {
            Zone = "America/Chicago", Price = "settlementpointprice", PriceUnit = "USD/MWh", Order = DateOrder.MonthFirst,
            Stamps = StampPosition.End, RepeatFlag = "repeatedhourflag|dstflag", IntervalsPerHour = 4,
        },
        new("PJM", "datetimebeginning(utc|ept)", "totallmp(da|rt)")
        {
            Zone = Eastern, Price = "totallmp(da|rt)", PriceUnit = "USD/MWh", Order = DateOrder.MonthFirst,
            Keep = ("rowiscurrent", "True"),
        },
        new("SPP", "interval", "gmtinterval(end)?")
        {
            Zone = "America/Chicago", Price = "lmp", PriceUnit = "USD/MWh", Order = DateOrder.MonthFirst,
            Stamps = StampPosition.End,
        },
        new("MISO", "node", "type", "value", "hourending")
        {
            Clock = "-05:00", PriceUnit = "USD/MWh", Order = DateOrder.MonthFirst, Keep = ("value", "LMP"),
        },
        new("ISO New England", "h", "date", "hourending")
        {
            Zone = Eastern, Price = "locationalmarginalprice", PriceUnit = "USD/MWh", Order = DateOrder.MonthFirst,
            HasFooter = true,
        },
        new("IESO", "date", "hour", "hoep")
        {
            Clock = "-05:00", Price = "hoep", PriceUnit = "CAD/MWh", Stamps = StampPosition.End,
        },
        new("AESO", "datehe", "price.?")
        {
            Zone = "America/Edmonton", Price = "price.?", PriceUnit = "CAD/MWh", Order = DateOrder.MonthFirst,
        },
        Pvgis with { Signature = ["time(utc)?", "gi|gbi|gh|hsun"] },
        Pvgis with { Title = "pvgis", Signature = ["time", "p"] },
        new("PVWatts", "acsystemoutputw") { Power = "acsystemoutputw", Stamps = StampPosition.Start, HasFooter = true },
        new("Renewables.ninja", "time", "localtime", "electricity")
        {
            UtcColumn = "time", Power = "electricity", PowerUnit = "kW",
        },
        new("Renewables.ninja", "time", "electricity")
        {
            Title = @"renewables\.ninja", UtcColumn = "time", Power = "electricity", PowerUnit = "kW",
        },
        new("AEMO meter data", "nmi", "suffix", "intervalvalue") { Clock = "+10:00", Keep = ("suffix", "E1") },
        new("ESB Networks", "mprn", "readvalue", "readtype")
        {
            Zone = "Europe/Dublin", Power = "readvalue", Order = DateOrder.DayFirst,
        },
    ];

    public static Publisher Of(string[] keys, string title) =>
        Array.Find(All, publisher => publisher.FitsTitle(title)
            && publisher.Signature.All(pattern => keys.Any(key => Publisher.Matches(key, pattern))))
        ?? Publisher.Unknown;

    /// <summary>The header that a publisher leaves out below a file's first line, if that is such a line.</summary>
    public static string[]? NamesBelow(string firstLine) =>
        Array.Find(All, publisher => publisher.Names is not null && publisher.FitsTitle(firstLine))?.Names;
}
