namespace Bess.Optimization.Solver;

/// <summary>
/// For each move, bounds over all levels on what going one level further costs. The best move is no worse than its two
/// neighbours, so a move that one of them beats at every level can be skipped. That needs no convexity, and is exact.
/// </summary>
internal sealed unsafe class PruningBounds
{
    private readonly MoveTable table;
    private readonly MoveProfile profile;

    public PruningBounds(Arena arena, MoveTable table, MoveProfile profile, int points)
    {
        (this.table, this.profile) = (table, profile);
        (Width, Count, Words) = (Arena.WholeLines(table.Levels), Arena.WholeLines(table.MoveCount), (table.MoveCount + 63) / 64);
        Stored = arena.Filled(Width, 0);
        profile.Stored.CopyTo(new Span<double>(Stored, Width));
        Open = arena.Take<ulong>(points * Words);
        FromBelow = new(arena, Count, double.PositiveInfinity);
        ToAbove = new(arena, Count, double.NegativeInfinity);
    }

    public int Width { get; }

    /// <inheritdoc cref="MoveProfile.Stored"/>
    public double* Stored { get; }

    /// <summary>
    /// Scratch: for each price, <see cref="Words"/> words with a bit for each move that is still in the running.
    /// </summary>
    public ulong* Open { get; }

    public int Words { get; }

    /// <summary>The moves from the lowest up, and beaten ones to fill the last vector.</summary>
    public int Count { get; }

    /// <summary>The least that a move costs more than the one below it.</summary>
    public Bound FromBelow { get; }

    /// <summary>The most that the move above costs more than a move.</summary>
    public Bound ToAbove { get; }

    public void Set(double ratio, double tie)
    {
        FromBelow.Costs[0] = double.NegativeInfinity;
        for (int index = 0; index < table.MoveCount; index++)
        {
            (MoveOutcome least, MoveOutcome most, bool ends, bool begins) = profile.Increments[index];
            double outwards = index < table.MaxDown ? -tie : tie;
            (ToAbove.AtPositivePrice[index], ToAbove.AtNegativePrice[index]) = (most.Quantity, least.Quantity);
            ToAbove.Costs[index] = ends
                ? double.PositiveInfinity
                : most.Cost + Math.Max(ratio * least.Wear, ratio * most.Wear) + outwards;
            if (index + 1 < table.MoveCount)
            {
                (FromBelow.AtPositivePrice[index + 1], FromBelow.AtNegativePrice[index + 1]) = (least.Quantity, most.Quantity);
                FromBelow.Costs[index + 1] = begins
                    ? double.NegativeInfinity
                    : least.Cost + Math.Min(ratio * least.Wear, ratio * most.Wear) + outwards;
            }
        }

        // Staying is always tried, so it need not be listed.
        FromBelow.Costs[table.MaxDown] = double.PositiveInfinity;
    }

    /// <summary>price × quantity + cost, with the quantity that makes it a bound for the sign of the price.</summary>
    internal readonly struct Bound(Arena arena, int count, double beaten)
    {
        public double* AtPositivePrice { get; } = arena.Filled(count, 0);

        public double* AtNegativePrice { get; } = arena.Filled(count, 0);

        public double* Costs { get; } = arena.Filled(count, beaten);
    }
}
