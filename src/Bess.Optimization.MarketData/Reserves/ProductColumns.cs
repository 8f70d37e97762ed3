using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The plain form of reserve prices: a row for each block's start, and a column for each product.</summary>
internal static partial class ProductColumns
{
    public static readonly string[] BuiltIn = ["fcr", "afrrUp", "afrrDown"];

    public static List<ReserveSeries> Read(Layout layout, string? area)
    {
        Findings findings = layout.Findings;
        if (area is not null)
        {
            findings.Warn($"--area applies to regelleistung.net's results. This file is in the plain form, and is read whole.");
        }

        TimeColumns times = new(layout);
        Column[] named = [.. layout.Header.Columns.Where(column => !times.Uses(column) && column.IsNamed
            && !Index().IsMatch(column.Key) && !column.Says(Words.Label())
            && (column.Values.Length == 0 || column.Values.Any(value => Numbers.IsNumber(value))))];
        Column[] columns = layout.Filled(named);
        if (columns.Length == 0)
        {
            throw findings.Error(
                layout.Header.Line, $"no column of prices has a product's name. Give a header such as timestamp,fcr,afrrUp.");
        }

        if (columns.Length < named.Length)
        {
            findings.Warn($"Left out for want of any price: {layout.Header.List(named.Except(columns))}.");
        }

        List<ReserveSeries> products = [.. columns.Select(column => ReadProduct(layout, times, column))];
        findings.Note($"Unit: per MW and hour");
        string? twice = products.CountBy(product => product.Product, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1).Key;
        return twice is null
            ? products
            : throw findings.Error(layout.Header.Line, $"several columns are named {twice}. Give each product one.");
    }

    private static ReserveSeries ReadProduct(Layout layout, TimeColumns times, Column column)
    {
        string product = NameOf(column, layout);
        Timeline timeline = new(layout, times, new CapacityPriceColumn(layout, column));
        Joiner.ZoneOf([timeline.Zone.Evidence], layout.Findings);
        Quote[] quotes = timeline.Quotes.ToArray();
        if (timeline.MarksEnds || quotes is [{ Minutes: 0 }])
        {
            throw layout.Findings.Error($"the rows do not show when each block starts and ends. "
                + $"Give two rows or more with the start of each, or columns named start and end.");
        }

        return new(product, new BlockEnds(quotes, timeline.Zone.Local).Blocks());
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
            layout.Findings.Warn($"Column {column} is read as per MW and hour. If it is per block, "
                + $"divide it by the block's hours.");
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
