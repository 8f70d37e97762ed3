using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>Priced moves with a row for each level, as the choice from one state reads them. A forbidden move is NaN.</summary>
internal sealed class MoveRows
{
    public MoveRows(int levels, int maxDown, int maxUp)
    {
        (Levels, MaxDown, MaxUp) = (levels, maxDown, maxUp);

        // A forbidden move follows each row, and more stand around the whole, so that a blend may look one move too far.
        Quantities = GC.AllocateUninitializedArray<double>((levels * Pitch) + 1);
        Costs = GC.AllocateUninitializedArray<double>(Quantities.Length);
        Quantities.AsSpan().Fill(double.NaN);
        Costs.AsSpan().Fill(double.NaN);
    }

    public int Levels { get; }

    public int MaxDown { get; }

    public int MaxUp { get; }

    public int MoveCount => MaxDown + 1 + MaxUp;

    public int Pitch => MoveCount + 1;

    /// <summary>Where in a row the move 0 is.</summary>
    public int Stay => MaxDown + 1;

    public double[] Quantities { get; }

    public double[] Costs { get; }

    /// <summary>What each level moved costs on top, so that the smallest move wins a tie.</summary>
    public double TieBreak { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int level, int move) => (level * Pitch) + Stay + move;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<double> quantities, ReadOnlySpan<double> costs, double largestPrice)
    {
        double dearest = 0;
        for (int level = 0; level < Levels; level++)
        {
            int lowest = -Math.Min(level, MaxDown), count = Math.Min(Levels - 1 - level, MaxUp) - lowest + 1;
            int first = (level * MoveCount) + MaxDown + lowest;
            ReadOnlySpan<double> quantity = quantities.Slice(first, count), cost = costs.Slice(first, count);
            Span<double> quantityRow = Quantities.AsSpan(IndexOf(level, lowest), count);
            Span<double> costRow = Costs.AsSpan(IndexOf(level, lowest), count);
            for (int move = 0; move < count; move++)
            {
                double size = Math.Abs(largestPrice * quantity[move]) + Math.Abs(cost[move]);
                bool isAllowed = size < double.PositiveInfinity;
                quantityRow[move] = isAllowed ? quantity[move] : double.NaN;
                costRow[move] = isAllowed ? cost[move] : double.NaN;
                if (isAllowed && size > dearest)
                {
                    dearest = size;
                }
            }
        }

        TieBreak = StageCosts.TieBreakShare * dearest;
    }

    /// <summary>
    /// The quantity of a move of next to nothing in a direction. It is that of staying, unless any move at all has a fixed loss.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Threshold(int level, int direction)
    {
        int stay = IndexOf(level, 0);
        bool hasTwo = (direction > 0 ? MaxUp : MaxDown) >= 2;
        double extended = hasTwo ? (2 * Quantities[stay + direction]) - Quantities[stay + (2 * direction)] : double.NaN;
        return extended > Quantities[stay] ? extended : Quantities[stay];
    }
}

/// <summary>The cost to go from each level: a blend of two rows.</summary>
internal readonly ref struct BlendedValues(ReadOnlySpan<double> first, ReadOnlySpan<double> second, double share)
{
    public ReadOnlySpan<double> First { get; } = first;

    public ReadOnlySpan<double> Second { get; } = second;

    public double Share => share;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double level)
    {
        int below = (int)level;
        double value = At(below);
        return level > below ? value + ((level - below) * (At(below + 1) - value)) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(int level) => share == 0 ? First[level] : First[level] + (share * (Second[level] - First[level]));
}
