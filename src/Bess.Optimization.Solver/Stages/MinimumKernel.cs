using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The minimum over moves of the step's cost plus the expected cost to go (the paper's equation 26), a price at a time.</summary>
internal static unsafe class MinimumKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves)
    {
        // Pruning all prices first keeps its long chain of dependent steps away from the branches that wait for it.
        PruningBounds pruning = costs.Pruning;
        for (int point = 0; point < prices.Length; point++)
        {
            PruningKernel<TSimd, TVector>.Prune(pruning, prices[point], expected[point], pruning.Open + (point * pruning.Words));
        }

        for (int point = 0; point < prices.Length; point++, moves += costs.Width)
        {
            int count = List(pruning.Open + (point * pruning.Words), pruning.Words, -costs.Table.MaxDown, costs.Candidates);
            double* best = costs.Profile.IsSeparable
                ? TrySeparable(costs, count, prices[point], expected[point])
                : TryGeneral(costs, count, prices[point], expected[point]);
            Finish(costs, prices[point], expected[point], best, values[point], moves);
        }
    }

    /// <summary>Lists the moves that are still open, and fills the last group with staying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int List(ulong* open, int words, int lowest, int* candidates)
    {
        int count = 0;
        for (int word = 0; word < words; word++, lowest += 64)
        {
            for (ulong bits = open[word]; bits != 0; bits &= bits - 1)
            {
                candidates[count++] = lowest + BitOperations.TrailingZeroCount(bits);
            }
        }

        candidates[count] = candidates[count + 1] = candidates[count + 2] = 0;
        return count;
    }

    /// <summary>Tries four moves in each pass over the levels, and returns the row that holds the least costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double* TrySeparable(StageCosts costs, int count, double price, double* next)
    {
        double* soFar = costs.Infinities, least = costs.BestCosts, chosen = costs.BestMoves, quantities = costs.Quantities, fixedCosts = costs.Costs;
        nint width = costs.Width;
        for (int* moves = costs.Candidates; count > 0; count -= 4, moves += 4, soFar = least)
        {
            nint a = moves[0], b = moves[1], c = moves[2], d = moves[3];
            TVector costA = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[a], fixedCosts[a])), moveA = TSimd.Broadcast(a);
            TVector costB = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[b], fixedCosts[b])), moveB = TSimd.Broadcast(b);
            TVector costC = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[c], fixedCosts[c])), moveC = TSimd.Broadcast(c);
            TVector costD = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[d], fixedCosts[d])), moveD = TSimd.Broadcast(d);
            for (nint level = 0; level < width; level += TSimd.Lanes)
            {
                TVector best = TSimd.Load(soFar + level), move = TSimd.Load(chosen + level);
                double* here = next + level;
                Keep(TSimd.Add(costA, TSimd.Load(here + a)), moveA, ref best, ref move);
                Keep(TSimd.Add(costB, TSimd.Load(here + b)), moveB, ref best, ref move);
                Keep(TSimd.Add(costC, TSimd.Load(here + c)), moveC, ref best, ref move);
                Keep(TSimd.Add(costD, TSimd.Load(here + d)), moveD, ref best, ref move);
                TSimd.Store(best, least + level);
                TSimd.Store(move, chosen + level);
            }
        }

        return soFar;
    }

    /// <summary>As <see cref="TrySeparable"/>, two moves at a time, since each needs three rows and registers run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double* TryGeneral(StageCosts costs, int count, double price, double* next)
    {
        double* soFar = costs.Infinities, least = costs.BestCosts, chosen = costs.BestMoves;
        nint width = costs.Width;
        TVector prices = TSimd.Broadcast(price);
        for (int* moves = costs.Candidates; count > 0; count -= 2, moves += 2, soFar = least)
        {
            nint a = moves[0], b = moves[1];
            double* quantitiesA = costs.Quantities + (a * width), costsA = costs.Costs + (a * width), nextA = next + a;
            double* quantitiesB = costs.Quantities + (b * width), costsB = costs.Costs + (b * width), nextB = next + b;
            TVector moveA = TSimd.Broadcast(a), moveB = TSimd.Broadcast(b);
            for (nint level = 0; level < width; level += TSimd.Lanes)
            {
                TVector best = TSimd.Load(soFar + level), move = TSimd.Load(chosen + level);
                Keep(Total(prices, quantitiesA + level, costsA + level, TSimd.Load(nextA + level)), moveA, ref best, ref move);
                Keep(Total(prices, quantitiesB + level, costsB + level, TSimd.Load(nextB + level)), moveB, ref best, ref move);
                TSimd.Store(best, least + level);
                TSimd.Store(move, chosen + level);
            }
        }

        return soFar;
    }

    /// <summary>Tries the moves that pruning cannot judge, staying and going to either end, and writes the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Finish(StageCosts costs, double price, double* next, double* soFar, double* values, short* moves)
    {
        StageCosts.MoveByLevel stay = costs.Stay, down = costs.ToBottom, up = costs.ToTop;
        double* chosen = costs.BestMoves, levelCosts = costs.LevelCosts;
        nint reachesBottom = costs.Table.MaxDown, reachesTop = costs.Table.Levels - costs.Table.MaxUp - TSimd.Lanes;
        TVector prices = TSimd.Broadcast(price), bottom = TSimd.Broadcast(next[0]), top = TSimd.Broadcast(next[costs.Table.Levels - 1]);
        TVector refund = TSimd.Broadcast(-costs.TieBreak), toInteger = TSimd.Broadcast(1.5 * (1L << 52));
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector best = Total(prices, stay.Quantities + level, stay.Costs + level, TSimd.Load(next + level)), move = default;
            Keep(TSimd.Load(soFar + level), TSimd.Load(chosen + level), ref best, ref move);
            if (level <= reachesBottom)
            {
                Keep(Total(prices, down.Quantities + level, down.Costs + level, bottom), TSimd.Load(down.Moves + level), ref best, ref move);
            }

            if (level >= reachesTop)
            {
                Keep(Total(prices, up.Quantities + level, up.Costs + level, top), TSimd.Load(up.Moves + level), ref best, ref move);
            }

            // The tie-break is taken off again, or moving now would tie with moving later.
            TSimd.Store(TSimd.Add(TSimd.MultiplyAdd(refund, TSimd.Abs(move), best), TSimd.Load(levelCosts + level)), values + level);

            // Adding 1.5 × 2⁵² leaves a whole number in the low bits of a double.
            TSimd.StoreLowBits(TSimd.Add(move, toInteger), moves + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Total(TVector prices, double* quantities, double* costs, TVector toGo) =>
        TSimd.Add(TSimd.MultiplyAdd(prices, TSimd.Load(quantities), TSimd.Load(costs)), toGo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(TVector cost, TVector move, ref TVector best, ref TVector bestMove)
    {
        bestMove = TSimd.IfLess(cost, best, move, bestMove);
        best = TSimd.Lesser(cost, best);
    }
}
