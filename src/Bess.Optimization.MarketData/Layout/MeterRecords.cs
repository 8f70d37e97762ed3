namespace Bess.Optimization.MarketData;

/// <summary>
/// Australia's meter data format, NEM12: a record 200 opens a channel, and each record 300 after it is one of its days.
/// </summary>
internal static class MeterRecords
{
    /// <summary>A table with a row for each interval; <see langword="null"/> if the table is not in that format.</summary>
    public static Table? Unfold(Table table, List<Row> top) =>
        top.Take(2).Any(row => row[0] is "200" && row.Width >= 9) && top.Take(3).Any(row => row[0] is "300")
            ? table with { Format = $"NEM12, {table.Format}", NamesAt = 0, ValueColumn = 5, Rows = () => Intervals(table) }
            : null;

    private static IEnumerable<Row> Intervals(Table table)
    {
        yield return new StoredRow(1, ["NMI", "Suffix", "UOM", "Interval date", "Interval start", "Interval value"]);
        (object[] channel, int minutes) = ([], 0);
        foreach (Row row in table.Rows())
        {
            if (row[0] is "200")
            {
                channel = [row[1].ToString(), row[4].ToString(), row[7].ToString()];
                minutes = Numbers.Ordinal(row[8])?.Number ?? 0;
            }

            for (int i = 0; row[0] is "300" && minutes > 0 && i * minutes < MarketTime.MinutesPerDay; i++)
            {
                string start = Message.Of($"{i * minutes / 60:00}:{i * minutes % 60:00}");
                yield return new StoredRow(row.Line, [.. channel, row[1].ToString(), start, row.Stored(i + 2)]);
            }
        }
    }
}
