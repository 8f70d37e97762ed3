using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

// The moves that have a neighbour either side, most of which are ruled out.
internal static unsafe partial class BackwardKernel<TSimd, TVector>
{
    /// <summary>The first and last level at which an inner move may end best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int From, int To) Destinations(
        MoveColumns moves, MoveDirection direction, in StepTerms terms, int first, int lowest, int highest)
    {
        (double middle, double spread) = Prices(direction, terms);
        TVector price = TSimd.Broadcast(middle), priceSpread = TSimd.Broadcast(spread);
        TVector priceSize = TSimd.Broadcast(Math.Abs(middle) + spread);
        double* next = moves.Next, quantityRise = direction.QuantityRise, quantitySpread = direction.QuantitySpread;
        double* costRise = direction.CostRise, costSpread = direction.CostSpread;
        (int from, int to) = (int.MaxValue, -1);
        ulong carried = 0;
        for (int word = first; word <= highest; word += 64)
        {
            ulong rises = 0, falls = 0;
            for (int level = word, end = Math.Min(highest, word + 63); level <= end; level += TSimd.Lanes)
            {
                TVector quantity = TSimd.Load(quantityRise + level);
                TVector slope = TSimd.Subtract(TSimd.Load(next + level + 1), TSimd.Load(next + level));
                TVector rise = MoveCost<TSimd, TVector>.Total(price, quantity, TSimd.Load(costRise + level), slope);
                TVector doubt = TSimd.MultiplyAdd(priceSize, TSimd.Load(quantitySpread + level), TSimd.Load(costSpread + level));
                doubt = TSimd.MultiplyAdd(priceSpread, TSimd.Abs(quantity), doubt);
                rises |= TSimd.LessBits(doubt, rise) << (level - word);
                falls |= TSimd.LessBits(TSimd.Add(rise, doubt), default) << (level - word);
            }

            // An inner move has a neighbour either side, so it ends at least two levels from the start of its direction.
            int least = Math.Max(0, lowest + (direction.Sign > 0 ? 2 : 0) - word);
            int most = Math.Min(63, highest - (direction.Sign < 0 ? 2 : 0) - word);
            ulong range = least > most ? 0 : (ulong.MaxValue << least) & (ulong.MaxValue >> (63 - most));
            ulong open = ~((rises << 1) | carried | falls) & range;
            carried = rises >> 63;
            if (open != 0)
            {
                from = Math.Min(from, word + BitOperations.TrailingZeroCount(open));
                to = word + BitOperations.Log2(open);
            }
        }

        return (from, to);
    }

    /// <summary>The middle of the prices that hold for some inner move or its neighbour, and how far they are from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Middle, double Spread) Prices(MoveDirection direction, in StepTerms terms)
    {
        double price = terms.Price, least = price, most = price;
        if (terms.Breaks.IsEmpty)
        {
            return (price, 0);
        }

        double from = double.PositiveInfinity, to = double.NegativeInfinity;
        for (int size = direction.Inner.First - 1; size <= direction.Inner.Last + 1; size++)
        {
            from = double.MinNative(from, direction.LeastQuantity[size]);
            to = double.MaxNative(to, direction.MostQuantity[size]);
        }

        foreach (PriceBreak each in terms.Breaks)
        {
            price += each.Quantity < to ? each.Rise : 0;
            (least, most) = each.Quantity <= from
                ? (price, price)
                : (double.MinNative(least, price), double.MaxNative(most, price));
        }

        return ((least + most) / 2, (most - least) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryInner(
        MoveColumns moves, MoveDirection direction, in StepTerms terms, int first, int last, int from, int to)
    {
        (int smallest, int largest) = direction.Inner;
        (int lowestMove, int highestMove) = direction.Sign > 0 ? (smallest, largest) : (-largest, -smallest);
        TVector price = TSimd.Broadcast(terms.Price);
        ReadOnlySpan<PriceBreak> breaks = terms.Breaks;
        nint width = moves.Width, apart = (nint)(moves.Costs - moves.Quantities);
        for (int level = first; level <= last; level += TSimd.Lanes)
        {
            int move = Math.Max(lowestMove, from - level - (TSimd.Lanes - 1)), end = Math.Min(highestMove, to - level);
            if (move > end)
            {
                continue;
            }

            double* quantity = moves.Quantities + (move * width) + level, next = moves.Next + level + move;
            TVector best = TSimd.Load(moves.Values + level), other = best;
            if (breaks.IsEmpty)
            {
                // Two minima in turn, so that neither waits for its own last result.
                for (; move < end; move += 2, quantity += 2 * width, next += 2)
                {
                    best = TSimd.Lesser(Total(price, quantity, apart, next), best);
                    other = TSimd.Lesser(Total(price, quantity + width, apart, next + 1), other);
                }
            }

            for (; move <= end; move++, quantity += width, next++)
            {
                TVector cost = MoveCost<TSimd, TVector>.Total(
                    price, breaks, TSimd.Load(quantity), TSimd.Load(quantity + apart), TSimd.Load(next));
                best = TSimd.Lesser(cost, best);
            }

            TSimd.Store(TSimd.Lesser(best, other), moves.Values + level);
        }
    }
}
