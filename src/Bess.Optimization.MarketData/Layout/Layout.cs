namespace Bess.Optimization.MarketData;

/// <summary>A table, with what is known of it before its times and values are read.</summary>
internal sealed record Layout(
    Table Table, Header Header, Publisher Publisher, Selection Selection, IFileOptions Options, Findings Findings)
{
    /// <summary>Whether the table starts as the price files and schedules that this library writes, per MWh.</summary>
    public bool IsPlainForm =>
        Header.Columns is [{ Key: "timestamp" }, { Key: "price" }] or [_, { Key: "price" }, { Key: "gridkilowatts" }, ..];

    public static Layout Of(Table table, Header header, IFileOptions options, Findings findings)
    {
        Publisher publisher = KnownPublishers.Of([.. header.Columns.Select(column => column.Key)], header.Title);
        findings.Note($"Format: {table.Format}");
        if (publisher != Publisher.Unknown)
        {
            findings.Note($"Publisher: {publisher.Name}");
        }

        return new(table, header, publisher, new Selection(table, header, publisher, options, findings), options, findings);
    }

    /// <summary>
    /// The column that holds the values: the one that the options name, else the only one with any values in the first of
    /// some sets that is not empty. Where that leaves several, the user must choose.
    /// </summary>
    public Column ChooseValues(params IEnumerable<Column>[] fromLikeliest)
    {
        if (Table.ValueColumn is { } index)
        {
            return Header.Columns[index];
        }

        if (Options.Column is { } name)
        {
            return Header.Choose(name, "--column", Findings);
        }

        string many = Findings.Subject.Many;
        return Filled([.. fromLikeliest.FirstOrDefault(columns => columns.Any()) ?? []]) switch
        {
            [var only] => only,
            [] => throw Findings.Error(
                Header.Line,
                $"no column looks like {many}. If one holds them, name it with --column: {Header.List(Header.Columns)}."),
            var several => throw Findings.Error(
                Header.Line, $"several columns may hold the {many}. Choose one with --column: {Header.List(several)}."),
        };
    }

    /// <summary>Those of some columns that are not empty throughout; the first if all are.</summary>
    public Column[] Filled(Column[] columns)
    {
        HashSet<Column> empty = [.. columns.Where(column => column.Values.Length == 0 && columns.Length > 1)];
        foreach (Row row in empty.Count > 0 ? Selection.Rows().TakeWhile(_ => empty.Count > 0) : [])
        {
            empty.RemoveWhere(column => !Numbers.IsMissing(row[column.Index]));
        }

        return empty.Count < columns.Length ? [.. columns.Where(column => !empty.Contains(column))] : [.. columns.Take(1)];
    }
}
