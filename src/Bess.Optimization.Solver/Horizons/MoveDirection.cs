using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The moves of one sign. They are counted by their size.</summary>
internal sealed unsafe class MoveDirection(MoveColumns table, int sign, int reach)
{
    /// <summary>The sizes that are allowed from some level at which a neighbouring size is not.</summary>
    private readonly bool[] isEdge = new bool[reach + 2];

    /// <summary>By size, the least quantity in this direction that it or any larger one has.</summary>
    private readonly double[] nearest = new double[reach + 1];
    private (double Least, double Most) limits;

    public int Sign => sign;

    public int Reach => reach;

    /// <summary>Over all levels, by size.</summary>
    public double[] LeastQuantity { get; } = new double[reach + 1];

    public double[] MostQuantity { get; } = new double[reach + 1];

    /// <summary>By level: <see cref="MoveRows.Threshold"/>.</summary>
    public double* Thresholds { get; } = table.Take(table.Width);

    /// <summary>By level, over all moves that end there: the middle of what ending one level higher adds.</summary>
    public double* QuantityRise { get; } = table.Take(table.Width);

    /// <summary>How far from that middle it can be.</summary>
    public double* QuantitySpread { get; } = table.Take(table.Width);

    public double* CostRise { get; } = table.Take(table.Width);

    public double* CostSpread { get; } = table.Take(table.Width);

    /// <summary>The sizes that keep the limits from every level, as do both of their neighbours.</summary>
    public (int First, int Last) Inner { get; private set; }

    /// <summary>The moves outside <see cref="Inner"/> that may keep the limits, and the edges inside it.</summary>
    public int[] Outer { get; } = new int[reach];

    public int OuterCount { get; private set; }

    /// <summary>Whether a size keeps some limits of quantity from every level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(int size, double least, double most) => LeastQuantity[size] >= least && MostQuantity[size] <= most;

    /// <summary>Sorts the moves into inner and outer ones for some limits of quantity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Limit(double least, double most)
    {
        if (least == limits.Least && most == limits.Most)
        {
            return;
        }

        limits = (least, most);
        double limit = sign > 0 ? most : -least;
        int first = 1;
        while (first <= reach && nearest[first] <= limit && !Keeps(first, least, most))
        {
            first++;
        }

        int last = first, count = 0;
        while (last < reach && Keeps(last + 1, least, most))
        {
            last++;
        }

        for (int size = 1; size <= reach && nearest[size] <= limit; size++)
        {
            if (size > first && size < last ? isEdge[size] : MostQuantity[size] >= least && LeastQuantity[size] <= most)
            {
                Outer[count++] = sign * size;
            }
        }

        Inner = (first + 1, last - 1);
        OuterCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey()
    {
        int levels = table.Levels, width = table.Width;
        limits = (double.NaN, double.NaN);
        Array.Clear(isEdge);

        // Until the end, the rises hold the least and the spreads the greatest.
        new Span<double>(QuantityRise, width).Fill(double.MaxValue);
        new Span<double>(CostRise, width).Fill(double.MaxValue);
        new Span<double>(QuantitySpread, width).Fill(double.MinValue);
        new Span<double>(CostSpread, width).Fill(double.MinValue);
        for (int size = 0; size <= reach; size++)
        {
            (LeastQuantity[size], MostQuantity[size]) = Range(table.Quantities + (sign * size * width), width);
            if (size > 0 && size < reach && !Compare(sign > 0 ? size : -size - 1, levels - 1 - size))
            {
                isEdge[size] = isEdge[size + 1] = true;
            }
        }

        double least = double.PositiveInfinity;
        for (int size = reach; size > 0; size--)
        {
            nearest[size] = least = Math.Min(least, sign > 0 ? LeastQuantity[size] : -MostQuantity[size]);
        }

        for (int level = 0; level < levels; level++)
        {
            Thresholds[level] = table.Rows.Threshold(level, sign);
            Centre(ref QuantityRise[level], ref QuantitySpread[level]);
            Centre(ref CostRise[level], ref CostSpread[level]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Centre(ref double least, ref double most) =>
        (least, most) = least <= most ? ((least + most) / 2, (most - least) / 2) : (double.NaN, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Least, double Most) Range(double* values, int width)
    {
        Vector<double> least = new(double.PositiveInfinity), most = -least;
        for (int level = 0; level < width; level += Vector<double>.Count)
        {
            var value = Vector.Load(values + level);
            least = Vector.ConditionalSelect(Vector.LessThan(value, least), value, least);
            most = Vector.ConditionalSelect(Vector.GreaterThan(value, most), value, most);
        }

        (double Least, double Most) range = (least[0], most[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            range = (double.MinNative(range.Least, least[lane]), double.MaxNative(range.Most, most[lane]));
        }

        return range;
    }

    /// <summary>Takes in the rise from a move to the next one up, and says whether both are allowed alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Compare(int move, int count)
    {
        int width = table.Width, start = Math.Max(0, -move), end = start + move;
        double* quantities = table.Quantities + (move * width) + start, costs = table.Costs + (move * width) + start;
        double* leastQuantity = QuantityRise + end, mostQuantity = QuantitySpread + end;
        double* leastCost = CostRise + end, mostCost = CostSpread + end;
        bool isAlike = true;
        for (int i = 0; i < count; i++)
        {
            double quantity = quantities[i + width] - quantities[i], cost = costs[i + width] - costs[i];
            if (double.IsNaN(cost))
            {
                isAlike &= double.IsNaN(costs[i]) == double.IsNaN(costs[i + width]);
                continue;
            }

            leastQuantity[i] = double.MinNative(leastQuantity[i], quantity);
            mostQuantity[i] = double.MaxNative(mostQuantity[i], quantity);
            leastCost[i] = double.MinNative(leastCost[i], cost);
            mostCost[i] = double.MaxNative(mostCost[i], cost);
        }

        return isAlike;
    }
}
