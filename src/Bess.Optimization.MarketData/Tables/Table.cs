using System.Globalization;

namespace Bess.Optimization.MarketData;

/// <summary>Rows of cells, whatever the format they came in.</summary>
/// <param name="Format">For the notes.</param>
/// <param name="Rows">Starts a pass over the rows that are not empty. A row is valid until the next is read.</param>
internal sealed record Table(string Format, Func<IEnumerable<Row>> Rows)
{
    /// <summary>How many rows are looked at to find the layout.</summary>
    public const int SampleRows = 200;

    /// <summary>What parts the cells, in a text file.</summary>
    public char? Separator { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The code of the bidding zone, where the document tells it outside its rows.</summary>
    public string? BiddingZone { get; init; }

    /// <summary>Which column holds the values, where the table was made so that one does.</summary>
    public int? ValueColumn { get; init; }

    /// <summary>Which row holds the names, where that is known. All the rows below it are data.</summary>
    public int? NamesAt { get; init; }

    /// <summary>Whether the dates have been given a nominal year.</summary>
    public bool IsTypicalYear { get; init; }
}

internal abstract class Row
{
    /// <summary>The line of the file, or the row of the sheet, from 1.</summary>
    public abstract int Line { get; }

    public abstract int Count { get; }

    /// <summary>How many cells there are up to the last one that is not empty.</summary>
    public int Width
    {
        get
        {
            int width = Count;
            while (width > 0 && this[width - 1].IsEmpty)
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>The first row of a pass, kept. LINQ's First would end the pass before the row could be looked at.</summary>
    public static Row? FirstOf(IEnumerable<Row> rows)
    {
        using IEnumerator<Row> pass = rows.GetEnumerator();
        return pass.MoveNext() ? pass.Current.Keep() : null;
    }

    /// <summary>A cell's text, trimmed; empty beyond the end of the row.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>A cell's value where the file stores it as a number, so that no decimal mark is in question.</summary>
    public virtual double? StoredNumber(int column) => null;

    /// <summary>A cell as a <see cref="StoredRow"/> holds it.</summary>
    public object Stored(int column) => (object?)StoredNumber(column) ?? this[column].ToString();

    /// <summary>A row that outlives the pass.</summary>
    public virtual Row Keep() => new StoredRow(Line, [.. Cells()]);

    public IEnumerable<string> Cells() => Enumerable.Range(0, Width).Select(column => this[column].ToString());

    public override string ToString() => string.Join(", ", Cells());
}

/// <summary>A row in memory, whose cells are strings, doubles or null.</summary>
internal sealed class StoredRow(int line, object?[] cells) : Row
{
    public override int Line => line;

    public override int Count => cells.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column < cells.Length ? Convert.ToString(cells[column], CultureInfo.InvariantCulture).AsSpan().Trim() : [];

    public override double? StoredNumber(int column) => column < cells.Length ? cells[column] as double? : null;

    public override Row Keep() => this;
}
