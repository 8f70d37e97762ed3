using System.Numerics.Tensors;

namespace Bess.Optimization.Pricing;

/// <summary>
/// Counts how deviations follow one another. They are cut into cells by quantile, fine in the tails where the spikes are, and
/// the transitions are counted for each hour of the day.
/// </summary>
internal static class DeviationChain
{
    private const int Hours = 24;

    /// <summary>This many deviations place the cells' edges well enough, and sorting more would slow a backtest.</summary>
    private const int MaxSorted = 20_000;

    /// <summary>The standard deviation, in hours, of the kernel by which neighbouring hours share their counts.</summary>
    private const double SmoothingHours = 1.5;

    /// <summary>The transitions of all hours together count for this many in each row of each hour.</summary>
    private const double PriorCount = 10;

    /// <summary>A chain with a phase for each step of a day. Without any deviation to learn from, it stays at 0.</summary>
    public static PriceChain Fit(ReadOnlySpan<ErrorStep> steps, int day, int maxCells)
    {
        double[] sample = Sample(steps);
        if (sample.Length == 0)
        {
            return new(1, new double[day], [1]);
        }

        double[] edges = Edges(sample, (int)Math.Min(maxCells, Math.Ceiling(Math.Cbrt(sample.Length))));
        int points = edges.Length + 1, size = points * points;
        double[] counts = new double[Hours * size], means = new double[points], members = new double[points];
        foreach ((int time, double before, double deviation) in steps)
        {
            if (double.IsNaN(deviation))
            {
                continue;
            }

            // A running mean cannot leave its cell by rounding.
            int cell = CellOf(edges, deviation);
            means[cell] += (deviation - means[cell]) / ++members[cell];
            if (!double.IsNaN(before))
            {
                counts[(time * Hours / day * size) + (CellOf(edges, before) * points) + cell]++;
            }
        }

        double[] byHour = Probabilities(counts, points), transitions = new double[day * size], prices = new double[day * points];
        for (int phase = 0; phase < day; phase++)
        {
            byHour.AsSpan((phase + 1) % day * Hours / day * size, size).CopyTo(transitions.AsSpan(phase * size));
            means.CopyTo(prices, phase * points);
        }

        return new(points, prices, transitions);
    }

    /// <summary>Evenly spread deviations, in rising order.</summary>
    private static double[] Sample(ReadOnlySpan<ErrorStep> steps)
    {
        List<double> sample = [];
        double share = Math.Min(1, (double)MaxSorted / steps.Length), due = 1;
        foreach (ErrorStep step in steps)
        {
            if (!double.IsNaN(step.Deviation) && (due += share) >= 1)
            {
                sample.Add(step.Deviation);
                due--;
            }
        }

        sample.Sort();
        return [.. sample];
    }

    /// <summary>The cells' upper edges, but for the last. Equal values share a cell.</summary>
    private static double[] Edges(double[] sorted, int cells)
    {
        List<double> edges = [];
        for (int cell = 1, start = 0; start < sorted.Length; cell++)
        {
            double below = cell * cell, above = Math.Pow(Math.Max(0, cells - cell), 2), share = below / (below + above);
            start = Math.Clamp((int)Math.Round(share * sorted.Length), start + 1, sorted.Length);
            while (start < sorted.Length && sorted[start] == sorted[start - 1])
            {
                start++;
            }

            edges.Add(sorted[start - 1]);
        }

        return [.. edges[..^1]];
    }

    /// <summary>Counting the edges below has no branch to mispredict, as a search has.</summary>
    private static int CellOf(double[] edges, double value)
    {
        int cell = 0;
        foreach (double edge in edges)
        {
            cell += edge < value ? 1 : 0;
        }

        return cell;
    }

    private static double[] Probabilities(double[] counts, int points)
    {
        int size = points * points;
        double[] pooled = new double[size], smooth = new double[counts.Length];
        for (int hour = 0; hour < Hours; hour++)
        {
            ReadOnlySpan<double> own = counts.AsSpan(hour * size, size);
            TensorPrimitives.Add(pooled, own, pooled);
            for (int other = 0; other < Hours; other++)
            {
                double apart = Math.Min(Math.Abs(hour - other), Hours - Math.Abs(hour - other)) / SmoothingHours;
                Span<double> target = smooth.AsSpan(other * size, size);
                TensorPrimitives.MultiplyAdd(own, Math.Exp(-apart * apart / 2), target, target);
            }
        }

        for (int point = 0; point < points; point++)
        {
            Span<double> row = pooled.AsSpan(point * points, points);
            row[points / 2] += TensorPrimitives.Sum<double>(row) > 0 ? 0 : 1;
            Normalize(row);
            for (int hour = 0; hour < Hours; hour++)
            {
                Span<double> target = smooth.AsSpan((hour * size) + (point * points), points);
                TensorPrimitives.MultiplyAdd(row, PriorCount, target, target);
                Normalize(target);
            }
        }

        return smooth;
    }

    private static void Normalize(Span<double> row) => TensorPrimitives.Divide(row, TensorPrimitives.Sum<double>(row), row);
}
