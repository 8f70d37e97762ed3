using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>Finds, at one price, the moves that <see cref="PruningBounds"/> cannot rule out.</summary>
internal static unsafe class PruningKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>Writes a bit for each move, from the lowest up, that neither of its neighbours beats at every level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prune(PruningBounds bounds, double price, double* next, ulong* open)
    {
        // The range of the slope of the cost to go, as its least rise and its least fall.
        TVector prices = TSimd.Broadcast(price), leastRise = TSimd.Broadcast(double.MaxValue), leastFall = leastRise;
        double* stored = bounds.Stored;
        for (nint level = 0, width = bounds.Width; level < width; level += TSimd.Lanes)
        {
            TVector rise = TSimd.MultiplyAdd(
                prices,
                TSimd.Load(stored + level),
                TSimd.Subtract(TSimd.Load(next + level + 1), TSimd.Load(next + level)));
            leastRise = TSimd.Lesser(rise, leastRise);
            leastFall = TSimd.Lesser(TSimd.Subtract(default, rise), leastFall);
        }

        TVector ceiling = TSimd.Broadcast(-TSimd.Least(leastRise)), floor = TSimd.Broadcast(TSimd.Least(leastFall));
        PruningBounds.Bound below = bounds.FromBelow, above = bounds.ToAbove;
        double* belowQuantities = price < 0 ? below.AtNegativePrice : below.AtPositivePrice;
        double* aboveQuantities = price < 0 ? above.AtNegativePrice : above.AtPositivePrice;
        for (int start = 0; start < bounds.Count; start += 64)
        {
            int length = Math.Min(64, bounds.Count - start);
            ulong beaten = 0;
            for (int bit = 0, at = start; bit < length; bit += TSimd.Lanes, at += TSimd.Lanes)
            {
                TVector fromBelow = TSimd.MultiplyAdd(prices, TSimd.Load(belowQuantities + at), TSimd.Load(below.Costs + at));
                TVector toAbove = TSimd.MultiplyAdd(prices, TSimd.Load(aboveQuantities + at), TSimd.Load(above.Costs + at));
                beaten |= (TSimd.LessBits(ceiling, fromBelow) | TSimd.LessBits(toAbove, floor)) << bit;
            }

            *open++ = ~beaten & (ulong.MaxValue >> (64 - length));
        }
    }
}
