namespace Bess.Optimization.MarketData;

/// <summary>The records of one kind in a JSON document, from one array or from several, such as today's and tomorrow's.</summary>
internal sealed class JsonList
{
    private readonly Dictionary<string, int> columns = [];
    private readonly List<(int Line, string Path, object?[] Cells)> records = [];
    private readonly HashSet<(object, object?)> times = [];

    /// <summary>Where the records stand, as the names that lead to them.</summary>
    public HashSet<string> Paths { get; } = [];

    /// <summary>How many different times the records have.</summary>
    public int Times => times.Count;

    /// <summary>Whether any has a number that is not its time.</summary>
    public bool HasValues { get; private set; }

    public int Width => columns.Count;

    public static bool IsDate(JsonField field) => field.Value switch
    {
        string text => StampFormat.Likeness(text) is var likeness && (likeness == 2 || (likeness == 1 && field.NamesTime)),
        double number => (field.NamesTime || (number >= 631_152_000 && field.IsUnnamed))
            && StampFormat.Likeness(Message.Of($"{number}")) > 0,
        _ => false,
    };

    /// <summary>Adds a record, with what the objects around it say of it. Its own fields come first.</summary>
    public void Add(int line, string path, List<JsonField> own, IEnumerable<JsonField> around)
    {
        // A date around dated records only tells when they were made, or sums them up.
        List<JsonField> dates = own.FindAll(IsDate);
        bool dated = dates.Exists(field => !field.IsBookkeeping);
        List<JsonField> fields = [.. own];
        foreach (JsonField field in around.Where(field => !(dated && field.IsOuterDate)))
        {
            fields.Add(field);
            dates.AddRange(field.IsOuterDate ? [field] : []);
        }

        if (dates.Count == 0)
        {
            return;
        }

        JsonField date = dates.OrderBy(field => field.IsBookkeeping).First();
        times.Add((date.Value ?? "", own.Find(field => field.NamesTime && !dates.Contains(field))?.Value));
        HasValues = HasValues || own.Exists(field =>
            !dates.Contains(field) && (field.Value is double || (field.Value is string text && Numbers.IsNumber(text))));
        fields.ForEach(field => columns.TryAdd(field.Name, columns.Count));
        object?[] cells = new object?[columns.Count];
        fields.ForEach(field => cells[columns[field.Name]] ??= field.Value);
        records.Add((line, path, cells));
        Paths.Add(path);
    }

    /// <summary>The table of all the records, or of those at one path. A column tells several paths apart.</summary>
    public Table ToTable(string? path)
    {
        string name = path ?? string.Join(", ", Paths);
        bool labelled = path is null && Paths.Count > 1;
        int common = Paths.Select(other => other.AsSpan().CommonPrefixLength(Paths.First())).Min();
        common = Paths.First().AsSpan(0, common).LastIndexOf('.') + 1;
        Row names = new StoredRow(records[0].Line, [.. labelled ? ["list"] : (string[])[], .. columns.Keys]);
        IEnumerable<Row> rows = records.Where(record => path is null || Words.Same(record.Path, path))
            .Select(record => new StoredRow(record.Line, [
                .. labelled ? [record.Path[common..]] : (string[])[],
                .. record.Cells,
                .. new object?[Width - record.Cells.Length]]));
        return new Table(name.Length == 0 ? "JSON" : $"JSON, list {Findings.Quote(name)}", () => rows.Prepend(names))
        {
            Sheet = path ?? Paths.First(),
            NamesAt = 0,
        };
    }
}
