using System.Runtime.InteropServices;
using System.Text.Json;
using Item = (string? Time, System.Text.Json.JsonElement Value);

namespace Bess.Optimization.MarketData;

/// <summary>
/// Finds the records of a JSON document at any depth: the items of an array, the members of an object whose names are times,
/// and the positions of arrays that stand side by side.
/// </summary>
internal sealed partial class JsonWalker(byte[] bytes, Findings findings)
{
    private readonly Dictionary<string, JsonList> byShape = [];
    private readonly Dictionary<string, JsonList> byPath = [];
    private readonly Dictionary<string, JsonName> names = [];
    private readonly List<int> lineEnds = LineEnds(bytes);
    private long cells;

    public IEnumerable<JsonList> Lists(JsonElement root)
    {
        Visit(root, "", [], []);
        if (Items(root) is [_, ..] items && items.TrueForAll(item => IsScalar(item.Value)))
        {
            AddColumns([("value", items)], "", []);
        }

        return byShape.Values;
    }

    private static List<int> LineEnds(ReadOnlySpan<byte> text)
    {
        List<int> ends = [];
        foreach (Range line in text.Split(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            ends.Add(line.End.Value);
        }

        return ends;
    }

    private static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    /// <summary>The items of an array, or of an object whose names are dates, times of day or row numbers; else none.</summary>
    private static List<Item> Items(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => [.. value.EnumerateArray().Select(item => ((string?)null, item))],
        JsonValueKind.Object when value.EnumerateObject().Take(1).Any(member => member.Name == "0") =>
            [.. value.EnumerateObject().Select(member => ((string?)null, member.Value))],
        JsonValueKind.Object when value.EnumerateObject().Take(1).Any(member => member.Name is [>= '0' and <= '9', ..]
            && (StampFormat.Likeness(member.Name) > 0 || StampFormat.TryParseTime(member.Name, out _))) =>
            [.. value.EnumerateObject().Select(member => ((string?)member.Name, member.Value))],
        _ => [],
    };

    /// <param name="value">Any part of the document.</param>
    /// <param name="path">The names that lead to it.</param>
    /// <param name="around">What the objects around it say, the nearest first.</param>
    /// <param name="headers">Lists of names beside it, one of which may head the items of its arrays.</param>
    private void Visit(JsonElement value, string path, JsonField[] around, string[][] headers)
    {
        List<Item> items = Items(value);
        if (items.Count == 0 && value.ValueKind == JsonValueKind.Object)
        {
            VisitMembers(value, path, around);
        }

        foreach ((int index, (string? time, JsonElement item)) in items.Index().Where(item => !IsScalar(item.Item.Value)))
        {
            List<JsonField> own = time is null ? [] : [Field("time", time)];
            JsonField[] inner = time is null ? around : [Field("date", time) with { IsOuterDate = true }, .. around];
            List<Item> parts = Items(item);
            if (time is null && item.ValueKind == JsonValueKind.Array && parts.TrueForAll(part => IsScalar(part.Value)))
            {
                string[]? header = Array.Find(headers, header => header.Length == parts.Count);
                own.AddRange(parts.Select((part, i) => Field(header?[i] ?? $"{JsonName.Unnamed}{i + 1}", part.Value)));
                Add(item, path, own, around);
            }
            else if (parts.Count > 0)
            {
                Visit(item, $"{path}[]", inner, headers);
                AddColumns(parts.TrueForAll(part => IsScalar(part.Value)) ? [("value", parts)] : [], $"{path}[]", inner);
            }
            else if (item.ValueKind == JsonValueKind.Object)
            {
                bool nests = Flatten(item, "", own);
                Add(item, path, own, around);
                if (nests)
                {
                    VisitMembers(item, path, items.Count > 1 ? [Field("item", Message.Of($"#{index + 1}")), .. inner] : inner);
                }
            }
        }
    }

    private void VisitMembers(JsonElement parent, string path, JsonField[] outer)
    {
        JsonField[] around = [.. Remarks(parent).Concat(outer).DistinctBy(field => field.Name).Take(MostRemarks)];
        (string Name, List<Item> Items)[] members =
            [.. parent.EnumerateObject().Select(member => (member.Name, Items(member.Value)))];
        string[][] headers = [.. members.Where(member => member.Name is "columns" or "fields" or "header" or "headers")
            .Select(member => member.Items.Select(item => NameOf(item.Value)).ToArray())];

        // Rows whose times stand apart in an index, as pandas writes them, are read as columns beside it.
        bool indexed = members.Any(member => member is { Name: "index", Items.Count: > 0 }) && headers.Length > 0;
        foreach (JsonProperty member in parent.EnumerateObject().Where(member => !IsScalar(member.Value) && !indexed))
        {
            Visit(member.Value, path.Length == 0 ? member.Name : $"{path}.{member.Name}", around, headers);
        }

        foreach (var sideBySide in members.SelectMany(member => Columns(member.Name, member.Items, indexed ? headers : []))
            .GroupBy(column => column.Items.Count))
        {
            AddColumns([.. sideBySide], path, around);
        }
    }

    /// <summary>
    /// The lists of single values in a member: itself, the columns of its rows, or series of a name and its data.
    /// </summary>
    private static IEnumerable<(string Name, List<Item> Items)> Columns(
        string name, List<Item> items, string[][] headers) =>
        items.Count == 0 ? []
        : items.TrueForAll(item => IsScalar(item.Value)) ? [(name, items)]
        : Array.Find(headers, header => items.TrueForAll(row => row.Value.ValueKind == JsonValueKind.Array
            && row.Value.GetArrayLength() == header.Length)) is { } header
            ? header.Select((column, i) => (column, items.ConvertAll(row => (row.Time, row.Value[i]))))
        : items.Where(item => item.Value.ValueKind == JsonValueKind.Object)
            .Select(item => (
                Name: NameOf(item.Value),
                Items: item.Value.TryGetProperty("data", out JsonElement data) ? Items(data) : []))
            .Where(series => series.Items.Count > 0 && series.Items.TrueForAll(item => IsScalar(item.Value)));

    private static string NameOf(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("name", out JsonElement name) ? name.ToString()
        : IsScalar(item) ? item.ToString()
        : "";

    /// <summary>Makes a record of each position of some lists. A day's bare values are its numbered intervals.</summary>
    private void AddColumns(List<(string Name, List<Item> Items)> columns, string path, JsonField[] around)
    {
        if (columns.Count == 0)
        {
            return;
        }

        List<Item> first = columns[0].Items;
        bool numbered = first is [(null, _), ..] and { Count: (>= 23 and <= 25) or (>= 46 and <= 50) or (>= 92 and <= 100) }
            && columns.Select(column => Field(column.Name, column.Items[0].Value))
                .All(field => !field.NamesTime && !JsonList.IsDate(field));
        for (int i = 0; i < first.Count; i++)
        {
            List<JsonField> own = first[i].Time is { } time ? [Field("time", time)] : numbered ? [Field("period", i + 1.0)] : [];
            own.AddRange(columns.Select(column => column.Items[i].Time == first[i].Time
                ? Field(column.Name, column.Items[i].Value)
                : throw findings.Error(LineOf(column.Items[i].Value), $"the lists {Findings.Quote(columns[0].Name)} and "
                    + $"{Findings.Quote(column.Name)} have different times. Save each in a file of its own.")));
            Add(columns[^1].Items[i].Value, path.Length == 0 ? columns[^1].Name : $"{path}.{columns[^1].Name}", own, around);
        }
    }

    /// <summary>Lists whose first records have the same fields are one, whatever their paths.</summary>
    private void Add(JsonElement at, string path, List<JsonField> own, JsonField[] around)
    {
        if (!byPath.TryGetValue(path, out JsonList? list))
        {
            string shape = string.Join('\n', own.Select(field => field.Name).Order(StringComparer.Ordinal));
            list = byPath[path] = byShape.TryGetValue(shape, out JsonList? same) ? same : byShape[shape] = new JsonList();
        }

        list.Add(LineOf(at), path, own, around);
        cells += Math.Max(list.Width, own.Count + around.Length);
        if (cells > Limits.SheetCells || list.Width > Limits.Columns)
        {
            throw findings.Error(LineOf(at), $"the records have more than the limit of {Limits.SheetCells:N0} values, or of "
                + $"{Limits.Columns:N0} different names. Ask for a shorter span, or save it as CSV.");
        }
    }

    private int LineOf(JsonElement value)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        return ~lineEnds.BinarySearch(offset) + 1;
    }
}
