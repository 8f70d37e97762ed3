namespace Bess.Optimization.MarketData;

/// <summary>Finds the column of prices, and reads its cells as prices per MWh.</summary>
internal sealed class PriceColumn
{
    private readonly Findings findings;
    private readonly DecimalMark mark;
    private readonly PriceUnit headed;
    private readonly PriceUnit fallback;
    private readonly bool overruled;
    private readonly Column[] unitColumns;
    private readonly string[] unitCells;
    private string? unitBeside;
    private PriceUnit? current;
    private decimal factor;

    public PriceColumn(Layout layout, TimeColumns times, PriceFileOptions options, Findings findings)
    {
        this.findings = findings;
        Column = options.Column is { } name ? layout.Header.Choose(name, "--column", findings) : Find(layout, times, findings);
        findings.Note($"Price: column {Column}");
        mark = options.DecimalMark ?? Spelling.FindDecimalMark(layout, Column, findings);
        overruled = options.Unit is not null;
        headed = PriceUnit.Parse(Column.FullName);
        headed = options.Unit is { } unit ? PriceUnit.Parse(unit).Or(headed.CurrencyAlone) : headed;

        // A title that speaks of kWh and not of money is about something else, such as the battery.
        PriceUnit titled = PriceUnit.Parse(layout.Header.Title);
        titled = titled is { IsMoney: true, PerMegawattHour: not null } && !overruled ? titled : default;
        fallback = titled.Or(new(layout.Publisher.Currency, false, null));
        unitColumns = [.. layout.Header.Columns.Where(column => column != Column && column.Says(Words.Unit()))];
        unitCells = new string[unitColumns.Length];
    }

    public Column Column { get; }

    /// <summary>The unit of the last price read.</summary>
    public PriceUnit Unit => current ?? headed;

    public bool HasPrice(Row row) => Numbers.IsNumber(row[Column.Index]);

    /// <summary>The row's price per MWh; NaN where the row says that it has none.</summary>
    public double Read(Row row)
    {
        string? beside = null;
        if (row.StoredNumber(Column.Index) is not { } price)
        {
            ReadOnlySpan<char> cell = row[Column.Index];
            if (Numbers.IsMissing(cell))
            {
                return double.NaN;
            }

            if (!Numbers.TryParse(cell, mark, out price, out beside))
            {
                throw Numbers.IsNumber(cell)
                    ? findings.Error(
                        row.Line,
                        $"{Findings.Quote(cell)} does not have the decimal {(mark == DecimalMark.Point ? "point" : "comma")} that column {Column} is read with. Write all its prices alike, or check --decimal.")
                    : findings.Error(
                        row.Line,
                        $"{Findings.Quote(cell)} in column {Column} is not a price. Correct it, empty it to leave a gap, or choose another column with --column.");
            }
        }

        FollowUnit(row, beside);
        if (Math.Abs(price) * (double)factor > Ceilings.Price)
        {
            throw findings.Error(
                row.Line,
                $"{Findings.Quote(row[Column.Index])} is beyond the limit of ±{Ceilings.Price:0e0} per MWh. Correct it, or choose another column with --column.");
        }

        // In decimal, so that 0.02832 per kWh is 28.32 and not a hair less.
        return factor == 1 ? price : (double)((decimal)price * factor);
    }

    private static Column Find(Layout layout, TimeColumns times, Findings findings)
    {
        Header header = layout.Header;
        if (Publisher.Find(header.Columns, layout.Publisher.Price) is { } known)
        {
            return known;
        }

        Column[] others = [.. header.Columns.Where(column => !times.Uses(column))];
        Column[] numeric = [.. others
            .Where(column => column.Values.Length == 0 ? column.IsNamed : column.Mostly(Numbers.IsNumber))];
        IEnumerable<Column>[] fromLikeliest =
        [
            numeric.Where(column => column.Key == "price"),
            numeric.Where(SaysPrice),

            // Prices that cannot be read should be reported, and not passed over for some other number.
            others.Where(column => SaysPrice(column) && !column.Says(Words.Series()) && !column.Says(Words.Unit())),

            // A first column without a name is the index of a pandas table.
            numeric.Where(column => !Words.Quantity().IsMatch(Words.Split(column.FullName))
                && (column.IsNamed || column.Index > 0 || numeric.Length == 1)),
        ];
        Column[] choices = [.. fromLikeliest.FirstOrDefault(columns => columns.Any()) ?? []];
        if (choices.Length > 1)
        {
            HashSet<Column> empty = [.. choices.Where(column => column.Values.Length == 0)];
            foreach (Row row in layout.Selection.Rows().TakeWhile(_ => empty.Count > 0))
            {
                empty.RemoveWhere(column => !Numbers.IsMissing(row[column.Index]));
            }

            choices = empty.Count < choices.Length ? [.. choices.Where(column => !empty.Contains(column))] : choices[..1];
        }

        int line = header.Line;
        return choices switch
        {
            [var only] => only,
            [] => throw findings.Error(
                line,
                $"no column looks like prices. If one holds them, name it with --column: {header.List(header.Columns)}."),
            _ when times.HasColumnPerHour => throw findings.Error(
                line,
                $"several columns may hold the prices. If they are the hours of a day, rearrange the table to one row for each hour. Otherwise choose one with --column: {header.List(choices)}."),
            _ => throw findings.Error(
                line,
                $"several columns may hold the prices. Choose one with --column: {header.List(choices)}."),
        };
    }

    private static bool SaysPrice(Column column) =>
        Words.Price().IsMatch(Words.Split(column.FullName.Replace("/", " per ", StringComparison.Ordinal)))
        || PriceUnit.Parse(column.FullName).IsMoney;

    /// <summary>Works the unit out anew whenever the row spells it differently from the row before.</summary>
    private void FollowUnit(Row row, string? beside)
    {
        bool same = current is not null && beside == unitBeside;
        for (int i = 0; i < unitColumns.Length; i++)
        {
            if (!row[unitColumns[i].Index].SequenceEqual(unitCells[i]))
            {
                (same, unitCells[i]) = (false, row[unitColumns[i].Index].ToString());
            }
        }

        if (same)
        {
            return;
        }

        PriceUnit inCell = PriceUnit.Parse(beside ?? "");
        PriceUnit inColumns = PriceUnit.Parse(string.Join(' ', unitCells));
        PriceUnit unit = overruled ? headed.Or(inCell.Or(inColumns).CurrencyAlone) : inCell.Or(headed).Or(inColumns);
        unit = unit.Or(fallback);
        if (unit is { Cents: true, PerMegawattHour: null })
        {
            throw findings.Error(
                row.Line,
                $"column {Column} is in cents, but does not say per what. Give --unit ct/kWh or --unit ct/MWh.");
        }

        if (current?.Currency is { } before && unit.Currency is { } now && before != now)
        {
            throw findings.Error(
                row.Line,
                $"the currency changes from {before} to {now}. Keep to one, with --where if a column names it.");
        }

        (current, unitBeside, factor) = (unit with { Currency = unit.Currency ?? current?.Currency }, beside, unit.Factor);
    }
}
