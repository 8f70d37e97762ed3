namespace Bess.Optimization.MarketData;

/// <summary>A file or a stream: opens it, and finds the layout of each of its tables.</summary>
internal sealed class Source(string name, Func<Findings, Stream> open, bool owned)
{
    public static Source FromPath(string path) => new(path, findings => Open(path, findings), owned: true);

    public static Source FromStream(Stream stream) =>
        new((stream as FileStream)?.Name ?? "The price stream", _ => stream, owned: false);

    /// <summary>Reads each table that has dates.</summary>
    /// <param name="options">What the file leaves open.</param>
    /// <param name="whole">The findings of the reading that this file is part of.</param>
    /// <param name="read">Reads one table. Its rows cannot be read once this method has returned.</param>
    /// <param name="span">The time that a table covers, where the sheets must be parts of one series.</param>
    public List<T> Read<T>(IFileOptions options, Findings whole, Func<Layout, T> read, Func<T, (long Start, long End)>? span)
    {
        Findings findings = whole.About(name);
        try
        {
            Stream stream = open(findings);
            using Stream? closing = owned ? stream : null;
            List<(Table Table, Header Header)> found = Dated(FileFormats.Open(stream, options, findings), options, findings);
            return found is [var only]
                ? [read(Layout.Of(only.Table, only.Header, options, findings))]
                : ReadSheets(found, options, findings, read, span);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw findings.Caused(error, $"it cannot be read: {error.Message}");
        }
    }

    private static FileStream Open(string path, Findings findings) =>
        File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : Directory.Exists(path) ? throw findings.Error($"this is a folder. Name the files in it.")
        : throw findings.Error($"there is no such file. Check the path.");

    private static List<(Table Table, Header Header)> Dated(List<Table> tables, IFileOptions options, Findings findings)
    {
        List<(Table Table, Header Header)> found = [];
        foreach (Table table in tables.Select(table => Reshaping.ToRowPerTime(table, options, findings)))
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

        Subject subject = findings.Subject;
        return found.Count > 0 ? found
            : Row.FirstOf(tables.SelectMany(table => table.Rows())) is { } first
                ? throw findings.Error($"it holds no {subject.Many}: no row near its top has both a date and a {subject.One}. "
                    + $"It starts with {Findings.Quote(first.ToString())}; a row of {subject.Many} looks like {subject.Example}.")
            : throw findings.Error($"it is empty. Export or download it again.");
    }

    /// <summary>Sheets that follow one another in time are one series; sheets that overlap are several.</summary>
    private static List<T> ReadSheets<T>(
        List<(Table Table, Header Header)> sheets,
        IFileOptions options,
        Findings findings,
        Func<Layout, T> read,
        Func<T, (long Start, long End)>? span)
    {
        string remedy = $"Choose one with --sheet: {Findings.List(sheets.Select(sheet => sheet.Table.Sheet ?? ""))}.";
        List<T> parts;
        try
        {
            parts = sheets.ConvertAll(
                sheet => read(Layout.Of(sheet.Table, sheet.Header, options, findings.AboutSheet(sheet.Table.Sheet))));
        }
        catch (InvalidInputException error)
        {
            throw findings.Subject.Error($"{error.Message} The file has several sheets. {remedy}", error);
        }

        (long Start, long End)[] spans = span is null ? [] : [.. parts.Select(span).Order()];
        return spans.Zip(spans.Skip(1)).Any(pair => pair.Second.Start < pair.First.End)
            ? throw findings.Error($"several sheets hold {findings.Subject.Many} for the same times. {remedy}")
            : parts;
    }
}
