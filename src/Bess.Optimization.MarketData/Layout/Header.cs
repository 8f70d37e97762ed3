namespace Bess.Optimization.MarketData;

/// <summary>Where a table's data start, and what the rows above them say.</summary>
internal sealed class Header
{
    private Header(List<Row> above, List<Row> sample, int dateColumn)
    {
        // Of the last rows above the data, one holds the names. Those below it hold units, and those above it a title.
        int filled = sample.Max(row => row.Width);
        Row? names = above.TakeLast(3).Reverse().Where(row => row.Count > 1).MaxBy(row => NameScore(row, dateColumn, filled));
        Row[] details = [.. above.SkipWhile(row => row != names).Skip(1)];
        Title = string.Join(' ', above.TakeWhile(row => row != names));

        // R writes the names of its rows in a first column that has no header.
        if (names is not null && dateColumn > 0 && sample.TrueForAll(row => row.Count == names.Count + 1)
            && Words.Time().IsMatch(Words.Split(names[dateColumn - 1].ToString())))
        {
            names = new StoredRow(names.Line, ["", .. names.Cells()]);
        }

        (NamesRow, Sample, RowsAbove) = (names, sample, above.Count);
        int width = names is null ? filled : Math.Clamp(filled, names.Width, names.Count);
        Columns = [.. Enumerable.Range(0, Math.Max(width, dateColumn + 1)).Select(index => new Column(
            index,
            names is null ? "" : Words.Fold(names[index]),
            string.Join(' ', details.Select(row => row[index].ToString())),
            sample))];
        DateColumn = Columns[dateColumn];
    }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The column that looks most like dates.</summary>
    public Column DateColumn { get; }

    public Row? NamesRow { get; }

    /// <summary>The line of the names, or of the first data where there are none.</summary>
    public int Line => (NamesRow ?? Sample[0]).Line;

    /// <summary>The text above the names.</summary>
    public string Title { get; }

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<Row> Sample { get; }

    /// <summary>How many rows come before the data.</summary>
    public int RowsAbove { get; }

    /// <summary>The header of a table; <see langword="null"/> if the table has no dates.</summary>
    public static Header? Find(Table table)
    {
        List<Row> rows = [.. table.Rows().Take(Table.SampleRows).Select(row => row.Keep())];
        int width = rows.Select(row => row.Width).DefaultIfEmpty().Max();
        if (width < 2)
        {
            return null;
        }

        (int column, int likeness) = Enumerable.Range(0, width)
            .Select(column => (column, likeness: rows.Sum(row => StampFormat.Likeness(row[column]))))
            .MaxBy(candidate => candidate.likeness);
        int first = rows.FindIndex(NamesDateParts) + 1;
        if (first > 0 && first < rows.Count && likeness <= rows.Count)
        {
            column = rows[first - 1].Cells().ToList().FindIndex(cell => Words.Year().IsMatch(Words.Split(cell)));
        }
        else
        {
            first = table.NamesAt is { } names && rows.Count > names + 1 ? names + 1 : FirstDataRow(rows, column, width);
        }

        return first < 0 ? null : new Header(rows[..first], rows[first..], column);
    }

    /// <summary>The column that an option names: by its header, with or without the unit, its number, or a part.</summary>
    public Column Choose(string text, string flag, Findings findings)
    {
        string wanted = Words.Fold(text).Trim();
        string key = Words.Split(wanted).Replace(" ", "", StringComparison.Ordinal);
        Func<Column, bool>[] tests =
        [
            column => Words.Same(column.Name, wanted),
            column => Words.Same(column.Name.Split('[', '(')[0].Trim(), wanted)
                || Words.Same($"column {column.Index + 1}", wanted),
            column => column.FullName.Contains(wanted, StringComparison.OrdinalIgnoreCase),
            column => key.Length > 0 && column.Key.Contains(key, StringComparison.Ordinal),
        ];
        return tests.Select(test => Columns.Where(test).ToArray()).FirstOrDefault(matches => matches.Length > 0) switch
        {
            [var only] => only,
            null => throw findings.Error($"no column matches {flag} {Findings.Quote(text)}. The columns are: {List(Columns)}."),
            var several => throw findings.Error(
                $"several columns match {flag} {Findings.Quote(text)}. Give one of: {List(several)}."),
        };
    }

    /// <summary>The columns that one of a publisher's patterns stands for.</summary>
    public IEnumerable<Column> Matching(string? pattern) => Columns.Where(column => Publisher.Matches(column.Key, pattern));

    /// <summary>Columns as an option can name them: by number where two share a name.</summary>
    public string List(IEnumerable<Column> columns) => Findings.List(columns.Select(column =>
        Columns.Count(other => Words.Same(other.Name, column.Name)) > 1 ? $"column {column.Index + 1}" : column.Name));

    public static bool NamesDateParts(Row row)
    {
        string[] names = [.. row.Cells().Select(Words.Split)];
        return names.Any(Words.Year().IsMatch) && names.Any(Words.Month().IsMatch) && names.Any(Words.Day().IsMatch);
    }

    private static int FirstDataRow(List<Row> rows, int dates, int width)
    {
        // A date in the export details above the table does not make a row of data: it lacks the numbers beside it.
        List<Row> dated = rows.FindAll(row => StampFormat.Likeness(row[dates]) > 0);
        int[] numeric = [.. Enumerable.Range(0, width)
            .Where(column => column != dates && 2 * dated.Count(row => Numbers.IsNumber(row[column])) >= dated.Count)];
        Row? found = dated.Find(row => row.Count > numeric.FirstOrDefault(1)
            && numeric.All(column => Numbers.IsNumber(row[column]) || Numbers.IsMissing(row[column])));
        int first = dated.Count > 0 ? rows.IndexOf(found ?? dated[0]) : -1;

        // Damaged rows at the top are data too. Taken for the header, they would be lost in silence.
        while (first > 0 && rows[first - 1] is var row && (row.Count > 1 || (first > 1 && rows[first - 2].Count > 1))
            && (StampFormat.Likeness(row[dates]) > 0 || (row[dates] is [>= '0' and <= '9', _, ..])
                || (first > 1 && rows[first - 2].Width >= row.Width && numeric.Length > 0
                    && numeric.All(column => Numbers.IsNumber(row[column])))))
        {
            first--;
        }

        return first;
    }

    private static int NameScore(Row row, int dateColumn, int width)
    {
        string[] cells = [.. row.Cells().Take(width).Select(Words.Split)];
        return cells.Count(cell => cell.Length > 0)
            + (dateColumn < cells.Length && Words.Time().IsMatch(cells[dateColumn]) ? 2 : 0)
            + (cells.Any(Words.Price().IsMatch) ? 2 : 0);
    }
}
