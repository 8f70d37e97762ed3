using System.Numerics.Tensors;

namespace Bess.Optimization.Pricing;

/// <summary>
/// Counts how deviations follow one another. They are cut into cells by quantile, fine in the tails where the spikes are, and
/// the transitions are counted for each hour of the day.
/// </summary>
internal static class DeviationChain
{
    private const int Hours = 24;

    /// <summary>More cells earn no more, and a sweep's work grows with them.</summary>
    private const int MaxCells = 12;

    /// <summary>The standard deviation, in hours, of the kernel by which neighbouring hours share their counts.</summary>
    private const double SmoothingHours = 1.5;

    /// <summary>The transitions of all hours together count for this many in each row of each hour.</summary>
    private const double PriorCount = 10;

    /// <summary>A chain with a phase for each step of a day. Without any deviation to learn from, it stays at 0.</summary>
    public static PriceChain Fit(ReadOnlySpan<ErrorStep> steps, int day)
    {
        List<double> sorted = new(steps.Length);
        foreach (ErrorStep step in steps)
        {
            if (!double.IsNaN(step.Deviation))
            {
                sorted.Add(step.Deviation);
            }
        }

        if (sorted.Count == 0)
        {
            return new(1, new double[day], [1]);
        }

        sorted.Sort();
        (double[] edges, double[] means) = Cut([.. sorted]);
        int points = means.Length, size = points * points;
        double[] counts = new double[Hours * size];
        foreach ((int time, double before, double deviation) in steps)
        {
            if (!double.IsNaN(before + deviation))
            {
                counts[(time * Hours / day * size) + (CellOf(edges, before) * points) + CellOf(edges, deviation)]++;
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

    /// <summary>The cells' upper edges, but for the last, and their means. Equal values share a cell.</summary>
    private static (double[] Edges, double[] Means) Cut(double[] sorted)
    {
        int cells = (int)Math.Min(MaxCells, Math.Ceiling(Math.Cbrt(sorted.Length)));
        (List<double> edges, List<double> means) = ([], []);
        for (int cell = 1, start = 0; start < sorted.Length; cell++)
        {
            double below = cell * cell, above = Math.Pow(Math.Max(0, cells - cell), 2), share = below / (below + above);
            int end = Math.Clamp((int)Math.Round(share * sorted.Length), start + 1, sorted.Length);
            while (end < sorted.Length && sorted[end] == sorted[end - 1])
            {
                end++;
            }

            edges.Add(sorted[end - 1]);
            double mean = TensorPrimitives.Sum<double>(sorted.AsSpan(start..end)) / (end - start);
            means.Add(Math.Clamp(mean, sorted[start], sorted[end - 1]));
            start = end;
        }

        return ([.. edges[..^1]], [.. means]);
    }

    private static int CellOf(double[] edges, double value)
    {
        int found = edges.AsSpan().BinarySearch(value);
        return found >= 0 ? found : ~found;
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
