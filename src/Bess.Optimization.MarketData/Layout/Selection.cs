namespace Bess.Optimization.MarketData;

/// <summary>The rows of a table that the user's conditions, and its publisher's, leave.</summary>
internal sealed class Selection
{
    private readonly Table table;
    private readonly Header header;
    private readonly List<(Column Column, string Value)> conditions = [];

    public Selection(Table table, Header header, Publisher publisher, IFileOptions options, Findings findings)
    {
        (this.table, this.header) = (table, header);
        foreach (string[] sides in options.Where.Select(condition => condition.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            conditions.Add((header.Choose(sides[0], "--where", findings), sides[1]));
        }

        Column[] chosen = [.. conditions.Select(condition => condition.Column)];
        if (publisher.Keep is var (pattern, value) && header.Matching(pattern).FirstOrDefault() is { } column
            && !chosen.Contains(column) && !header.Matching(publisher.Overrule).Any(chosen.Contains))
        {
            conditions.Add((column, value));
        }

        if (conditions.Count > 0)
        {
            string described = string.Join(
                " and ", conditions.Select(condition => $"{condition.Column} is {Findings.Quote(condition.Value)}"));
            findings.Note($"Rows: where {described}");
            if (!Rows().Any())
            {
                Column blamed = conditions.Find(condition => !AllRows().Any(row => Meets(row, condition))).Column
                    ?? conditions[0].Column;
                throw findings.Error(
                    $"there is no row where {described}. For --where, {blamed} has: {Choices(AllRows(), blamed)}.");
            }
        }
    }

    public static string Choices(IEnumerable<Row> rows, Column column) =>
        Findings.List(rows.Select(row => row[column.Index].ToString()).Distinct(StringComparer.OrdinalIgnoreCase));

    public IEnumerable<Row> Rows() => conditions.Count == 0 ? AllRows() : AllRows().Where(MeetsAll);

    private static bool Meets(Row row, (Column Column, string Value) condition) =>
        Words.Same(row[condition.Column.Index], condition.Value);

    private bool MeetsAll(Row row)
    {
        foreach ((Column, string) condition in conditions)
        {
            if (!Meets(row, condition))
            {
                return false;
            }
        }

        return true;
    }

    private IEnumerable<Row> AllRows() => table.Rows().Skip(header.RowsAbove);
}
