namespace Bess.Optimization.Solver;

/// <summary>Neighbouring moves from the first up, and the levels to try them from: From up to, but without, To.</summary>
internal record struct MoveRun(int First, int Count, int From, int To);

/// <summary>
/// For each move, bounds over all levels on what going one level further costs. The best move is no worse than its two
/// neighbours, so a move that one of them beats at every level can be skipped. That needs no convexity, and is exact.
/// The same test on a segment of the levels tells where a move that is left need not be tried.
/// </summary>
internal sealed unsafe class PruningBounds
{
    public const int Segments = Arena.Line;

    private readonly MoveTable table;
    private readonly MoveProfile profile;

    public PruningBounds(Arena arena, MoveTable table, MoveProfile profile)
    {
        this.table = table;
        this.profile = profile;
        Levels = table.Levels;
        MaxDown = table.MaxDown;
        Width = Arena.WholeLines(table.Levels);
        Count = Arena.WholeLines(table.MoveCount);
        SegmentLevels = Math.Max(2 * Arena.Line, Arena.WholeLines(Width / Segments));
        Stored = arena.Filled(Width, 0);
        profile.Stored.CopyTo(new Span<double>(Stored, Width));
        FromBelow = new(arena, Count, double.PositiveInfinity);
        ToAbove = new(arena, Count, double.NegativeInfinity);
        LeastRises = arena.Filled(Segments, double.PositiveInfinity);
        LeastFalls = arena.Filled(Segments, double.PositiveInfinity);
        Runs = arena.Take<MoveRun>(Count / StageCosts.Run);
        NextRuns = arena.Take<MoveRun>(Count / StageCosts.Run);
    }

    public int Levels { get; }

    public int MaxDown { get; }

    public int Width { get; }

    public int SegmentLevels { get; }

    /// <inheritdoc cref="MoveProfile.Stored"/>
    public double* Stored { get; }

    /// <summary>Scratch: for each segment, the least that the cost to go rises from one level to the next.</summary>
    public double* LeastRises { get; }

    /// <summary>Scratch: the least that it falls.</summary>
    public double* LeastFalls { get; }

    /// <summary>Scratch: room for the runs of one price.</summary>
    public MoveRun* Runs { get; }

    /// <summary>Scratch: room for those of the next.</summary>
    public MoveRun* NextRuns { get; }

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

        /// <summary>Scratch: the bound at one price, with room for a run that starts at the last move.</summary>
        public double* AtPrice { get; } = arena.Filled(count + StageCosts.Run, beaten);
    }
}
