using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The plain form of reserve prices: a row for each block's start, and a column for each product.</summary>
internal static partial class ProductColumns
{
    private const long Hour = TimeSpan.TicksPerHour;

    private static readonly string[] BuiltIn = ["fcr", "afrrUp", "afrrDown"];

    public static List<ReserveSeries> Read(Layout layout, string? area)
    {
        Findings findings = layout.Findings;
        if (area is not null)
        {
            findings.Warn($"--area applies to regelleistung.net's results. This file is in the plain form, and is read whole.");
        }

        TimeColumns times = new(layout);
        Column[] columns = layout.Filled([.. layout.Header.Columns.Where(column => !times.Uses(column) && column.IsNamed
            && !Index().IsMatch(column.Key) && (column.Values.Length == 0 || column.Values.Any(value => Numbers.IsNumber(value))))]);
        List<ReserveSeries> products = [.. columns.Select(column => ReadProduct(layout, times, column))];
        findings.Note($"Unit: per MW and hour");
        return products.Count == 0
            ? throw findings.Error(layout.Header.Line, $"no column of prices has a product's name. Give the file a header, such as "
                + $"timestamp,fcr,afrrUp,afrrDown.")
            : products.CountBy(product => product.Product, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1) is { Key: { } twice }
                ? throw findings.Error(layout.Header.Line, $"several columns are named {twice}. Give each product one.")
            : products;
    }

    private static ReserveSeries ReadProduct(Layout layout, TimeColumns times, Column column)
    {
        string product = NameOf(column, layout);
        Timeline timeline = new(layout, times, new CapacityPriceColumn(layout, column));
        Joiner.ZoneOf([timeline.Zone.Evidence], layout.Findings);
        Quote[] quotes = timeline.Quotes.ToArray();
        if (timeline.MarksEnds || (quotes is [{ Minutes: 0 }]))
        {
            throw layout.Findings.Error($"the rows do not show when each block starts and ends. "
                + $"Give two rows or more with the start of each, or columns named start and end.");
        }

        TimeZoneInfo zone = timeline.Zone.Local;
        long[] ends = Ends(quotes, zone);
        return new(product, quotes.Select((quote, i) => new ReserveBlock(ZoneClock.Show(quote.Time, zone), ZoneClock.Show(ends[i], zone), quote.Value)));
    }

    /// <summary>
    /// A block lasts until the next row, unless rows are missing. They are where the distance is neither the usual one nor
    /// that of the day before or after, give or take the hour by which the clocks change.
    /// </summary>
    private static long[] Ends(Quote[] quotes, TimeZoneInfo zone)
    {
        long Local(long utc) => ZoneClock.Show(utc, zone).Ticks;

        Dictionary<long, long> spacings = [];
        for (int i = 0; i + 1 < quotes.Length; i++)
        {
            spacings[Local(quotes[i].Time)] = quotes[i + 1].Time - quotes[i].Time;
        }

        long usual = spacings.Values.CountBy(spacing => spacing).OrderByDescending(count => count.Value).ThenBy(count => count.Key)
            .FirstOrDefault().Key;
        ZoneClock clock = new(zone);
        return [.. quotes.Select((quote, i) =>
        {
            long local = Local(quote.Time);
            long next = i + 1 < quotes.Length ? quotes[i + 1].Time : long.MaxValue;
            long[] lengths = quote.Minutes > 0 ? [quote.Length] : [.. new[] { local - TimeSpan.TicksPerDay, local + TimeSpan.TicksPerDay }
                .Select(time => spacings.GetValueOrDefault(time)).Where(length => length is > 0 and <= 25 * Hour), usual];
            if (lengths.Any(length => next - quote.Time <= length + (length > 2 * Hour ? Hour : 0)))
            {
                return next;
            }

            // Blocks of several hours keep to the clock on the days when it changes.
            long length = i + 1 == quotes.Length && spacings.Values.Count(spacing => spacing == lengths[0]) > 1 ? lengths[0] : lengths[^1];
            return Math.Min(next, length > 2 * Hour && clock.Offsets(local + length) is var (offset, _) ? local + length - offset : quote.Time + length);
        })];
    }

    /// <summary>The header without its unit, in the spelling of the built-in product if it is one.</summary>
    private static string NameOf(Column column, Layout layout)
    {
        string name = column.Name.Split('[', '(')[0].Trim();
        string unit = column.FullName[name.Length..];
        if (PriceUnit.Parse(unit).Factor != 1 || OtherUnit().IsMatch(Words.Split(unit)))
        {
            throw layout.Findings.Error(layout.Header.Line, $"column {column} is not per MW and hour. Convert it to that.");
        }

        if (Words.Split(unit).EndsWith("mw", StringComparison.Ordinal))
        {
            layout.Findings.Warn($"Column {column} is read as per MW and hour. If it is per block, divide it by the block's hours.");
        }

        string key = Words.Split(name).Replace(" ", "", StringComparison.Ordinal);
        return Array.Find(BuiltIn, product => Words.Same(product, key))
            ?? (char.IsLetter(name.FirstOrDefault()) ? NotInName().Replace(name, "_") : throw layout.Findings.Error(
                layout.Header.Line, $"column {column} cannot name a product. Start its header with a letter, as in fcr."));
    }

    [GeneratedRegex("^(unnamed.*|index|id|nr|no|row)$")]
    private static partial Regex Index();

    [GeneratedRegex(@"\b(k ?w|block|day|week|month|year)\b")]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"[^\p{L}\p{Nd}_-]+")]
    private static partial Regex NotInName();
}
