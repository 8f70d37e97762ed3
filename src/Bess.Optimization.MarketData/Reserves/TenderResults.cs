using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The result overviews of regelleistung.net: a row for each block and direction, and columns for each country.</summary>
internal static partial class TenderResults
{
    private const string Day = "datefrom";
    private const string Product = "product(name)?";

    /// <summary>FCR is paid at its settlement price, and the other reserves as bid, which makes their average the price.</summary>
    private const string Price = "(settlement|average)capacityprice.*";

    /// <summary>Older files have a country's code where newer ones have its name.</summary>
    private static readonly string[][] Areas =
    [
        ["germany", "de", "deutschland"], ["austria", "at", "österreich"], ["belgium", "be"], ["czechrepublic", "cz", "czechia"],
        ["denmark", "dk"], ["france", "fr"], ["netherlands", "nl"], ["slovenia", "si"], ["switzerland", "ch"],
    ];

    public static bool Fits(Header header) => header.Matching(Day).Any() && header.Matching(Product).Any();

    public static List<ReserveSeries> Read(Layout layout, string? area)
    {
        (Header header, Findings findings) = (layout.Header, layout.Findings);
        findings.Note($"Publisher: regelleistung.net");
        CapacityPriceColumn prices = new(layout, PricesOf(area ?? "Germany", header, findings));
        bool hourly = prices.Column.Key.EndsWith("mwh", StringComparison.Ordinal);
        findings.Note($"Price: column {prices.Column}, per MW and {(hourly ? "hour" : "block, divided by the block's hours")}");
        (Column from, Column product) = (header.Matching(Day).First(), header.Matching(Product).First());
        Column to = header.Matching("dateto").FirstOrDefault(from);
        Column? tender = header.Matching("tendernumber").FirstOrDefault();
        Column? type = header.Matching("typeofreserves|producttype").FirstOrDefault();
        StampFormat format = TimeColumns.FormatOf(from);
        format = format with { Order = layout.Options.DateOrder ?? Spelling.FindDateOrder(layout, from, format) };
        TimeZoneInfo zone = MarketTime.FindZone(ZoneNames.Central)
            ?? throw findings.Error($"this system does not know the time zone {ZoneNames.Central}. Install its time zone data (tzdata).");

        Dictionary<(string Product, DateTimeOffset Start), ReserveBlock> blocks = [];
        foreach (Row row in layout.Selection.Rows())
        {
            // A second tender only fills what the first left open.
            Match slot = Slot().Match(row[product.Index].ToString());
            if ((tender is not null && Numbers.Ordinal(row[tender.Index]) is ( > 1, _))
                || (!slot.Success && StampFormat.Likeness(row[from.Index]) == 0))
            {
                continue;
            }

            if (!slot.Success || !format.TryParse(row[from.Index], out Stamp first) || !format.TryParse(row[to.Index], out Stamp last)
                || Span(slot, first, last, zone) is not var (start, end) || end <= start)
            {
                throw findings.Error(row.Line, $"{Findings.Quote($"{row[from.Index]} {row[product.Index]}")} is not a date and a block "
                    + $"such as 2024-01-31 POS_00_04. Correct it or remove the row.");
            }

            string name = NameOf(slot.Groups["direction"].Value.ToUpperInvariant(), type is null ? "" : row[type.Index].ToString());
            ReserveBlock block = new(start, end, prices.Read(row) / (hourly ? 1 : (end - start).TotalHours));
            if (!double.IsNaN(block.PricePerMegawattHour) && !blocks.TryAdd((name, start), block) && blocks[(name, start)] != block)
            {
                throw findings.Error(row.Line, $"an earlier row has another price for {name} from {start:yyyy-MM-dd HH:mm}. Remove one.");
            }
        }

        return blocks.Count > 0
            ? [.. blocks.GroupBy(block => block.Key.Product, block => block.Value).Select(series => new ReserveSeries(series.Key, series))]
            : throw findings.Error($"it holds no prices: column {prices.Column} has none. Choose another country with --area.");
    }

    private static Column PricesOf(string area, Header header, Findings findings)
    {
        string key = Words.Split(area).Replace(" ", "", StringComparison.Ordinal);
        string names = string.Join('|', (Array.Find(Areas, names => names.Contains(key)) ?? [key]).Select(Regex.Escape));
        string[] offered = [.. header.Matching($".+{Price}").Select(column => AfterArea().Replace(column.Name, ""))];
        return header.Matching($"({names}){Price}").FirstOrDefault() ?? throw (offered.Length > 0
            ? findings.Error(header.Line, $"it has no prices for {Findings.Quote(area)}. Give --area one of: {Findings.List(offered)}.")
            : findings.Error(header.Line, $"it has no settlement or average price of capacity. "
                + $"Download the result overview of the capacity market, and not a list of bids or the energy market's."));
    }

    private static string NameOf(string direction, string type) => direction == "NEGPOS"
        ? "fcr"
        : (Words.Same(type, "mFRR") || Words.Same(type, "MRL") ? "mfrr" : "afrr") + (direction == "POS" ? "Up" : "Down");

    /// <summary>A block is given by the hours of the German clock, or as a quarter hour counted from midnight.</summary>
    private static (DateTimeOffset Start, DateTimeOffset End)? Span(Match slot, Stamp first, Stamp last, TimeZoneInfo zone)
    {
        int? Number(string part) => slot.Groups[part].Success ? int.Parse(slot.Groups[part].Value, CultureInfo.InvariantCulture) : null;
        long? Utc(Stamp day, int hour) => day.Clock - day.TimeOfDay + (hour * TimeSpan.TicksPerHour) is var local
            ? local - new ZoneClock(zone).Offsets(local)?.First
            : null;

        const long quarter = 15 * TimeSpan.TicksPerMinute;
        (long? start, long? end) = Number("quarter") is { } count
            ? (Utc(first, 0) + ((count - 1) * quarter), Utc(first, 0) + (count * quarter))
            : (Utc(first, Number("from") ?? 0), Utc(last, Number("to") ?? 24));
        return (start, end) is ({ } from, { } to) ? (ZoneClock.Show(from, zone), ZoneClock.Show(to, zone)) : null;
    }

    [GeneratedRegex("^(?<direction>NEGPOS|POS|NEG)(_(?<from>[0-2][0-9])_(?<to>[0-2][0-9])|_(?<quarter>[01][0-9]{2}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Slot();

    [GeneratedRegex("[_ ]?(settlement|average).*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AfterArea();
}
