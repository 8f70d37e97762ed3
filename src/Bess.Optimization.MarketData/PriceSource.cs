namespace Bess.Optimization.MarketData;

/// <summary>A file or stream of prices: opens it, and turns each of its tables into a segment of the series.</summary>
internal sealed class PriceSource(string name, Func<Findings, Stream> open, bool owned)
{
    public static PriceSource FromPath(string path) => new(path, findings => Open(path, findings), owned: true);

    public static PriceSource FromStream(Stream stream) =>
        new((stream as FileStream)?.Name ?? "The price stream", _ => stream, owned: false);

    public List<Segment> Read(PriceFileOptions options, Findings whole)
    {
        Findings findings = whole.About(name);
        try
        {
            Stream stream = open(findings);
            using Stream? closing = owned ? stream : null;
            return ReadTables(FileFormats.Open(stream, options.Sheet, findings), options, findings);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw findings.Error($"it cannot be read: {error.Message}", error);
        }
    }

    private static FileStream Open(string path, Findings findings) =>
        File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : Directory.Exists(path) ? throw findings.Error($"this is a folder. Name the price files in it.")
        : throw findings.Error($"there is no such file. Check the path.");

    private static List<Segment> ReadTables(List<Table> tables, PriceFileOptions options, Findings findings)
    {
        List<(Table Table, Header Header)> found = [];
        foreach (Table table in tables)
        {
            if (Header.Find(table) is { } header)
            {
                found.Add((table, header));
            }
            else if (table.Sheet is not null && table.Rows().Any())
            {
                findings.Warn($"Sheet {Findings.Quote(table.Sheet)} has no column of dates and is left out.");
            }
        }

        if (found.Count == 0)
        {
            throw Row.FirstOf(tables.SelectMany(table => table.Rows())) is { } first
                ? findings.Error($"it holds no prices: no row near its top has both a date and a price. It starts with {Findings.Quote(first.ToString())}; a row of prices looks like 2024-01-31T13:00+01:00,85.2.")
                : findings.Error($"it is empty. Export or download it again.");
        }

        if (found is [var only])
        {
            return [TableReader.Read(only.Table, only.Header, options, findings)];
        }

        // Sheets that follow one another in time are one series; sheets that overlap are several.
        string remedy = $"Choose one with --sheet: {Findings.List(found.Select(sheet => sheet.Table.Sheet!))}.";
        List<Segment> segments;
        try
        {
            segments = [.. found
                .Select(sheet => TableReader.Read(sheet.Table, sheet.Header, options, findings.AboutSheet(sheet.Table.Sheet!)))
                .OrderBy(segment => segment.Start)];
        }
        catch (PriceFileException error)
        {
            throw new PriceFileException($"{error.Message} The workbook has several sheets. {remedy}", error);
        }

        return segments.Zip(segments.Skip(1)).Any(pair => pair.Second.Start < pair.First.End)
            ? throw findings.Error($"several sheets hold prices for the same times. {remedy}")
            : segments;
    }
}
