namespace Bess.Optimization.MarketData;

/// <summary>Brings a table into the one shape that the later stages read: a header, and a row for each dated time.</summary>
internal static class Reshaping
{
    public static Table ToRowPerTime(Table table, IFileOptions options, Findings findings)
    {
        List<Row> top = [.. table.Rows().Take(Table.SampleRows).Select(row => row.Keep())];
        if (top is [var first, ..] && KnownPublishers.NamesBelow(first.ToString()) is { } names)
        {
            Row title = new StoredRow(first.Line, [first.ToString()]);
            return table with { Rows = () => table.Rows().Skip(1).Prepend(new StoredRow(first.Line, [.. names])).Prepend(title) };
        }

        Undated undated = new(table, top, findings);
        return MeterRecords.Unfold(table, top)
            ?? HourColumns.Unfold(table, top, options, findings)
            ?? (findings.Subject.IsMetered ? undated.InNominalYear() : null)
            ?? (findings.Subject.AreSamples ? undated.FromElapsedTime() : null)
            ?? undated.FromTitle()
            ?? table;
    }
}
