using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// What one look through a move table tells: its extremes, whether it separates, and how outcomes change from one move to the
/// next.
/// </summary>
internal sealed class MoveProfile
{
    /// <summary>
    /// A table separates if it does so to this share of its largest entries. What is left goes into the bounds.
    /// </summary>
    private const double SeparationTolerance = 1e-13;

    private readonly MoveTable table;

    public MoveProfile(MoveTable table)
    {
        this.table = table;
        Stored = new double[table.Levels];
        for (int level = 0; level < table.Levels - 1; level++)
        {
            Stored[level] = table[level, 1] is { } up && table[level + 1, -1] is { } down
                ? (up.Quantity - down.Quantity) / 2
                : Stored[Math.Max(0, level - 1)];
        }

        Common = new MoveOutcome[table.MoveCount];
        Increments = new Increment[table.MoveCount];
        bool isAllowedAlike = true;
        for (int move = -table.MaxDown; move <= table.MaxUp; move++)
        {
            isAllowedAlike &= Survey(move);
            Increments[move + table.MaxDown] = move < table.MaxUp ? Compare(move) : default(Increment) with { Ends = true };
        }

        IsSeparable = isAllowedAlike
            && Remainder.Quantity <= SeparationTolerance * Largest.Quantity
            && Remainder.Cost <= SeparationTolerance * Largest.Cost
            && Remainder.Wear <= SeparationTolerance * Largest.Wear;
    }

    /// <summary>
    /// Whether the quantity depends on the move alone, and cost and wear are those of staying plus a term of the move.
    /// </summary>
    public bool IsSeparable { get; }

    /// <summary>
    /// Each move's quantity, and its cost and wear beyond staying, from the lowest level; NaN if it is forbidden there.
    /// </summary>
    public MoveOutcome[] Common { get; }

    /// <summary>The most by which any entry differs from the separable table.</summary>
    public MoveOutcome Remainder { get; private set; }

    /// <summary>The greatest size of each part of an outcome.</summary>
    public MoveOutcome Largest { get; private set; }

    public double LeastWear { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// The quantity that going up from each level stores. Counting it with the slope of the values, and not with the moves,
    /// keeps <see cref="Increments"/> narrow where a level holds more at the top than at the bottom.
    /// </summary>
    public double[] Stored { get; }

    /// <summary>From each move to the next one up.</summary>
    public Increment[] Increments { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MoveOutcome Max(MoveOutcome a, MoveOutcome b) =>
        new(double.MaxNative(a.Quantity, b.Quantity), double.MaxNative(a.Cost, b.Cost), double.MaxNative(a.Wear, b.Wear));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MoveOutcome Min(MoveOutcome a, MoveOutcome b) =>
        new(double.MinNative(a.Quantity, b.Quantity), double.MinNative(a.Cost, b.Cost), double.MinNative(a.Wear, b.Wear));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MoveOutcome Minus(MoveOutcome a, MoveOutcome b) =>
        new(a.Quantity - b.Quantity, a.Cost - b.Cost, a.Wear - b.Wear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MoveOutcome Abs(MoveOutcome a) => new(Math.Abs(a.Quantity), Math.Abs(a.Cost), Math.Abs(a.Wear));

    /// <summary>Takes in one move, and says whether it is allowed from all levels or from none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Survey(int move)
    {
        ReadOnlySpan<MoveOutcome> outcomes = table.Outcomes(move), stays = table.Outcomes(0);
        (int first, int end) = (Math.Max(0, -move), Math.Min(table.Levels, table.Levels - move));
        MoveOutcome common = Minus(outcomes[first], stays[first] with { Quantity = 0 });
        (MoveOutcome largest, MoveOutcome remainder, double leastWear, int allowed) = (Largest, Remainder, LeastWear, 0);
        for (int level = first; level < end; level++)
        {
            MoveOutcome outcome = outcomes[level];
            if (outcome.Wear > 0)
            {
                allowed++;
                largest = Max(largest, Abs(outcome));
                leastWear = double.MinNative(leastWear, outcome.Wear);
                remainder = Max(remainder, Abs(Minus(Minus(outcome, stays[level] with { Quantity = 0 }), common)));
            }
        }

        (Largest, Remainder, LeastWear) = (largest, remainder, leastWear);
        Common[move + table.MaxDown] = outcomes[first].Wear > 0 ? common : new(double.NaN, double.NaN, double.NaN);
        return allowed == 0 || allowed == end - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Increment Compare(int move)
    {
        ReadOnlySpan<MoveOutcome> lower = table.Outcomes(move), upper = table.Outcomes(move + 1);
        MoveOutcome least = new(double.MaxValue, double.MaxValue, double.MaxValue), most = Minus(default, least);
        (bool ends, bool begins, bool any) = (false, false, false);
        for (int level = Math.Max(0, -move); level < Math.Min(table.Levels, table.Levels - move - 1); level++)
        {
            if (lower[level].Wear > 0 && upper[level].Wear > 0)
            {
                MoveOutcome change = Minus(Minus(upper[level], lower[level]), new(Stored[level + move], 0, 0));
                (least, most, any) = (Min(least, change), Max(most, change), true);
            }
            else
            {
                ends |= lower[level].Wear > 0;
                begins |= upper[level].Wear > 0;
            }
        }

        return any ? new(least, most, ends, begins) : new(default, default, ends, begins);
    }

    /// <summary>How the outcome changes from one move to the next one up, over all levels.</summary>
    /// <param name="Least">The least change of each part.</param>
    /// <param name="Most">The greatest change of each part.</param>
    /// <param name="Ends">Somewhere the lower move is allowed and the upper one is not.</param>
    /// <param name="Begins">Somewhere the upper move is allowed and the lower one is not.</param>
    internal readonly record struct Increment(MoveOutcome Least, MoveOutcome Most, bool Ends, bool Begins);
}
