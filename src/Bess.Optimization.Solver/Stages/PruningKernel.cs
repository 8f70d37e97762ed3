using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>Finds, at one price, the moves that <see cref="PruningBounds"/> cannot rule out, and where they may end.</summary>
internal static unsafe class PruningKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>Lists the runs that hold every move which neither of its neighbours beats, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MoveRun* Prune(PruningBounds bounds, double price, double* next, MoveRun* runs)
    {
        // The range of the slope of the cost to go, as its least rise and its least fall: in each segment, and in all.
        TVector prices = TSimd.Broadcast(price), largest = TSimd.Broadcast(double.MaxValue);
        double* stored = bounds.Stored, leastRises = bounds.LeastRises, leastFalls = bounds.LeastFalls;
        double leastRise = double.MaxValue, leastFall = double.MaxValue;
        for (nint level = 0, segment = 0, width = bounds.Width, length = bounds.SegmentLevels; level < width; segment++)
        {
            TVector rises = largest, falls = largest;
            for (nint end = Math.Min(width, level + length); level < end; level += TSimd.Lanes)
            {
                TVector rise = TSimd.MultiplyAdd(
                    prices,
                    TSimd.Load(stored + level),
                    TSimd.Subtract(TSimd.Load(next + level + 1), TSimd.Load(next + level)));
                rises = TSimd.Lesser(rise, rises);
                falls = TSimd.Lesser(TSimd.Subtract(default, rise), falls);
            }

            leastRise = double.MinNative(leastRise, leastRises[segment] = TSimd.Least(rises));
            leastFall = double.MinNative(leastFall, leastFalls[segment] = TSimd.Least(falls));
        }

        TVector ceiling = TSimd.Broadcast(-leastRise), floor = TSimd.Broadcast(leastFall);
        PruningBounds.Bound below = bounds.FromBelow, above = bounds.ToAbove;
        double* belowQuantities = price < 0 ? below.AtNegativePrice : below.AtPositivePrice;
        double* aboveQuantities = price < 0 ? above.AtNegativePrice : above.AtPositivePrice;
        double* fromBelow = below.AtPrice, toAbove = above.AtPrice;
        for (nint start = 0, count = bounds.Count; start < count; start += 64)
        {
            int length = (int)Math.Min(64, count - start);
            ulong beaten = 0;
            for (nint at = start; at < start + length; at += TSimd.Lanes)
            {
                TVector more = TSimd.MultiplyAdd(prices, TSimd.Load(belowQuantities + at), TSimd.Load(below.Costs + at));
                TVector less = TSimd.MultiplyAdd(prices, TSimd.Load(aboveQuantities + at), TSimd.Load(above.Costs + at));
                TSimd.Store(more, fromBelow + at);
                TSimd.Store(less, toAbove + at);
                beaten |= (TSimd.LessBits(ceiling, more) | TSimd.LessBits(less, floor)) << (int)at;
            }

            for (ulong open = ~beaten & (ulong.MaxValue >> (64 - length)); open != 0; runs++)
            {
                int bit = BitOperations.TrailingZeroCount(open);
                ulong run = open & (((1UL << StageCosts.Run) - 1) << bit);
                open ^= run;
                Describe(bounds, start + bit, runs);
                runs->Count = 64 - BitOperations.LeadingZeroCount(run) - bit;
            }
        }

        return runs;
    }

    /// <summary>
    /// A move of a run can be the best only if it ends between the first and the last segment that leave it open.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Describe(PruningBounds bounds, nint index, MoveRun* run)
    {
        double* below = bounds.FromBelow.AtPrice + index, above = bounds.ToAbove.AtPrice + index;
        double least = double.MinNative(double.MinNative(below[0], below[1]), double.MinNative(below[2], below[3]));
        double most = double.MaxNative(double.MaxNative(above[0], above[1]), double.MaxNative(above[2], above[3]));
        TVector rise = TSimd.Broadcast(-least), fall = TSimd.Broadcast(most);
        ulong tooSteep = 0, tooFlat = 0;
        for (int segment = 0; segment < PruningBounds.Segments; segment += TSimd.Lanes)
        {
            tooSteep |= TSimd.LessBits(rise, TSimd.Load(bounds.LeastRises + segment)) << segment;
            tooFlat |= TSimd.LessBits(fall, TSimd.Load(bounds.LeastFalls + segment)) << segment;
        }

        const ulong All = (1 << PruningBounds.Segments) - 1;
        int first = (int)index - bounds.MaxDown, lowest = BitOperations.TrailingZeroCount(~tooFlat) * bounds.SegmentLevels;
        int highest = (64 - BitOperations.LeadingZeroCount(tooSteep ^ All)) * bounds.SegmentLevels;
        run->First = first;
        run->From = Positive(lowest - first - StageCosts.Run + 1) & -TSimd.Lanes;
        run->To = bounds.Levels - Positive(first + Positive(bounds.Levels - 1 - highest));
    }

    /// <summary>The greater of a number and 0, without a branch that could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Positive(int number) => number & ~(number >> 31);
}
