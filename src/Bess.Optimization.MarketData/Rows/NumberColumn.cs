namespace Bess.Optimization.MarketData;

/// <summary>A column of numbers, read with the decimal mark that it is found to have.</summary>
internal abstract class NumberColumn(Layout layout, Column column)
{
    private readonly DecimalMark mark = layout.Options.DecimalMark ?? Spelling.FindDecimalMark(layout, column);

    public Column Column => column;

    protected Layout Layout => layout;

    protected Findings Findings => layout.Findings;

    /// <summary>The row's value in the series' own unit; NaN where the row says that it has none.</summary>
    public abstract double Read(Row row);

    /// <summary>The row's number as it is written, and the unit beside it, if any.</summary>
    protected double Read(Row row, out string? beside)
    {
        beside = null;
        if (row.StoredNumber(column.Index) is { } stored)
        {
            return stored;
        }

        ReadOnlySpan<char> cell = row[column.Index];
        return Numbers.IsMissing(cell) ? double.NaN
            : Numbers.TryParse(cell, mark, out double value, out beside) ? value
            : !Numbers.IsNumber(cell) ? throw Unfit(row)
            : throw Findings.Error(
                row.Line,
                $"{Findings.Quote(cell)} does not have the decimal {(mark == DecimalMark.Point ? "point" : "comma")} that "
                    + $"column {column} is read with. Write all its {Findings.Subject.Many} alike, or check --decimal.");
    }

    protected InvalidInputException Unfit(Row row) => Findings.Error(
        row.Line,
        $"{Findings.Quote(row[column.Index])} in column {column} is not a {Findings.Subject.One}. "
            + $"Correct it, empty it to leave a gap, or choose another column with --column.");

    /// <summary>Refuses a value that no real file has, and that sums could not hold.</summary>
    protected void CheckSize(Row row, double value, string unit)
    {
        if (Math.Abs(value) > Ceilings.Price)
        {
            throw Findings.Error(
                row.Line,
                $"{Findings.Quote(row[column.Index])} is beyond the limit of ±{Ceilings.Price:0e0} {unit}. "
                    + $"Correct it, or choose another column with --column.");
        }
    }
}
