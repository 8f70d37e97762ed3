using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The minimum over moves at one known price, for all levels at once.</summary>
/// <remarks>
/// The best move is no worse than those that end one level higher and lower. So a level at which no move can end better than
/// at a neighbour is no destination, and in each direction only a narrow band of them is left. That needs no convexity, and is
/// exact. Moves at the edge of what is allowed lack a neighbour, and are always tried. No move is recorded: on the way forwards
/// it is cheaper to find the one that is needed again.
/// </remarks>
internal static unsafe partial class BackwardKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void StepBack(MoveColumns moves, in StepTerms terms, ReadOnlySpan<double> next, Span<double> values)
    {
        int lowest = (int)Math.Ceiling(Math.Clamp(terms.LowestLevel, 0, moves.Levels));
        int highest = (int)Math.Floor(Math.Clamp(terms.HighestLevel, -1, moves.Levels - 1));
        if (lowest > highest)
        {
            values.Fill(double.PositiveInfinity);
            return;
        }

        Keep(next, new(moves.Next, moves.Levels), lowest, highest, double.NaN);
        int first = lowest / TSimd.Lanes * TSimd.Lanes;
        TryStaying(moves, terms, first, highest);
        if (!double.IsNaN(terms.Price))
        {
            Try(moves, moves.Up, terms, first, lowest, highest);
            Try(moves, moves.Down, terms, first, lowest, highest);
        }

        Keep(new(moves.Values, moves.Levels), values, lowest, highest, double.PositiveInfinity);
        GC.KeepAlive(moves);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(ReadOnlySpan<double> source, Span<double> target, int lowest, int highest, double outside)
    {
        source.CopyTo(target);
        if (highest - lowest + 1 < target.Length)
        {
            target[..lowest].Fill(outside);
            target[(highest + 1)..].Fill(outside);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryStaying(MoveColumns moves, in StepTerms terms, int first, int last)
    {
        double* values = moves.Values, next = moves.Next, quantities = moves.Quantities;
        bool isClosed = double.IsNaN(terms.Price);
        bool isPlain = isClosed || (terms.Breaks.IsEmpty && moves.Up.Keeps(0, terms.LeastQuantity, terms.MostQuantity));
        TVector price = TSimd.Broadcast(isClosed ? 0 : terms.Price), none = TSimd.Broadcast(double.PositiveInfinity);
        nint apart = (nint)(moves.Costs - moves.Quantities);
        for (nint level = first; level <= last; level += TSimd.Lanes)
        {
            TSimd.Store(
                isPlain ? TSimd.Lesser(Total(price, quantities + level, apart, next + level), none) : none, values + level);
        }

        if (!isPlain)
        {
            TryOuter(moves, terms, 0, first, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Try(MoveColumns moves, MoveDirection direction, in StepTerms terms, int first, int lowest, int highest)
    {
        direction.Limit(terms.LeastQuantity, terms.MostQuantity);
        for (int outer = 0; outer < direction.OuterCount; outer++)
        {
            int move = direction.Outer[outer];
            if (terms.Breaks.IsEmpty && direction.Keeps(Math.Abs(move), terms.LeastQuantity, terms.MostQuantity))
            {
                TryPlain(moves, terms.Price, move, first, highest);
            }
            else
            {
                TryOuter(moves, terms, move, first, highest);
            }
        }

        if (direction.Inner.First <= direction.Inner.Last)
        {
            (int from, int to) = Destinations(moves, direction, terms, first, lowest, highest);
            if (from <= to)
            {
                TryInner(moves, direction, terms, first, highest, from, to);
            }
        }

        for (int stop = 0; stop < terms.StopCount; stop++)
        {
            double quantity = terms.Stop(stop);
            if (direction.Sign > 0 ? quantity > direction.LeastQuantity[0] : quantity < direction.MostQuantity[0])
            {
                TrySplits(moves, direction, terms, quantity, first, highest);
            }
        }
    }

    /// <summary>One move that keeps the limits from every level, at one price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TryPlain(MoveColumns moves, double onePrice, int move, int first, int last)
    {
        double* quantities = moves.Quantities + (move * moves.Width), next = moves.Next + move, values = moves.Values;
        nint apart = (nint)(moves.Costs - moves.Quantities);
        TVector price = TSimd.Broadcast(onePrice);
        for (nint level = Start(first, move), end = Math.Min(last, last - move); level <= end; level += TSimd.Lanes)
        {
            TSimd.Store(
                TSimd.Lesser(Total(price, quantities + level, apart, next + level), TSimd.Load(values + level)), values + level);
        }
    }

    /// <summary>One move from every level, where it keeps the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryOuter(MoveColumns moves, in StepTerms terms, int move, int first, int last)
    {
        double* quantities = moves.Quantities + (move * moves.Width), costs = moves.Costs + (move * moves.Width);
        double* next = moves.Next + move, values = moves.Values;
        TVector price = TSimd.Broadcast(terms.Price);
        TVector least = TSimd.Broadcast(terms.LeastQuantity), most = TSimd.Broadcast(terms.MostQuantity);
        ReadOnlySpan<PriceBreak> breaks = terms.Breaks;
        for (nint level = Start(first, move), end = Math.Min(last, last - move); level <= end; level += TSimd.Lanes)
        {
            TVector quantity = TSimd.Load(quantities + level);
            TVector cost = MoveCost<TSimd, TVector>.Total(
                price, breaks, quantity, TSimd.Load(costs + level), TSimd.Load(next + level));
            cost = MoveCost<TSimd, TVector>.Within(quantity, least, most, cost);
            TSimd.Store(TSimd.Lesser(cost, TSimd.Load(values + level)), values + level);
        }
    }

    /// <summary>The first vector of levels from which a move stays in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Start(int first, int move) => first + (Math.Max(0, -move) / TSimd.Lanes * TSimd.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Total(TVector price, double* quantity, nint apart, double* next) =>
        MoveCost<TSimd, TVector>.Total(price, TSimd.Load(quantity), TSimd.Load(quantity + apart), TSimd.Load(next));

    /// <summary>From every level, the move between two whole ones that has exactly some quantity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TrySplits(
        MoveColumns moves, MoveDirection direction, in StepTerms terms, double quantity, int first, int last)
    {
        int sign = direction.Sign, size = 0;
        (double[] nearest, double[] farthest) = sign > 0
            ? (direction.LeastQuantity, direction.MostQuantity)
            : (direction.MostQuantity, direction.LeastQuantity);
        for (int span = direction.Reach; span > 1; span -= span / 2)
        {
            size += sign * (quantity - farthest[size + (span / 2)]) > 0 ? span / 2 : 0;
        }

        TVector target = TSimd.Broadcast(quantity), whole = TSimd.Broadcast(1), least = TSimd.Broadcast(1e-9);
        TVector paid = TSimd.Broadcast(MoveCost<Scalar, double>.Total(terms.Price, terms.Breaks, quantity, 0, 0));
        for (;
            size < direction.Reach && sign * (quantity - nearest[size]) > 0 && sign * (quantity - farthest[size + 1]) <= 0;
            size++)
        {
            nint move = sign * size, outwards = sign * moves.Width;
            double* quantities = moves.Quantities + (move * moves.Width), costs = moves.Costs + (move * moves.Width);
            double* starts = size == 0 ? direction.Thresholds : quantities, next = moves.Next + move, values = moves.Values;
            for (nint level = Start(first, (int)move), end = Math.Min(last, last - move); level <= end; level += TSimd.Lanes)
            {
                TVector start = TSimd.Load(starts + level);
                TVector span = TSimd.Subtract(TSimd.Load(quantities + level + outwards), start);
                TVector part = TSimd.Divide(TSimd.Subtract(target, start), span);
                TVector inner = TSimd.Add(TSimd.Load(costs + level), TSimd.Load(next + level));
                TVector outer = TSimd.Add(TSimd.Load(costs + level + outwards), TSimd.Load(next + level + sign));
                TVector cost = TSimd.MultiplyAdd(part, TSimd.Subtract(outer, inner), TSimd.Add(inner, paid));
                cost = MoveCost<TSimd, TVector>.Within(part, least, whole, cost);
                TSimd.Store(TSimd.Lesser(cost, TSimd.Load(values + level)), values + level);
            }
        }
    }
}
