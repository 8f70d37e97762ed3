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
        OptionChecks.Check(options, Prices, sources.Count == 0 ? "No file of reserve prices was given; name at least one." : null);
        Findings findings = new(Prices, sources.Count > 1);
        List<ReserveSeries> parts = [.. sources
            .SelectMany(source => source.Read(options, findings, layout => ReadTable(layout, options.Area), span: null))
            .SelectMany(products => products)];
        return new ReserveReading(
            [.. parts.GroupBy(part => part.Product, StringComparer.OrdinalIgnoreCase).Select(product => Join(product, findings))],
            findings);
    }

    private static List<ReserveSeries> ReadTable(Layout layout, string? area) =>
        TenderResults.Fits(layout.Header) ? TenderResults.Read(layout, area) : ProductColumns.Read(layout, area);

    private static ReserveSeries Join(IGrouping<string, ReserveSeries> parts, Findings findings)
    {
        List<ReserveBlock> blocks = [];
        foreach (ReserveSeries part in parts.OrderBy(part => part.Blocks[0].Start))
        {
            (DateTimeOffset start, DateTimeOffset end) = (part.Blocks[0].Start, part.Blocks[^1].End);
            List<ReserveBlock> replaced = blocks.FindAll(block => block.End > start && block.Start < end);
            if (replaced.Except(part.Blocks).ToArray() is [var first, ..] changed)
            {
                findings.Warn($"Two files disagree on {parts.Key} in {Findings.Count(changed.Length, "block")}, from "
                    + $"{first.Start:yyyy-MM-dd HH:mm zzz}. The one that starts later is used.");
            }

            blocks = [.. blocks.Except(replaced), .. part.Blocks];
        }

        ReserveSeries series = new(parts.Key, blocks);
        (ReserveBlock Before, ReserveBlock After)[] gaps =
            [.. series.Blocks.Zip(series.Blocks.Skip(1)).Where(pair => pair.First.End < pair.Second.Start)];
        findings.Note($"Product: {series.Product}, {Findings.Count(blocks.Count, "block")} from "
            + $"{series.Blocks[0].Start:yyyy-MM-dd HH:mm zzz} to {series.Blocks[^1].End:yyyy-MM-dd HH:mm zzz}");
        if (gaps.Length > 0)
        {
            findings.Warn($"{series.Product} has no price for {gaps.Sum(gap => (gap.After.Start - gap.Before.End).TotalHours):0.##} "
                + $"hours in {Findings.Count(gaps.Length, "gap")}, the first from {gaps[0].Before.End:yyyy-MM-dd HH:mm zzz}. "
                + $"It is not sold then.");
        }

        return series;
    }
}
