using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// A move that starts or ends between levels, as a blend of three whole ones: the corners of the triangle around it in the
/// plane of start and end. A move of whole levels, or one that ends on a level, blends only two.
/// </summary>
internal readonly struct LevelBlend
{
    private readonly int from;
    private readonly int move;
    private readonly double fromPart;
    private readonly double toPart;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LevelBlend(double fromLevel, double toLevel)
    {
        from = (int)fromLevel;
        fromPart = fromLevel - from;
        move = (int)toLevel - from;
        toPart = toLevel - (int)toLevel;
        toPart = Math.Abs(toPart - fromPart) < 1e-11 ? fromPart : toPart;
    }

    /// <summary>The blend of a table's entries. A corner without weight is not read, so it may be forbidden.</summary>
    /// <param name="table">A row for each level.</param>
    /// <param name="pitch">The distance between rows.</param>
    /// <param name="stay">Where in a row the move 0 is.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ReadOnlySpan<double> table, int pitch, int stay)
    {
        int first = (from * pitch) + stay + move;
        double both = Math.Min(fromPart, toPart), value = table[first];
        double diagonal = both > 0 ? both * (table[first + pitch] - value) : 0;
        return fromPart == toPart
            ? value + diagonal
            : value + diagonal + (Math.Abs(toPart - fromPart) * (table[first + (toPart > fromPart ? 1 : pitch - 1)] - value));
    }
}
