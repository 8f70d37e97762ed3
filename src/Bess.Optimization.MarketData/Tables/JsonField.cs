namespace Bess.Optimization.MarketData;

/// <summary>One value of a JSON record: a string, a double or null.</summary>
internal sealed record JsonField(JsonName Key, object? Value)
{
    public string Name => Key.Text;

    public bool NamesTime => Key.NamesTime;

    public bool IsBookkeeping => Key.IsBookkeeping;

    public bool IsUnnamed => Key.Text.StartsWith(JsonName.Unnamed, StringComparison.Ordinal);

    /// <summary>Whether it is a date in an object around the record.</summary>
    public bool IsOuterDate { get; init; }
}

/// <summary>The name of a field, with what its words say, worked out once for all the records that have it.</summary>
internal sealed class JsonName
{
    /// <summary>How the items of an array are named where nothing names them.</summary>
    public const string Unnamed = "column ";

    public JsonName(string text)
    {
        Text = text;
        string words = Words.Split(text);
        NamesTime = (Words.Time().IsMatch(words) || words is "x" or "t" or "index") && !Words.Price().IsMatch(words);
        IsBookkeeping = Words.Bookkeeping().IsMatch(words);
        Qualifies = Words.Unit().IsMatch(words) || Words.Zone().IsMatch(words);
    }

    public string Text { get; }

    public bool NamesTime { get; }

    public bool IsBookkeeping { get; }

    /// <summary>Whether it gives the unit or the time zone of other fields.</summary>
    public bool Qualifies { get; }
}
