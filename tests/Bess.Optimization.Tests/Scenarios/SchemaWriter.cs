using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Bess.Optimization.Degradation;

namespace Bess.Optimization.Tests.Scenarios;

/// <summary>Makes the scenario's schema from the sections' properties and their XML documentation.</summary>
internal static class SchemaWriter
{
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly Dictionary<string, XElement> Docs = Directory
        .EnumerateFiles(AppContext.BaseDirectory, "Bess.Optimization*.xml")
        .SelectMany(file => XDocument.Load(file).Descendants("member"))
        .DistinctBy(member => (string?)member.Attribute("name"))
        .ToDictionary(member => (string?)member.Attribute("name") ?? "");

    public static string Write()
    {
        JsonObject root = new()
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["$comment"] = "Generated from the keys and their documentation by ScenarioTemplateTests.",
            ["title"] = "A Bess.Optimization scenario",
            ["allowComments"] = true,
            ["allowTrailingCommas"] = true,
        };
        AddMembers(root, new Scenario())["$schema"] = new JsonObject { ["type"] = "string" };
        return Layout(root, "") + "\n";
    }

    private static JsonObject AddMembers(JsonObject schema, object section)
    {
        JsonObject members = [];
        foreach (PropertyInfo property in section.GetType().GetProperties())
        {
            members[property.Name] = Member(property, property.GetValue(section));
        }

        schema["type"] = "object";
        schema["additionalProperties"] = false;
        schema["properties"] = members;
        return members;
    }

    private static JsonObject Member(PropertyInfo property, object? value)
    {
        JsonObject schema = new() { ["description"] = Summary($"P:{property.DeclaringType}.{property.Name}") };
        Type type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (value is IDictionary<string, ReserveProductOptions>)
        {
            JsonObject product = [];
            AddMembers(product, new ReserveProductOptions());
            schema["type"] = "object";
            schema["additionalProperties"] = product;
        }
        else if (property.DeclaringType == typeof(Scenario) && value is not null)
        {
            AddMembers(schema, value);
        }
        else
        {
            AddValue(schema, type, value);
            if (property.DeclaringType == typeof(CellOptions) && property.Name == nameof(CellOptions.Model))
            {
                schema["enum"] = JsonSerializer.SerializeToNode<string?[]>([.. MeasuredCells.Names, "none", null]);
            }
        }

        return schema;
    }

    /// <summary>Every key also takes null, which restores its default; a list also takes one number.</summary>
    private static void AddValue(JsonObject schema, Type type, object? value)
    {
        if (type.IsEnum)
        {
            schema["enum"] = JsonSerializer.SerializeToNode<string?[]>([.. Enum.GetNames(type), null]);
        }
        else if (type == typeof(IReadOnlyList<double>))
        {
            schema["type"] = new JsonArray("array", "number", "null");
            schema["items"] = new JsonObject { ["type"] = "number" };
        }
        else
        {
            string kind = Type.GetTypeCode(type) switch
            {
                TypeCode.Double => "number",
                TypeCode.Int32 => "integer",
                TypeCode.Boolean => "boolean",
                TypeCode.String => "string",
                _ => throw new NotSupportedException($"The schema has no form for a key of type {type}."),
            };
            schema["type"] = new JsonArray(kind, "null");
        }

        if (value is ValueType)
        {
            schema["default"] = JsonSerializer.SerializeToNode(value is Enum ? value.ToString() : value);
        }
    }

    private static string Summary(string member) =>
        (string?)Docs[member].Element("inheritdoc")?.Attribute("cref") is { } source
            ? Summary(source)
            : OneLine(Text(Docs[member].Elements("summary").Single()));

    private static string OneLine(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private static string Text(XNode node) => node switch
    {
        XText text => text.Value,
        XElement link when link.Attribute("cref") is { } target => target.Value.Split('(')[0].Split('.')[^1],
        XElement word when word.Attribute("langword") is { } keyword => keyword.Value,
        XElement element => string.Concat(element.Nodes().Select(Text)),
        _ => "",
    };

    /// <summary>Indented, but with each array on one line.</summary>
    private static string Layout(JsonNode? node, string indent)
    {
        if (node is not JsonObject members)
        {
            return node?.ToJsonString(Compact) ?? "null";
        }

        string inner = indent + "  ";
        IEnumerable<string> lines = members.Select(member => $"{inner}\"{member.Key}\": {Layout(member.Value, inner)}");
        return $"{{\n{string.Join(",\n", lines)}\n{indent}}}";
    }
}
