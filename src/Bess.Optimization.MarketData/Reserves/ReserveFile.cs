namespace Bess.Optimization.MarketData;

/// <summary>Reads the capacity prices of reserve products: the plain form, and regelleistung.net's result overviews.</summary>
public static class ReserveFile
{
    private static readonly Subject Prices = new("price", "2024-01-31T12:00+01:00,18.5");

    /// <summary>Reads one file of CSV, JSON or an Excel workbook.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>A series for each product, in money per MW and hour, and how the file was understood.</returns>
    /// <exception cref="InvalidInputException">The file is missing, damaged or ambiguous.</exception>
    public static ReserveReading Read(string path, ReserveFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read([path], options);
    }

    /// <summary>Reads several files and joins each product's blocks. Where two overlap, the one that starts later wins.</summary>
    /// <param name="paths">The files, in any order, with the same products or with others.</param>
    /// <param name="options">What the files themselves leave open; the same for all.</param>
    /// <returns>A series for each product, in money per MW and hour, and how the files were understood.</returns>
    /// <exception cref="InvalidInputException">A file is missing, damaged or ambiguous.</exception>
    public static ReserveReading Read(IEnumerable<string> paths, ReserveFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        options ??= new();
        List<Source> sources = [.. paths.Select(Source.FromPath)];
        OptionChecks.Check(options, Prices, sources.Count == 0 ? "No reserve file was given; name at least one." : null);
        Findings findings = new(Prices, sources.Count > 1);
        List<ReserveSeries> parts = [.. sources
            .SelectMany(source => source.Read(options, findings, layout => ReadTable(layout, options.Area), span: null))
            .SelectMany(products => products)];
        List<ReserveSeries> products = [.. parts.GroupBy(part => part.Product, StringComparer.OrdinalIgnoreCase)
            .OrderBy(product => (uint)Array.IndexOf(ProductColumns.BuiltIn, product.Key))
            .ThenBy(product => product.Key, StringComparer.OrdinalIgnoreCase)
            .Select(product => Join(product, findings))];
        return new ReserveReading(products, findings);
    }

    private static List<ReserveSeries> ReadTable(Layout layout, string? area) =>
        TenderResults.Fits(layout.Header) ? TenderResults.Read(layout, area) : ProductColumns.Read(layout, area);

    private static ReserveSeries Join(IGrouping<string, ReserveSeries> parts, Findings findings)
    {
        List<ReserveBlock> blocks = [];
        foreach (ReserveSeries part in parts.OrderBy(part => part.Blocks[0].Start))
        {
            // The blocks so far are in order, so only their tail can meet this part.
            int untouched = blocks.FindLastIndex(block => block.End <= part.Blocks[0].Start) + 1;
            ILookup<bool, ReserveBlock> meets = blocks[untouched..].ToLookup(block => Overlaps(part, block));
            if (meets[true].Except(part.Blocks).ToArray() is [var first, ..] changed)
            {
                findings.Warn($"Two files disagree on {parts.Key} in {Findings.Count(changed.Length, "block")}, from "
                    + $"{first.Start:yyyy-MM-dd HH:mm zzz}. The one that starts later is used.");
            }

            blocks.RemoveRange(untouched, blocks.Count - untouched);
            blocks.AddRange(meets[false].Concat(part.Blocks).OrderBy(block => block.Start));
        }

        ReserveSeries series = new(parts.Key, blocks);
        (ReserveBlock Before, ReserveBlock After)[] gaps =
            [.. series.Blocks.Zip(series.Blocks.Skip(1)).Where(pair => pair.First.End < pair.Second.Start)];
        findings.Note($"Product: {series.Product}, {Findings.Count(blocks.Count, "block")} from "
            + $"{series.Blocks[0].Start:yyyy-MM-dd HH:mm zzz} to {series.Blocks[^1].End:yyyy-MM-dd HH:mm zzz}");
        if (gaps.Length > 0)
        {
            findings.Warn($"{series.Product} has no price for "
                + $"{gaps.Sum(gap => (gap.After.Start - gap.Before.End).TotalHours):0.##} "
                + $"hours in {Findings.Count(gaps.Length, "gap")}, the first from {gaps[0].Before.End:yyyy-MM-dd HH:mm zzz}. "
                + $"It is not sold then.");
        }

        return series;
    }

    private static bool Overlaps(ReserveSeries series, ReserveBlock block) =>
        series.Blocks.AsSpan().BinarySearch(block, Comparer<ReserveBlock>.Create(
            (one, other) => one.End <= other.Start ? -1 : other.End <= one.Start ? 1 : 0)) >= 0;
}
