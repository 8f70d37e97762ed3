using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>A column of a table, as its header and its first rows show it.</summary>
internal sealed class Column
{
    private readonly string words;

    public Column(int index, string name, string detail, IEnumerable<Row> sample)
    {
        Index = index;
        IsNamed = name.Length > 0 && name != $"column {index + 1}";
        Name = IsNamed ? name : $"column {index + 1}";
        FullName = $"{name} {detail}".Trim();
        words = Words.Split(name);
        Key = words.Replace(" ", "", StringComparison.Ordinal);
        Values = [.. sample.Where(row => !Numbers.IsMissing(row[index])).Select(row => row[index].ToString())];
    }

    /// <summary>A test of a cell.</summary>
    public delegate bool CellTest(ReadOnlySpan<char> cell);

    public int Index { get; }

    public bool IsNamed { get; }

    public string Name { get; }

    /// <summary>The name with what stands below it, such as a unit.</summary>
    public string FullName { get; }

    /// <summary>The name in lower case, without spaces or punctuation.</summary>
    public string Key { get; }

    /// <summary>The cells of the first rows that are not empty.</summary>
    public string[] Values { get; }

    /// <summary>Whether it holds numbers, or has a name and may hold them further down.</summary>
    public bool MayHoldNumbers => Values.Length == 0 ? IsNamed : Mostly(Numbers.IsNumber);

    public bool Says(Regex pattern) => pattern.IsMatch(words);

    /// <summary>Whether at least half of the values pass a test; one damaged cell does not change what a column is.</summary>
    public bool Mostly(CellTest test) => Values.Length > 0 && 2 * Values.Count(value => test(value)) >= Values.Length;

    public override string ToString() => Findings.Quote(Name);
}
