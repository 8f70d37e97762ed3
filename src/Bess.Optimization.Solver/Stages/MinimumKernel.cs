using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The minimum over moves of the step's cost plus the expected cost to go (the paper's equation 26), a price at a time.</summary>
internal static unsafe class MinimumKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>Moves tried in one pass over the levels.</summary>
    private const int Group = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves)
    {
        for (int point = 0; point < prices.Length; point++, moves += costs.Width)
        {
            double price = prices[point];
            double* next = expected[point], best = values[point];
            (double leastSlope, double mostSlope) = TryStayAndEnds(costs, price, next, best);
            int count = ListCandidates(costs, price, leastSlope, mostSlope);
            if (costs.Profile.IsSeparable)
            {
                TrySeparable(costs, count, price, next, best);
            }
            else
            {
                TryGeneral(costs, count, price, next, best);
            }

            Finish(costs, best, moves);
        }
    }

    /// <summary>Starts with the moves that pruning cannot judge, and finds the range of the slope that it needs for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double LeastSlope, double MostSlope) TryStayAndEnds(StageCosts costs, double price, double* next, double* values)
    {
        StageCosts.MoveByLevel stay = costs.Stay, down = costs.ToBottom, up = costs.ToTop;
        double* tags = costs.BestTags, rise = costs.Rise;
        TVector prices = TSimd.Broadcast(price), bottom = TSimd.Broadcast(next[0]), top = TSimd.Broadcast(next[costs.Table.Levels - 1]);
        TVector least = TSimd.Broadcast(double.MaxValue), most = TSimd.Broadcast(double.MinValue);
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector here = TSimd.Load(next + level);
            TVector slope = TSimd.MultiplyAdd(prices, TSimd.Load(rise + level), TSimd.Subtract(TSimd.Load(next + level + 1), here));
            least = TSimd.IfLess(slope, least, slope, least);
            most = TSimd.IfLess(most, slope, slope, most);

            TVector best = Total(prices, stay.Quantities + level, stay.Costs + level, here), tag = default;
            Keep(Total(prices, down.Quantities + level, down.Costs + level, bottom), TSimd.Load(down.Tags + level), ref best, ref tag);
            Keep(Total(prices, up.Quantities + level, up.Costs + level, top), TSimd.Load(up.Tags + level), ref best, ref tag);
            TSimd.Store(best, values + level);
            TSimd.Store(tag, tags + level);
        }

        return (TSimd.Least(least), -TSimd.Least(TSimd.Subtract(default, most)));
    }

    /// <summary>Lists the moves that neither neighbour beats at every level, and fills the last group with staying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListCandidates(StageCosts costs, double price, double leastSlope, double mostSlope)
    {
        PruningBounds.Bound below = costs.Pruning.FromBelow, above = costs.Pruning.ToAbove;
        double* belowQuantities = price < 0 ? below.AtNegativePrice : below.AtPositivePrice;
        double* aboveQuantities = price < 0 ? above.AtNegativePrice : above.AtPositivePrice;
        TVector prices = TSimd.Broadcast(price), ceiling = TSimd.Broadcast(-leastSlope), floor = TSimd.Broadcast(-mostSlope);
        int* candidates = costs.Candidates;
        int count = 0;
        for (int start = 0; start < costs.Pruning.Count; start += 64)
        {
            int length = Math.Min(64, costs.Pruning.Count - start);
            ulong beaten = 0;
            for (int bit = 0; bit < length; bit += TSimd.Lanes)
            {
                TVector fromBelow = TSimd.MultiplyAdd(prices, TSimd.Load(belowQuantities + start + bit), TSimd.Load(below.Costs + start + bit));
                TVector toAbove = TSimd.MultiplyAdd(prices, TSimd.Load(aboveQuantities + start + bit), TSimd.Load(above.Costs + start + bit));
                beaten |= (TSimd.LessBits(ceiling, fromBelow) | TSimd.LessBits(toAbove, floor)) << bit;
            }

            int lowest = start - costs.Table.MaxDown;
            for (ulong open = ~beaten & (ulong.MaxValue >> (64 - length)); open != 0; open &= open - 1)
            {
                candidates[count++] = lowest + BitOperations.TrailingZeroCount(open);
            }
        }

        candidates[count] = candidates[count + 1] = candidates[count + 2] = 0;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TrySeparable(StageCosts costs, int count, double price, double* next, double* values)
    {
        double* tags = costs.BestTags, quantities = costs.Quantities, fixedCosts = costs.Costs;
        for (int* moves = costs.Candidates; count > 0; count -= Group, moves += Group)
        {
            nint a = moves[0], b = moves[1], c = moves[2], d = moves[3];
            TVector costA = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[a], fixedCosts[a])), tagA = TSimd.Broadcast(a);
            TVector costB = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[b], fixedCosts[b])), tagB = TSimd.Broadcast(b);
            TVector costC = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[c], fixedCosts[c])), tagC = TSimd.Broadcast(c);
            TVector costD = TSimd.Broadcast(double.MultiplyAddEstimate(price, quantities[d], fixedCosts[d])), tagD = TSimd.Broadcast(d);
            for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
            {
                TVector best = TSimd.Load(values + level), tag = TSimd.Load(tags + level);
                double* here = next + level;
                Keep(TSimd.Add(costA, TSimd.Load(here + a)), tagA, ref best, ref tag);
                Keep(TSimd.Add(costB, TSimd.Load(here + b)), tagB, ref best, ref tag);
                Keep(TSimd.Add(costC, TSimd.Load(here + c)), tagC, ref best, ref tag);
                Keep(TSimd.Add(costD, TSimd.Load(here + d)), tagD, ref best, ref tag);
                TSimd.Store(best, values + level);
                TSimd.Store(tag, tags + level);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryGeneral(StageCosts costs, int count, double price, double* next, double* values)
    {
        double* tags = costs.BestTags;
        nint width = costs.Width;
        TVector prices = TSimd.Broadcast(price);
        for (int* moves = costs.Candidates; count > 0; count -= 2, moves += 2)
        {
            nint a = moves[0], b = moves[1];
            double* quantitiesA = costs.Quantities + (a * width), costsA = costs.Costs + (a * width), nextA = next + a;
            double* quantitiesB = costs.Quantities + (b * width), costsB = costs.Costs + (b * width), nextB = next + b;
            TVector tagA = TSimd.Broadcast(a), tagB = TSimd.Broadcast(b);
            for (nint level = 0; level < width; level += TSimd.Lanes)
            {
                TVector best = TSimd.Load(values + level), tag = TSimd.Load(tags + level);
                Keep(Total(prices, quantitiesA + level, costsA + level, TSimd.Load(nextA + level)), tagA, ref best, ref tag);
                Keep(Total(prices, quantitiesB + level, costsB + level, TSimd.Load(nextB + level)), tagB, ref best, ref tag);
                TSimd.Store(best, values + level);
                TSimd.Store(tag, tags + level);
            }
        }
    }

    /// <summary>
    /// Takes the tie-break off again, or moving now would tie with moving later. Adding 1.5 × 2⁵² leaves a whole number in a double's low bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Finish(StageCosts costs, double* values, short* moves)
    {
        double* tags = costs.BestTags, stayCosts = costs.StayCosts;
        TVector refund = TSimd.Broadcast(-costs.TieBreak), toInteger = TSimd.Broadcast(1.5 * (1L << 52));
        for (nint level = 0, width = costs.Width; level < width; level += TSimd.Lanes)
        {
            TVector tag = TSimd.Load(tags + level);
            TSimd.Store(TSimd.Add(TSimd.MultiplyAdd(refund, TSimd.Abs(tag), TSimd.Load(values + level)), TSimd.Load(stayCosts + level)), values + level);
            TSimd.StoreLowBits(TSimd.Add(tag, toInteger), moves + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Total(TVector prices, double* quantities, double* costs, TVector toGo) =>
        TSimd.Add(TSimd.MultiplyAdd(prices, TSimd.Load(quantities), TSimd.Load(costs)), toGo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(TVector cost, TVector tag, ref TVector best, ref TVector bestTag)
    {
        bestTag = TSimd.IfLess(cost, best, tag, bestTag);
        best = TSimd.IfLess(cost, best, cost, best);
    }
}
