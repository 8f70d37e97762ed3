using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bess.Optimization.Solver;

/// <summary>Makes a <see cref="MinimumKernel{TSimd, TVector, TMoves}"/> write its moves.</summary>
internal readonly struct WithMoves;

/// <summary>Makes it find only the values.</summary>
internal readonly struct ValuesOnly;

/// <summary>
/// The minimum over moves of the step's cost plus the expected cost to go (the paper's equation 26), a price at a time.
/// </summary>
/// <remarks>
/// Moves are tried in runs of four. Each cost carries its place in the run in its last two bits, so a plain minimum also finds
/// the move, and only the run needs a comparison and a selection.
/// A sweep that nothing will follow forwards needs no moves, and does without both.
/// </remarks>
internal static unsafe class MinimumKernel<TSimd, TVector, TMoves>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
    where TMoves : struct
{
    /// <summary>
    /// Between 2⁵² and 2⁵³ the last bit of a double is worth 1, so adding this turns a whole number into bits, and back.
    /// </summary>
    private const double WholeBits = 1.5 * (1L << 52);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves)
    {
        // Pruning all prices first keeps its long chain of dependent steps away from the branches that wait for it.
        PruningBounds pruning = costs.Pruning;
        MoveRun* runs = pruning.Runs, nextRuns = pruning.NextRuns;
        MoveRun* nextEnd = PruningKernel<TSimd, TVector>.Prune(pruning, prices[0], expected[0], nextRuns);
        for (int point = 0; point < prices.Length; point++)
        {
            // Pruning runs a row ahead, so that branches on its result need not wait for it.
            MoveRun* run = nextRuns, end = nextEnd;
            nextRuns = runs;
            runs = run;
            if (point + 1 < prices.Length)
            {
                nextEnd = PruningKernel<TSimd, TVector>.Prune(pruning, prices[point + 1], expected[point + 1], nextRuns);
            }

            double* next = expected[point];
            for (; run < end; run++)
            {
                if (run->From >= run->To)
                {
                    continue;
                }

                if (!costs.Profile.IsSeparable)
                {
                    TryGeneral(costs, run->First, prices[point], next, run->From, run->To);
                }
                else if (run->Count == 1)
                {
                    TryOne(costs, run->First, prices[point], next, run->From, run->To);
                }
                else
                {
                    TrySeparable(costs, run->First, prices[point], next, run->From, run->To);
                }
            }

            Finish(costs, prices[point], next, values[point], moves + ((nint)point * costs.Width));
        }
    }

    /// <summary>At prices far from the mean, full power is often the only move that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TryOne(StageCosts costs, nint move, double price, double* next, nint from, nint to)
    {
        double* least = costs.BestCosts, runs = costs.BestRuns;
        TVector cost = TSimd.Broadcast(double.MultiplyAddEstimate(price, costs.Quantities[move], costs.Costs[move]));
        TVector run = TSimd.Broadcast(move - WholeBits);
        Places places = new(costs.PlaceBits);
        next += move;
        for (nint level = from; level < to; level += TSimd.Lanes)
        {
            TVector before = TSimd.Load(least + level);
            TVector best = TSimd.Lesser(places.First(TSimd.Add(cost, TSimd.Load(next + level))), before);
            Record(best, before, run, least + level, runs + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TrySeparable(StageCosts costs, nint first, double price, double* next, nint from, nint to)
    {
        double* quantities = costs.Quantities + first, fixedCosts = costs.Costs + first;
        double* least = costs.BestCosts, runs = costs.BestRuns;
        TVector a = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[0], fixedCosts[0]));
        TVector b = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[1], fixedCosts[1]));
        TVector c = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[2], fixedCosts[2]));
        TVector d = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[3], fixedCosts[3]));
        TVector run = TSimd.Broadcast(first - WholeBits);
        Places places = new(costs.PlaceBits);
        next += first;
        TVector here = TSimd.Load(next + from);
        for (nint level = from; level < to; level += TSimd.Lanes)
        {
            TVector before = TSimd.Load(least + level), best = before, ahead = TSimd.Load(next + level + TSimd.Lanes);
            best = TSimd.Lesser(places.First(TSimd.Add(a, here)), best);
            best = TSimd.Lesser(places.Second(TSimd.Add(b, Shifted(next + level, here, ahead, 1))), best);
            best = TSimd.Lesser(places.Third(TSimd.Add(c, Shifted(next + level, here, ahead, 2))), best);
            best = TSimd.Lesser(places.Fourth(TSimd.Add(d, Shifted(next + level, here, ahead, 3))), best);
            here = ahead;
            Record(best, before, run, least + level, runs + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryGeneral(StageCosts costs, nint first, double price, double* next, nint from, nint to)
    {
        nint width = costs.Width, twice = 2 * width, thrice = 3 * width;
        double* quantities = costs.Quantities + (first * width) + from, fixedCosts = costs.Costs + (first * width) + from;
        double* least = costs.BestCosts, runs = costs.BestRuns;
        TVector prices = TSimd.Broadcast(price), run = TSimd.Broadcast(first - WholeBits);
        Places places = new(costs.PlaceBits);
        next += first;
        TVector here = TSimd.Load(next + from);
        for (nint level = from; level < to; level += TSimd.Lanes, quantities += TSimd.Lanes, fixedCosts += TSimd.Lanes)
        {
            TVector before = TSimd.Load(least + level), best = before, ahead = TSimd.Load(next + level + TSimd.Lanes);
            TVector a = Total(prices, quantities, fixedCosts, here);
            TVector b = Total(prices, quantities + width, fixedCosts + width, Shifted(next + level, here, ahead, 1));
            TVector c = Total(prices, quantities + twice, fixedCosts + twice, Shifted(next + level, here, ahead, 2));
            TVector d = Total(prices, quantities + thrice, fixedCosts + thrice, Shifted(next + level, here, ahead, 3));
            best = TSimd.Lesser(places.Second(b), TSimd.Lesser(places.First(a), best));
            best = TSimd.Lesser(places.Fourth(d), TSimd.Lesser(places.Third(c), best));
            here = ahead;
            Record(best, before, run, least + level, runs + level);
        }
    }

    /// <summary>Tries the moves that pruning cannot judge, staying and going to either end, and writes the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Finish(StageCosts costs, double price, double* next, double* values, short* moves)
    {
        StageCosts.MoveByLevel stay = costs.Stay, down = costs.ToBottom, up = costs.ToTop;
        double* least = costs.BestCosts, runs = costs.BestRuns, levelCosts = costs.LevelCosts;
        nint reachesBottom = costs.Table.MaxDown, reachesTop = costs.Table.Levels - costs.Table.MaxUp - TSimd.Lanes;
        TVector prices = TSimd.Broadcast(price), refund = TSimd.Broadcast(-costs.TieBreak);
        TVector bottom = TSimd.Broadcast(next[0]), top = TSimd.Broadcast(next[costs.Table.Levels - 1]);
        TVector wholeBits = TSimd.Broadcast(WholeBits), infinity = TSimd.Broadcast(double.PositiveInfinity);
        Places places = new(costs.PlaceBits);
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector best = Total(prices, stay.Quantities + level, stay.Costs + level, TSimd.Load(next + level)), move = default;
            TVector tried = TSimd.Load(least + level);
            TSimd.Store(infinity, least + level);
            if (typeof(TMoves) == typeof(WithMoves))
            {
                TVector triedMove = TSimd.Add(TSimd.Load(runs + level), TSimd.Or(wholeBits, places.Of(tried)));
                move = TSimd.IfLess(tried, best, triedMove, move);
            }

            best = TSimd.Lesser(tried, best);
            if (level <= reachesBottom)
            {
                Keep(Total(prices, down.Quantities + level, down.Costs + level, bottom), down.Moves + level, ref best, ref move);
            }

            if (level >= reachesTop)
            {
                Keep(Total(prices, up.Quantities + level, up.Costs + level, top), up.Moves + level, ref best, ref move);
            }

            if (typeof(TMoves) == typeof(WithMoves))
            {
                // The tie-break is taken off again, or moving now would tie with moving later.
                best = TSimd.MultiplyAdd(refund, TSimd.Abs(move), best);
                TSimd.StoreLowBits(TSimd.Add(move, wholeBits), moves + level);
            }

            TSimd.Store(TSimd.Add(best, TSimd.Load(levelCosts + level)), values + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Record(TVector best, TVector before, TVector run, double* least, double* runs)
    {
        TSimd.Store(best, least);
        if (typeof(TMoves) == typeof(WithMoves))
        {
            TSimd.Store(TSimd.IfLess(best, before, run, TSimd.Load(runs)), runs);
        }
    }

    /// <summary>
    /// The vector a few levels on. At 512 bits every such load would span two cache lines, so it is cut from registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Shifted(double* address, TVector here, TVector ahead, [ConstantExpected] byte levels) =>
        typeof(TVector) == typeof(Vector512<double>) && Avx512F.IsSupported
            ? Unsafe.BitCast<Vector512<long>, TVector>(
                Avx512F.AlignRight64(
                    Unsafe.BitCast<TVector, Vector512<long>>(ahead),
                    Unsafe.BitCast<TVector, Vector512<long>>(here),
                    levels))
            : TSimd.Load(address + levels);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Total(TVector prices, double* quantities, double* costs, TVector toGo) =>
        MoveCost<TSimd, TVector>.Total(prices, TSimd.Load(quantities), TSimd.Load(costs), toGo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(TVector cost, double* move, ref TVector best, ref TVector bestMove)
    {
        if (typeof(TMoves) == typeof(WithMoves))
        {
            bestMove = TSimd.IfLess(cost, best, TSimd.Load(move), bestMove);
        }

        best = TSimd.Lesser(cost, best);
    }

    /// <summary>
    /// Puts a move's place in its run into its cost. The bits come from memory: constants would be loaded anew at each use.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Places(double* bits)
    {
        private readonly TVector others = TSimd.Broadcast(bits[0]);
        private readonly TVector one = TSimd.Broadcast(bits[1]);
        private readonly TVector two = TSimd.Broadcast(bits[2]);
        private readonly TVector three = TSimd.Broadcast(bits[3]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector First(TVector cost) => typeof(TMoves) == typeof(WithMoves) ? TSimd.And(cost, others) : cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Second(TVector cost) => typeof(TMoves) == typeof(WithMoves) ? TSimd.Or(First(cost), one) : cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Third(TVector cost) => typeof(TMoves) == typeof(WithMoves) ? TSimd.Or(First(cost), two) : cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Fourth(TVector cost) => typeof(TMoves) == typeof(WithMoves) ? TSimd.Or(cost, three) : cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Of(TVector cost) => TSimd.And(cost, three);
    }
}
