using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// A move table at one price of wear, in the arrays that the kernels read. A move costs price × quantity + cost, where the
/// cost holds its priced wear. A forbidden move costs NaN.
/// </summary>
internal sealed unsafe class StageCosts
{
    /// <summary>
    /// How many neighbouring moves are tried together. The last run may reach past the highest move, into forbidden ones.
    /// </summary>
    public const int Run = 4;

    /// <summary>
    /// Each level moved costs this share of the dearest step: just more than rounding, so the smallest move wins a tie.
    /// </summary>
    public const double TieBreakShare = 2e-14;

    private readonly double largestPrice;
    private readonly double costPerStep;

    public StageCosts(Arena arena, MoveTable table, double largestPrice, double costPerStep)
    {
        Table = table;
        Profile = new(table);
        this.largestPrice = largestPrice;
        this.costPerStep = costPerStep;
        Width = Arena.WholeLines(table.Levels);
        MovePitch = Profile.IsSeparable ? 1 : Width;
        Quantities = arena.Filled((table.MoveCount + Run) * MovePitch, 0) + (table.MaxDown * MovePitch);
        Usages = arena.Take<Usage>(table.MoveCount * MovePitch) + (table.MaxDown * MovePitch);
        Costs = arena.Filled((table.MoveCount + Run) * MovePitch, double.NaN) + (table.MaxDown * MovePitch);
        LevelCosts = arena.Filled(Width, 0);
        LevelWears = arena.Filled(Width, 0);
        (Stay, ToBottom, ToTop) = (new(arena, Width), new(arena, Width), new(arena, Width));
        Pruning = new(arena, table, Profile);
        BestCosts = arena.Filled(Width, double.PositiveInfinity);
        BestRuns = arena.Filled(Width, 0);
        PlaceBits = arena.Take<double>(Run);
        ((ReadOnlySpan<long>)[~3L, 1, 2, 3]).CopyTo(new(PlaceBits, Run));
    }

    public MoveTable Table { get; }

    public MoveProfile Profile { get; }

    public int Width { get; }

    /// <summary>
    /// The distance from one move to the next: one entry for each if the table separates, otherwise one for each level.
    /// </summary>
    public int MovePitch { get; }

    /// <summary>Points at the move 0, like <see cref="Costs"/> and <see cref="Usages"/>.</summary>
    public double* Quantities { get; }

    public double* Costs { get; }

    public Usage* Usages { get; }

    /// <summary>The part of the cost that depends on the level alone.</summary>
    public double* LevelCosts { get; }

    /// <summary>The part of the wear that depends on the level alone.</summary>
    public double* LevelWears { get; }

    public MoveByLevel Stay { get; }

    public MoveByLevel ToBottom { get; }

    public MoveByLevel ToTop { get; }

    public PruningBounds Pruning { get; }

    /// <summary>Scratch: the least cost so far from each level. Between prices it is infinite.</summary>
    public double* BestCosts { get; }

    /// <summary>Scratch: the run of moves that has it.</summary>
    public double* BestRuns { get; }

    /// <summary>A mask without the last two bits, then the places 1 to 3 of a run in those bits.</summary>
    public double* PlaceBits { get; }

    /// <summary>What each level moved costs on top, to break ties.</summary>
    public double TieBreak { get; private set; }

    /// <summary>The most by which a cost here differs from the table's, through separation and the tie-break.</summary>
    public double Distortion { get; private set; }

    public void SetPriceOfWear(double ratio, bool breaksTies = true)
    {
        double rounding = TieBreakShare * Size(Profile.Largest, ratio), tie = TieBreak = breaksTies ? rounding : 0;
        Distortion = (rounding * Math.Max(Table.MaxDown, Table.MaxUp))
            + (Profile.IsSeparable ? Size(Profile.Remainder, ratio) : 0);
        SetMoves(ratio, tie);
        SetLevels(ratio);
        Pruning.Set(ratio, tie);
    }

    private double Size(MoveOutcome outcome, double ratio) =>
        (largestPrice * outcome.Quantity) + outcome.Cost + (Math.Abs(ratio) * outcome.Wear);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetMoves(double ratio, double tie)
    {
        for (int move = -Table.MaxDown; move <= Table.MaxUp; move++)
        {
            ReadOnlySpan<MoveOutcome> outcomes = Profile.IsSeparable
                ? Profile.Common.AsSpan(move + Table.MaxDown, 1)
                : Table.Outcomes(move);
            for (int level = 0, at = move * MovePitch; level < outcomes.Length; level++, at++)
            {
                MoveOutcome outcome = outcomes[level];
                if (Profile.IsSeparable ? !double.IsNaN(outcome.Wear) : outcome.Wear > 0)
                {
                    Quantities[at] = outcome.Quantity;
                    Usages[at] = new(outcome.Wear, Math.Abs(move));
                    Costs[at] = outcome.Cost + (ratio * outcome.Wear) + (tie * Math.Abs(move));
                }
            }
        }
    }

    private void SetLevels(double ratio)
    {
        for (int level = 0; level < Table.Levels; level++)
        {
            MoveOutcome stay = Profile.IsSeparable ? Table.Outcomes(0)[level] : default;
            LevelWears[level] = stay.Wear;
            LevelCosts[level] = costPerStep + stay.Cost + (ratio * stay.Wear);
            Set(Stay, level, 0);
            Set(ToBottom, level, -level);
            Set(ToTop, level, Table.Levels - 1 - level);
        }
    }

    private void Set(MoveByLevel target, int level, int move)
    {
        if (move >= -Table.MaxDown && move <= Table.MaxUp)
        {
            int at = (move * MovePitch) + (Profile.IsSeparable ? 0 : level);
            target.Quantities[level] = Quantities[at];
            target.Costs[level] = Costs[at];
            target.Moves[level] = move;
        }
    }

    /// <summary>One move from each level, which need not be the same for all.</summary>
    internal readonly struct MoveByLevel(Arena arena, int width)
    {
        public double* Quantities { get; } = arena.Filled(width, 0);

        public double* Costs { get; } = arena.Filled(width, double.NaN);

        public double* Moves { get; } = arena.Filled(width, 0);
    }
}
