namespace Bess.Optimization.MarketData;

/// <summary>Turns a table with a column for each hour, or part of one, into a table with a row for each.</summary>
internal sealed class HourColumns
{
    private readonly Table table;
    private readonly HourHeads heads;
    private readonly Findings findings;
    private readonly List<Row> title;
    private readonly Row names;
    private readonly string unit;
    private readonly Column[] kept;
    private readonly Column[] dates;

    private HourColumns(Table table, List<Row> top, int namesAt, HourHeads heads, Findings findings)
    {
        (this.table, this.heads, this.findings) = (table, heads, findings);
        title = top[..namesAt];
        names = top[namesAt];
        string below = top[namesAt + 1][heads.Columns[0].Index].ToString();
        unit = Numbers.IsNumber(below) || Numbers.IsMissing(below) || top.Count == namesAt + 2 ? "" : below;
        unit = heads.Columns.All(head => top[namesAt + 1][head.Index].SequenceEqual(unit)) ? unit : "";
        List<Row> sample = top[RowsAbove..];
        Column[] others = [.. Enumerable.Range(0, Math.Max(names.Width, sample[0].Width))
            .Except(heads.Columns.Select(head => head.Index))
            .Select(index => new Column(index, Words.Fold(names[index]), "", sample))];
        dates = Array.FindAll(others, column => column.Says(Words.Year())
            || column.Mostly(cell => StampFormat.Likeness(cell) >= (column.Says(Words.Time()) ? 1 : 2)));

        // Other numbers after the hours are the day's sums and means.
        int firstHour = heads.Columns.Min(head => head.Index);
        kept = Array.FindAll(others, column => column.Values.Length > 0
            && (column.Index < firstHour || dates.Contains(column) || !column.Mostly(Numbers.IsNumber)));
    }

    private int RowsAbove => title.Count + (unit.Length > 0 ? 2 : 1);

    private IEnumerable<Row> Days => table.Rows().Skip(RowsAbove);

    /// <summary>The unfolded table; <see langword="null"/> if the table has no such columns.</summary>
    public static Table? Unfold(Table table, List<Row> top, IFileOptions options, Findings findings)
    {
        // Only a padded title or two can be as wide as the header and stand above it.
        foreach ((int i, Row row) in top.SkipLast(1).Index().Where(row => row.Item.Width >= HourHeads.Fewest).Take(3))
        {
            if (HourHeads.In(row) is { } heads)
            {
                // Where the rows have times of their own, numbered columns are something else, such as scenarios.
                HourColumns wide = new(table, top, i, heads, findings);
                return wide.dates.Length > 0 && wide.dates.All(TimeColumns.HasTimesOfDay) ? null : wide.Unfold(options);
            }
        }

        return null;
    }

    private Table Unfold(IFileOptions options)
    {
        string[] date = dates.Length > 0 ? [] : [DateInTitle()];
        (Column Column, string Value)? chosen = ChooseRows(options);
        Row header = new StoredRow(names.Line, [
            .. kept.Select(column => column.IsNamed ? column.Name : dates.Contains(column) ? "Date" : "Series"),
            .. date.Select(_ => "Date"),
            .. heads.Names,
            $"{chosen?.Value ?? findings.Subject.Many} {unit}"]);
        return table with
        {
            Format = $"{table.Format}, with a column for each {(heads.Columns.Length > 25 ? "part of an hour" : "hour")}",
            NamesAt = 1,
            ValueColumn = header.Count - 1,
            Rows = () => Days.Where(day => chosen is not var (column, value) || Words.Same(day[column.Index], value))
                .SelectMany(day => Hours(day, date))
                .Prepend(header).Prepend(new StoredRow(names.Line, [string.Join(' ', title)])),
        };
    }

    private IEnumerable<Row> Hours(Row day, string[] date)
    {
        object[] shared = [.. kept.Select(column => day.Stored(column.Index)), .. date];

        // A footer, a total or the header again stays one row, which has no time.
        return Array.TrueForAll(heads.Columns, head => day[head.Index].IsEmpty) || day.ToString() == names.ToString()
            || (dates.Length > 0 && !day[dates[0].Index].ContainsAnyInRange('0', '9') && !day[dates[0].Index].IsEmpty)
            ? [new StoredRow(day.Line, [.. shared.Select(_ => "-")])]
            : heads.Columns.Where(head => !head.IsSpare || !Numbers.IsMissing(day[head.Index]))
                .Select(head => new StoredRow(day.Line, [.. shared, .. head.Time, day.Stored(head.Index)]));
    }

    /// <summary>Such a table has a row for each series where another has a column, so that is what the option names.</summary>
    private (Column, string)? ChooseRows(IFileOptions options)
    {
        Column[] labels = [.. kept.Except(dates).Where(column => !column.Mostly(Numbers.IsNumber))];
        if (options.Column is null && (labels is not [{ IsNamed: false }] || options.Where.Count > 0))
        {
            return null;
        }

        (Column Column, string Value)[] all = [.. labels.SelectMany(column => Days
            .Where(day => heads.Columns.Any(head => !day[head.Index].IsEmpty))
            .Select(day => (column, day[column.Index].ToString())).Distinct())];
        Func<string, bool>[] tests = options.Column is { } wanted
            ? [text => Words.Same(text, wanted), text => Words.Contains(text, wanted)]
            : [text => !findings.Subject.IsMetered && PriceUnit.NamesPrice(text), _ => true];
        return tests.Select(test => Array.FindAll(all, row => test(row.Value))).FirstOrDefault(rows => rows.Length > 0) switch
        {
            [var only] => only,
            null when all.Length == 0 => null,
            null => throw findings.Error($"no row matches --column {Findings.Quote(options.Column)}. "
                + $"The rows are: {Findings.List(all.Select(row => row.Value))}."),
            var several => throw findings.Error($"several rows may hold the {findings.Subject.Many}. "
                + $"Choose one with --column: {Findings.List(several.Select(row => row.Value))}."),
        };
    }

    private string DateInTitle()
    {
        string[] found = TitleDates.In(title.Append(names));
        return found is [var only] ? only : throw findings.Error(
            names.Line,
            $"the table has a column for each hour, but no column of dates, and its title has "
                + $"{(found is [] ? "no date" : $"several ({Findings.List(found)})")}. Add a first column with the date.");
    }
}
