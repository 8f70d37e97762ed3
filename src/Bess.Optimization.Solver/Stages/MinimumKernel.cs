using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bess.Optimization.Solver;

/// <summary>
/// The minimum over moves of the step's cost plus the expected cost to go (the paper's equation 26), a price at a time.
/// </summary>
/// <remarks>
/// Moves are tried in runs of four. Each cost carries its place in the run in its last two bits, so a plain minimum also finds
/// the move, and only the run needs a comparison and a selection.
/// </remarks>
internal static unsafe class MinimumKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>
    /// Between 2⁵² and 2⁵³ the last bit of a double is worth 1, so adding this turns a whole number into bits, and back.
    /// </summary>
    private const double WholeBits = 1.5 * (1L << 52);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves)
    {
        // Pruning all prices first keeps its long chain of dependent steps away from the branches that wait for it.
        PruningBounds pruning = costs.Pruning;
        for (int point = 0; point < prices.Length; point++)
        {
            PruningKernel<TSimd, TVector>.Prune(pruning, prices[point], expected[point], pruning.Open + (point * pruning.Words));
        }

        ulong* open = pruning.Open;
        bool isSeparable = costs.Profile.IsSeparable;
        for (int point = 0; point < prices.Length; point++, moves += costs.Width)
        {
            double* soFar = costs.Infinities, next = expected[point];
            for (int word = 0, lowest = -costs.Table.MaxDown; word < pruning.Words; word++, lowest += 64)
            {
                for (ulong bits = *open++; bits != 0; soFar = costs.BestCosts)
                {
                    int bit = BitOperations.TrailingZeroCount(bits);
                    bits &= ~(((1UL << StageCosts.Run) - 1) << bit);
                    if (isSeparable)
                    {
                        TrySeparable(costs, lowest + bit, prices[point], next, soFar);
                    }
                    else
                    {
                        TryGeneral(costs, lowest + bit, prices[point], next, soFar);
                    }
                }
            }

            Finish(costs, prices[point], next, soFar, values[point], moves);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TrySeparable(StageCosts costs, nint first, double price, double* next, double* soFar)
    {
        double* quantities = costs.Quantities + first,
            fixedCosts = costs.Costs + first,
            least = costs.BestCosts,
            runs = costs.BestRuns;
        TVector a = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[0], fixedCosts[0]));
        TVector b = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[1], fixedCosts[1]));
        TVector c = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[2], fixedCosts[2]));
        TVector d = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[3], fixedCosts[3]));
        TVector run = TSimd.Broadcast(first - WholeBits);
        next += first;
        TVector here = TSimd.Load(next);
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector before = TSimd.Load(soFar + level), best = before, ahead = TSimd.Load(next + level + TSimd.Lanes);
            best = Weigh(TSimd.Add(a, here), 0, best);
            best = Weigh(TSimd.Add(b, Shifted(next + level, here, ahead, 1)), 1, best);
            best = Weigh(TSimd.Add(c, Shifted(next + level, here, ahead, 2)), 2, best);
            best = Weigh(TSimd.Add(d, Shifted(next + level, here, ahead, 3)), 3, best);
            here = ahead;
            TSimd.Store(best, least + level);
            TSimd.Store(TSimd.IfLess(best, before, run, TSimd.Load(runs + level)), runs + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryGeneral(StageCosts costs, nint first, double price, double* next, double* soFar)
    {
        nint width = costs.Width, twice = 2 * width, thrice = 3 * width;
        double* quantities = costs.Quantities + (first * width), fixedCosts = costs.Costs + (first * width);
        double* least = costs.BestCosts, runs = costs.BestRuns;
        TVector prices = TSimd.Broadcast(price), run = TSimd.Broadcast(first - WholeBits);
        next += first;
        TVector here = TSimd.Load(next);
        for (nint level = 0; level < width; level += TSimd.Lanes, quantities += TSimd.Lanes, fixedCosts += TSimd.Lanes)
        {
            TVector before = TSimd.Load(soFar + level), best = before, ahead = TSimd.Load(next + level + TSimd.Lanes);
            best = Weigh(Total(prices, quantities, fixedCosts, here), 0, best);
            best = Weigh(Total(prices, quantities + width, fixedCosts + width, Shifted(next + level, here, ahead, 1)), 1, best);
            best = Weigh(Total(prices, quantities + twice, fixedCosts + twice, Shifted(next + level, here, ahead, 2)), 2, best);
            best = Weigh(Total(prices, quantities + thrice, fixedCosts + thrice, Shifted(next + level, here, ahead, 3)), 3, best);
            here = ahead;
            TSimd.Store(best, least + level);
            TSimd.Store(TSimd.IfLess(best, before, run, TSimd.Load(runs + level)), runs + level);
        }
    }

    /// <summary>Tries the moves that pruning cannot judge, staying and going to either end, and writes the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Finish(StageCosts costs, double price, double* next, double* soFar, double* values, short* moves)
    {
        StageCosts.MoveByLevel stay = costs.Stay,
            down = costs.ToBottom,
            up = costs.ToTop;
        double* runs = costs.BestRuns,
            levelCosts = costs.LevelCosts;
        nint reachesBottom = costs.Table.MaxDown,
            reachesTop = costs.Table.Levels - costs.Table.MaxUp - TSimd.Lanes;
        TVector prices = TSimd.Broadcast(price),
            bottom = TSimd.Broadcast(next[0]),
            top = TSimd.Broadcast(next[costs.Table.Levels - 1]);
        TVector refund = TSimd.Broadcast(-costs.TieBreak),
            wholeBits = TSimd.Broadcast(WholeBits);
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector best = Total(prices, stay.Quantities + level, stay.Costs + level, TSimd.Load(next + level)), move = default;
            TVector tried = TSimd.Load(soFar + level);
            Keep(tried, TSimd.Add(TSimd.Load(runs + level), TSimd.WithLastTwoBits(wholeBits, tried)), ref best, ref move);
            if (level <= reachesBottom)
            {
                Keep(
                    Total(prices, down.Quantities + level, down.Costs + level, bottom),
                    TSimd.Load(down.Moves + level),
                    ref best,
                    ref move);
            }

            if (level >= reachesTop)
            {
                Keep(
                    Total(prices, up.Quantities + level, up.Costs + level, top),
                    TSimd.Load(up.Moves + level),
                    ref best,
                    ref move);
            }

            // The tie-break is taken off again, or moving now would tie with moving later.
            TSimd.Store(
                TSimd.Add(TSimd.MultiplyAdd(refund, TSimd.Abs(move), best), TSimd.Load(levelCosts + level)),
                values + level);
            TSimd.StoreLowBits(TSimd.Add(move, wholeBits), moves + level);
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
    private static TVector Weigh(TVector cost, long place, TVector best) =>
        TSimd.Lesser(TSimd.WithLastTwoBits(cost, TSimd.Broadcast(BitConverter.Int64BitsToDouble(place))), best);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Total(TVector prices, double* quantities, double* costs, TVector toGo) =>
        MoveCost<TSimd, TVector>.Total(prices, TSimd.Load(quantities), TSimd.Load(costs), toGo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(TVector cost, TVector move, ref TVector best, ref TVector bestMove)
    {
        bestMove = TSimd.IfLess(cost, best, move, bestMove);
        best = TSimd.Lesser(cost, best);
    }
}
