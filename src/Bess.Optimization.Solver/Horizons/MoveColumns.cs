using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// Priced moves with the levels side by side, as a step backwards reads them, and what it needs to rule most moves out.
/// </summary>
internal sealed unsafe class MoveColumns
{
    private readonly MoveRows rows;

    /// <summary>Pinned for life, so that the pointers into it hold.</summary>
    private readonly double[] memory;
    private int taken;

    public MoveColumns(MoveRows rows)
    {
        this.rows = rows;
        Width = Arena.WholeLines(rows.Levels);
        int table = rows.MoveCount * Width, margin = Arena.WholeLines(Math.Max(rows.MaxDown, rows.MaxUp) + 1);
        memory = GC.AllocateUninitializedArray<double>((2 * table) + (12 * Width) + (2 * margin) + Arena.Line, pinned: true);
        memory.AsSpan().Fill(double.NaN);
        taken = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) / sizeof(double) & (Arena.Line - 1));
        Quantities = Take(table) + (rows.MaxDown * Width);
        Costs = Take(table) + (rows.MaxDown * Width);
        Next = Take(Width + (2 * margin)) + margin;
        Values = Take(Width);
        Up = new(this, 1, rows.MaxUp);
        Down = new(this, -1, rows.MaxDown);
    }

    public MoveRows Rows => rows;

    public int Levels => rows.Levels;

    /// <summary>The levels, rounded up to whole vectors of any width.</summary>
    public int Width { get; }

    /// <summary>Points at the move 0, like <see cref="Costs"/>.</summary>
    public double* Quantities { get; }

    public double* Costs { get; }

    /// <summary>Scratch: the cost to go after the step, with NaN around it.</summary>
    public double* Next { get; }

    /// <summary>Scratch: the cost to go before the step.</summary>
    public double* Values { get; }

    public MoveDirection Up { get; }

    public MoveDirection Down { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        for (int move = -rows.MaxDown; move <= rows.MaxUp; move++)
        {
            double* quantities = Quantities + (move * Width), costs = Costs + (move * Width);
            (double[] fromQuantities, double[] fromCosts, int pitch) = (rows.Quantities, rows.Costs, rows.Pitch);
            int first = Math.Max(0, -move), end = Math.Min(Levels, Levels - move);
            for (int level = first, at = rows.IndexOf(first, move); level < end; level++, at += pitch)
            {
                quantities[level] = fromQuantities[at];
                costs[level] = fromCosts[at];
            }
        }

        Up.Survey();
        Down.Survey();
    }

    /// <summary>More of the pinned memory, while the table is being made.</summary>
    public double* Take(int count) => (double*)Unsafe.AsPointer(ref memory[(taken += count) - count]);
}
