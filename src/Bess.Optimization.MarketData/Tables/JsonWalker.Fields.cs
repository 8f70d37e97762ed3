using System.Text.Json;

namespace Bess.Optimization.MarketData;

// How the members of objects become the fields of a record.
internal sealed partial class JsonWalker
{
    /// <summary>How many remarks of the objects around it a record takes on. Real ones have a handful.</summary>
    private const int MostRemarks = 30;

    /// <summary>Adds an object's values under their dotted names, and says whether it holds lists too.</summary>
    private bool Flatten(JsonElement record, string prefix, List<JsonField> fields)
    {
        bool nests = false;
        foreach (JsonProperty member in record.EnumerateObject())
        {
            if (IsScalar(member.Value))
            {
                fields.Add(Field(prefix + member.Name, member.Value));
            }
            else
            {
                nests |= member.Value.ValueKind == JsonValueKind.Array || Items(member.Value).Count > 0
                    || Flatten(member.Value, $"{prefix}{member.Name}.", fields);
            }
        }

        return nests;
    }

    /// <summary>
    /// What an object says of the records within it: its texts and dates, and any unit or zone in a part of it such as
    /// "meta". Its other numbers are counts and summaries, which must not pass for values.
    /// </summary>
    private IEnumerable<JsonField> Remarks(JsonElement parent)
    {
        foreach (JsonProperty member in parent.EnumerateObject())
        {
            if (IsScalar(member.Value))
            {
                JsonField field = Field(member.Name, member.Value);
                bool isDate = JsonList.IsDate(field);
                if (isDate ? !field.IsBookkeeping : field.Value is string text && !Numbers.IsNumber(text))
                {
                    yield return field with { IsOuterDate = isDate };
                }
            }
            else if (member.Value.ValueKind == JsonValueKind.Object && Items(member.Value).Count == 0)
            {
                foreach (JsonProperty inner in member.Value.EnumerateObject())
                {
                    if (inner.Value.ValueKind == JsonValueKind.String
                        && Field(inner.Name, inner.Value) is { Key.Qualifies: true } field)
                    {
                        yield return field;
                    }
                }
            }
        }
    }

    private JsonField Field(string name, JsonElement value) => Field(name, value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out double number) && double.IsFinite(number) => number,
        JsonValueKind.Null => null,
        _ => (object)value.ToString(),
    });

    private JsonField Field(string name, object? value) =>
        new(names.TryGetValue(name, out JsonName? known) ? known : names[name] = new JsonName(name), value);
}
