namespace Bess.Optimization.Solver;

/// <summary>
/// A number for each price point (row) and level (column). Rows are whole cache lines, and everything around the levels
/// is NaN. No comparison ever prefers a NaN, so a move off the edge is never chosen and the kernels need no tail loops.
/// </summary>
internal readonly unsafe struct Grid
{
    private readonly double* origin;

    /// <summary>A grid of zeros that can be read up to <paramref name="margin"/> levels beyond either end of a row.</summary>
    public Grid(Arena arena, int rows, int levels, int margin = 0)
    {
        (Rows, Levels, Width) = (rows, levels, Arena.WholeLines(levels));
        margin = Arena.WholeLines(margin);

        // An odd number of lines spreads a column over all the sets of the cache.
        Pitch = (Width + margin) | Arena.Line;

        // Spare rows, since the product writes whole blocks of them and the minimum reads a vector ahead.
        origin = arena.Filled(margin + ((rows + PackedMatrix.BlockRows - 1) * Pitch), double.NaN) + margin;
        Clear();
    }

    public int Rows { get; }

    public int Levels { get; }

    /// <summary>The levels, rounded up to whole vectors of any width.</summary>
    public int Width { get; }

    /// <summary>The distance from one row to the next.</summary>
    public int Pitch { get; }

    public double* this[int row] => origin + ((nint)row * Pitch);

    public Span<double> Row(int row) => new(this[row], Levels);

    public void Clear()
    {
        for (int row = 0; row < Rows; row++)
        {
            Row(row).Clear();
        }
    }

    public void CopyFrom(ReadOnlySpan<double> packed)
    {
        for (int row = 0; row < Rows; row++)
        {
            packed.Slice(row * Levels, Levels).CopyTo(Row(row));
        }
    }

    public void CopyTo(Span<double> packed)
    {
        for (int row = 0; row < Rows; row++)
        {
            Row(row).CopyTo(packed[(row * Levels)..]);
        }
    }
}
