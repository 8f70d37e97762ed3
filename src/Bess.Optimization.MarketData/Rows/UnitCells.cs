namespace Bess.Optimization.MarketData;

/// <summary>Follows what each row says of its unit, so that the unit is worked out anew only where that changes.</summary>
internal sealed class UnitCells(IEnumerable<Column> unitColumns)
{
    private readonly (Column Column, string Text)[] cells = [.. unitColumns.Select(column => (column, ""))];
    private (bool Seen, string? Beside) last;

    /// <summary>What the columns of units say in the last row.</summary>
    public string Text => string.Join(' ', cells.Select(cell => cell.Text));

    /// <summary>Whether a row spells its unit differently from the row before, in those columns or beside its number.</summary>
    public bool Change(Row row, string? beside)
    {
        bool changed = last != (true, beside);
        last = (true, beside);
        foreach (ref (Column Column, string Text) cell in cells.AsSpan())
        {
            if (!row[cell.Column.Index].SequenceEqual(cell.Text))
            {
                cell.Text = row[cell.Column.Index].ToString();
                changed = true;
            }
        }

        return changed;
    }
}
