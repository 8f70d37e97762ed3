using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Bess.Optimization;

/// <summary>Scenarios as JSON text.</summary>
internal static class ScenarioJson
{
    private const int MaxCharacters = 32 << 20;

    public static List<Setting> ReadFile(string path, InputErrors errors)
    {
        using StreamReader reader = new(InputFile.Open(path, "scenario"), detectEncodingFromByteOrderMarks: true);
        StringBuilder text = new();
        char[] buffer = new char[4096];
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, count).Length > MaxCharacters)
            {
                throw InputErrors.Error(
                    $"{path} is larger than {MaxCharacters >> 20} MB, so it is no scenario. Give a JSON file of settings.");
            }
        }

        // UTF-16 without a byte-order mark reads as ASCII between NULs.
        return Read(text.Replace("\0", "").ToString(), path, errors);
    }

    public static List<Setting> Read(string json, string origin, InputErrors errors)
    {
        try
        {
            using var document = JsonDocument.Parse(
                json,
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new JsonException(null, null, 0, 0);
            }

            List<Setting> settings = [];
            Flatten(document.RootElement, "", settings);
            foreach (
                IGrouping<string, Setting> same in settings.GroupBy(setting => setting.Path, StringComparer.OrdinalIgnoreCase))
            {
                if (same.Distinct().Count() > 1)
                {
                    errors.Add($"{same.Key} is set more than once in {origin}; keep one value.");
                }
            }

            return settings;
        }
        catch (JsonException error)
        {
            throw InputErrors.Error(
                $"{origin} is not a JSON object (line {error.LineNumber + 1}, character {error.BytePositionInLine + 1}).",
                $"A scenario looks like {{ \"Battery\": {{ \"MaxChargeCRate\": 0.5 }} }}.");
        }
        catch (InvalidOperationException)
        {
            throw InputErrors.Error($"{origin} holds a \\u escape that is no character. Remove it.");
        }
    }

    public static string Write(Scenario scenario) => Nest(
        ScenarioKey.Of(scenario)
            .Where(key => key.Get(scenario) is not null)
            .GroupBy(key => key.Section)
            .Where(section => section.Any(key => key.IsChanged(scenario)))
            .SelectMany(section => section, (_, key) => (key.Path.Split(':'), key.Get(scenario))),
        depth: 0);

    /// <summary>An object of the paths' parts from a depth on.</summary>
    private static string Nest(IEnumerable<(string[] Path, object? Value)> keys, int depth)
    {
        string indent = new(' ', 2 * depth);
        IEnumerable<string> members = keys.GroupBy(key => key.Path[depth]).Select(member =>
            $"\n{indent}  {Format(member.Key)}: "
            + (member.First().Path.Length == depth + 1 ? Format(member.First().Value) : Nest(member, depth + 1)));
        return $"{{{string.Join(',', members)}\n{indent}}}";
    }

    /// <summary>By hand, because an indenting writer gives each of a list's thousands of numbers a line.</summary>
    private static string Format(object? value) => value switch
    {
        double number when double.IsFinite(number) => number.ToString("R", CultureInfo.InvariantCulture),
        bool truth => truth ? "true" : "false",
        int number => number.ToString(CultureInfo.InvariantCulture),
        IReadOnlyList<double> list => $"[{string.Join(", ", list.Select(item => Format(item)))}]",
        _ => Quoted(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static void Flatten(JsonElement element, string path, List<Setting> settings)
    {
        if (element.ValueKind == JsonValueKind.Object && ScenarioKey.Find(path) is not { IsList: false })
        {
            foreach (JsonProperty property in element.EnumerateObject().Where(property => property.Name != "$schema"))
            {
                Flatten(property.Value, path.Length == 0 ? property.Name : $"{path}:{property.Name}", settings);
            }
        }
        else if (
            element.ValueKind == JsonValueKind.Array
            && element.GetArrayLength() > 0
            && ScenarioKey.Find(path) is { IsList: true })
        {
            settings.Add(new(path, string.Join(',', element.EnumerateArray().Select(Item))));
        }
        else
        {
            settings.Add(new(path, element.ValueKind == JsonValueKind.Null ? null : element.ToString()));
        }
    }

    /// <summary>An item that is no number keeps its quotes, so that "1,5" is refused and not read as two.</summary>
    private static string Item(JsonElement item) =>
        ScenarioKey.ParseNumber(item.ToString()) is null ? item.GetRawText() : item.ToString();
}
