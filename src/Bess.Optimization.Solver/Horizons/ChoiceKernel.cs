using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The best move from one state, with the moves side by side in the vectors.</summary>
internal static unsafe class ChoiceKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>A level is taken to be within a range if only rounding puts it outside.</summary>
    private const double Rounding = 1e-9;

    private static ReadOnlySpan<double> Indices => [0, 1, 2, 3, 4, 5, 6, 7];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MoveChoice Choose(MoveRows moves, in StepTerms terms, double level, in BlendedValues next)
    {
        if (double.IsNaN(terms.Price))
        {
            LevelBlend stay = new(level, level);
            double cost = stay.Of(moves.Costs, moves.Pitch, moves.Stay) + next.At(level);
            return new(level, stay.Of(moves.Quantities, moves.Pitch, moves.Stay), cost, false);
        }

        double lowest = Math.Max(terms.LowestLevel, 0), highest = Math.Min(terms.HighestLevel, moves.Levels - 1);
        int first = Math.Max(-moves.MaxDown, (int)Math.Ceiling(Math.Min(lowest, moves.Levels) - level - Rounding));
        int last = Math.Min(moves.MaxUp, (int)Math.Floor(Math.Max(highest, -1) - level + Rounding));
        first = Math.Max(first, -(int)level);
        last = Math.Min(last, moves.Levels - 1 - (int)Math.Ceiling(level));
        MoveChoice best = last - first + 1 >= TSimd.Lanes
            ? BestWhole(moves, terms, level, next, first, last)
            : ChoiceKernel<Scalar, double>.BestWhole(moves, terms, level, next, first, last);
        if (lowest <= highest)
        {
            TryEnd(moves, terms, level, next, lowest, ref best);
            TryEnd(moves, terms, level, next, highest, ref best);
        }

        for (int stop = 0; stop < terms.StopCount; stop++)
        {
            double quantity = terms.Stop(stop), to = level + MoveFor(moves, level, quantity);
            if (to >= lowest && to <= highest)
            {
                Try(moves, terms, level, next, new(to, quantity, 0, true), ref best);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MoveChoice BestWhole(
        MoveRows moves, in StepTerms terms, double level, in BlendedValues next, int first, int last)
    {
        int below = (int)level, step = level > below ? 1 : 0, row = step * moves.Pitch;
        TVector price = TSimd.Broadcast(terms.Price), part = TSimd.Broadcast(level - below), share = TSimd.Broadcast(next.Share);
        TVector fewest = TSimd.Broadcast(terms.LeastQuantity), most = TSimd.Broadcast(terms.MostQuantity);
        TVector least = TSimd.Broadcast(double.PositiveInfinity), chosen = default, tie = TSimd.Broadcast(moves.TieBreak);
        ReadOnlySpan<PriceBreak> breaks = terms.Breaks;
        fixed (double* quantities = &moves.Quantities[moves.IndexOf(below, 0)], costs = &moves.Costs[moves.IndexOf(below, 0)])
        fixed (double* values = next.First[below..], others = next.Second[below..], indices = Indices)
        {
            for (int start = first; start <= last; start += TSimd.Lanes)
            {
                // The last vector overlaps the one before, so nothing is read beyond the range.
                int move = Math.Min(start, last + 1 - TSimd.Lanes);
                TVector size = TSimd.Add(TSimd.Load(indices), TSimd.Broadcast(move));
                TVector quantity = Blend(quantities + move, row, part), toGo = Blend(values + move, step, part);
                if (next.Share != 0)
                {
                    toGo = TSimd.MultiplyAdd(share, TSimd.Subtract(Blend(others + move, step, part), toGo), toGo);
                }

                TVector cost = TSimd.MultiplyAdd(tie, TSimd.Abs(size), Blend(costs + move, row, part));
                cost = MoveCost<TSimd, TVector>.Total(price, breaks, quantity, cost, toGo);
                cost = MoveCost<TSimd, TVector>.Within(quantity, fewest, most, cost);
                chosen = TSimd.IfLess(cost, least, size, chosen);
                least = TSimd.Lesser(cost, least);
            }

            double total = TSimd.Least(least);
            int best = (int)TSimd.Least(TSimd.IfLess(TSimd.Broadcast(total), least, TSimd.Broadcast(int.MaxValue), chosen));
            double bought = quantities[best] + ((level - below) * (quantities[best + row] - quantities[best]));
            return new(level + best, bought, total, false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Blend(double* first, int apart, TVector part)
    {
        TVector value = TSimd.Load(first);
        return apart == 0 ? value : TSimd.MultiplyAdd(part, TSimd.Subtract(TSimd.Load(first + apart), value), value);
    }

    /// <summary>Without split moves, a move of less than a level is not worth making just to reach an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TryEnd(
        MoveRows moves, in StepTerms terms, double level, in BlendedValues next, double end, ref MoveChoice best)
    {
        double move = end - level, size = Math.Abs(move);
        bool isWhole = size - Math.Floor(size + Rounding) < Rounding;
        if (isWhole || move < -moves.MaxDown || move > moves.MaxUp
            || (size < 1 && !terms.SplitsMoves && terms.LowestLevel <= level))
        {
            return;
        }

        double quantity;
        if (size < 1)
        {
            (int row, int direction) = RowFor(moves, level, move > 0);
            quantity = double.Lerp(moves.Threshold(row, direction), moves.Quantities[moves.IndexOf(row, direction)], size);
        }
        else
        {
            quantity = new LevelBlend(level, end).Of(moves.Quantities, moves.Pitch, moves.Stay);
        }

        if (terms.Allows(quantity))
        {
            Try(moves, terms, level, next, new(end, quantity, 0, false), ref best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Try(
        MoveRows moves, in StepTerms terms, double level, in BlendedValues next, MoveChoice move, ref MoveChoice best)
    {
        double cost = new LevelBlend(level, move.NextLevel).Of(moves.Costs, moves.Pitch, moves.Stay)
            + (moves.TieBreak * (Math.Abs(move.NextLevel - level) + (move.IsSplit ? 1 : 0)));
        cost = MoveCost<Scalar, double>.Total(terms.Price, terms.Breaks, move.Quantity, cost, next.At(move.NextLevel));
        best = cost < best.Cost ? move with { Cost = cost } : best;
    }

    /// <summary>Of the two levels around a state, the one with more room in a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Row, int Direction) RowFor(MoveRows moves, double level, bool isUp) =>
        isUp ? ((int)level, 1) : (Math.Min((int)Math.Ceiling(level), moves.Levels - 1), -1);

    /// <summary>The move, in levels, that has a quantity; NaN if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MoveFor(MoveRows moves, double level, double quantity)
    {
        double[] quantities = moves.Quantities;
        (int row, int direction) = RowFor(moves, level, quantity > quantities[moves.IndexOf((int)level, 0)]);
        int stay = moves.IndexOf(row, 0), inner = 0;
        for (int span = direction > 0 ? moves.MaxUp : moves.MaxDown; span > 1; span -= span / 2)
        {
            inner += direction * (quantity - quantities[stay + (direction * (inner + (span / 2)))]) > 0 ? span / 2 : 0;
        }

        double from = inner == 0 ? moves.Threshold(row, direction) : quantities[stay + (direction * inner)];
        double part = (quantity - from) / (quantities[stay + (direction * (inner + 1))] - from);
        return part > 0 && part <= 1 && inner + part > Rounding ? direction * (inner + part) : double.NaN;
    }
}
