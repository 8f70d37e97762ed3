using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>
/// The result overviews of regelleistung.net: a row for each block and direction, and columns for each country.
/// </summary>
internal sealed partial class TenderResults
{
    private const string Day = "datefrom";
    private const string Product = "product(name)?";

    /// <summary>
    /// FCR is paid at its settlement price, and the other reserves as bid, which makes their average the price.
    /// </summary>
    private const string Price = "(settlement|average)capacityprice.*";

    /// <summary>Older files have a country's code where newer ones have its name.</summary>
    private static readonly string[][] Areas =
    [
        ["germany", "de", "deutschland"], ["austria", "at", "österreich"], ["belgium", "be"], ["czechrepublic", "cz", "czechia"],
        ["denmark", "dk"], ["france", "fr"], ["netherlands", "nl"], ["slovenia", "si"], ["switzerland", "ch"],
    ];

    private readonly Findings findings;
    private readonly CapacityPriceColumn prices;
    private readonly bool hourly;
    private readonly Column from;
    private readonly Column to;
    private readonly Column product;
    private readonly Column? tender;
    private readonly Column? type;
    private readonly StampFormat format;
    private readonly TimeZoneInfo zone;

    private TenderResults(Layout layout, string area)
    {
        Header header = layout.Header;
        findings = layout.Findings;
        findings.Note($"Publisher: regelleistung.net");
        prices = new(layout, PricesOf(area, header, findings));
        hourly = prices.Column.Key.EndsWith("mwh", StringComparison.Ordinal);
        findings.Note($"Price: column {prices.Column}, per MW and {(hourly ? "hour" : "block, divided by the block's hours")}");
        from = header.Matching(Day).First();
        to = header.Matching("dateto").FirstOrDefault(from);
        product = header.Matching(Product).First();
        tender = header.Matching("tendernumber").FirstOrDefault();
        type = header.Matching("typeofreserves|producttype").FirstOrDefault();
        format = TimeColumns.FormatOf(from);
        format = format with { Order = layout.Options.DateOrder ?? Spelling.FindDateOrder(layout, from, format) };
        zone = MarketTime.FindZone(ZoneNames.Central) ?? throw findings.Error(
            $"this system does not know the time zone {ZoneNames.Central}. Install its time zone data (tzdata).");
    }

    public static bool Fits(Header header) => header.Matching(Day).Any() && header.Matching(Product).Any();

    public static List<ReserveSeries> Read(Layout layout, string? area)
    {
        TenderResults results = new(layout, area ?? "Germany");
        Dictionary<(string Product, DateTimeOffset Start), ReserveBlock> blocks = [];
        foreach (Row row in layout.Selection.Rows())
        {
            if (results.Read(row) is var (name, block) && !double.IsNaN(block.PricePerMegawattHour)
                && !blocks.TryAdd((name, block.Start), block) && blocks[(name, block.Start)] != block)
            {
                throw layout.Findings.Error(
                    row.Line, $"an earlier row has another price for {name} from {block.Start:yyyy-MM-dd HH:mm}. Remove one.");
            }
        }

        return blocks.Count > 0
            ? [.. blocks.GroupBy(block => block.Key.Product, block => block.Value).Select(all => new ReserveSeries(all.Key, all))]
            : throw layout.Findings.Error(
                $"it holds no prices: column {results.prices.Column} has none. Choose another country with --area.");
    }

    /// <summary>A row's product and block; none for a footer, or for a second tender, which only fills the first up.</summary>
    private (string Product, ReserveBlock Block)? Read(Row row)
    {
        Match slot = Slot().Match(row[product.Index].ToString());
        if ((tender is not null && Numbers.Ordinal(row[tender.Index])?.Number > 1)
            || (!slot.Success && StampFormat.Likeness(row[from.Index]) == 0))
        {
            return null;
        }

        if (!slot.Success || !format.TryParse(row[from.Index], out Stamp first) || !format.TryParse(row[to.Index], out Stamp last)
            || Span(slot, first, last) is not var (start, end) || end <= start)
        {
            throw findings.Error(
                row.Line,
                $"{Findings.Quote($"{row[from.Index]} {row[product.Index]}")} is not a date and a block "
                    + $"such as 2024-01-31 POS_00_04. Correct it or remove the row.");
        }

        string name = NameOf(slot.Groups["direction"].Value.ToUpperInvariant(), type is null ? "" : row[type.Index].ToString());
        return (name, new(start, end, prices.Read(row) / (hourly ? 1 : (end - start).TotalHours)));
    }

    private static Column PricesOf(string area, Header header, Findings findings)
    {
        string key = Words.Split(area).Replace(" ", "", StringComparison.Ordinal);
        string names = string.Join('|', (Array.Find(Areas, names => names.Contains(key)) ?? [key]).Select(Regex.Escape));
        string[] offered = [.. header.Matching($".+{Price}").Select(column => AfterArea().Replace(column.Name, ""))];
        return header.Matching($"({names}){Price}").FirstOrDefault() ?? throw (offered.Length > 0
            ? findings.Error(header.Line, $"it has no prices for {Findings.Quote(area)}. "
                + $"Give --area one of: {Findings.List(offered)}.")
            : findings.Error(header.Line, $"it has no settlement or average price of capacity. "
                + $"Download the result overview of the capacity market, and not a list of bids or the energy market's."));
    }

    private static string NameOf(string direction, string type) => direction == "NEGPOS"
        ? "fcr"
        : (Words.Same(type, "mFRR") || Words.Same(type, "MRL") ? "mfrr" : "afrr") + (direction == "POS" ? "Up" : "Down");

    /// <summary>A block is given by the hours of the German clock, or as a quarter hour counted from midnight.</summary>
    private (DateTimeOffset Start, DateTimeOffset End)? Span(Match slot, Stamp first, Stamp last)
    {
        int? Number(string part) => Numbers.Ordinal(slot.Groups[part].Value)?.Number;

        long? Utc(Stamp day, int hour)
        {
            long local = day.Clock - day.TimeOfDay + (hour * TimeSpan.TicksPerHour);
            return local - new ZoneClock(zone).Offsets(local)?.First;
        }

        const long quarter = 15 * TimeSpan.TicksPerMinute;
        (long? start, long? end) = Number("quarter") is { } count
            ? (Utc(first, 0) + ((count - 1) * quarter), Utc(first, 0) + (count * quarter))
            : (Utc(first, Number("from") ?? 0), Utc(last, Number("to") ?? 24));
        return (start, end) is ({ } opens, { } closes) ? (ZoneClock.Show(opens, zone), ZoneClock.Show(closes, zone)) : null;
    }

    [GeneratedRegex("^(?<direction>NEGPOS|POS|NEG)(_(?<from>[0-2][0-9])_(?<to>[0-2][0-9])|_(?<quarter>[01][0-9]{2}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Slot();

    [GeneratedRegex("[_ ]?(settlement|average).*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AfterArea();
}
