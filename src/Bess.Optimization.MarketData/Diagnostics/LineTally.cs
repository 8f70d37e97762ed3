namespace Bess.Optimization.MarketData;

/// <summary>Counts the rows that share a fault, and remembers the first, so that one warning covers them all.</summary>
internal sealed class LineTally
{
    private int first = int.MaxValue;

    public int Count { get; private set; }

    public void Add(int line) => (Count, first) = (Count + 1, Math.Min(first, line));

    public override string ToString() => $"{Findings.Count(Count, "row")} ({(Count == 1 ? "" : "the first on ")}line {first})";
}
