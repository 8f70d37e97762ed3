using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>Arithmetic on whole arrays, for the work between sweeps.</summary>
internal static class Spans
{
    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor) =>
        TensorPrimitives.MultiplyAdd(source, factor, target, target);

    /// <summary>
    /// Drops negative entries, and scales the others to a total; if none is left, the first entry takes it all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalize(Span<double> weights, double total)
    {
        double sum = 0;
        foreach (ref double weight in weights)
        {
            sum += weight = weight > 1e-100 ? weight : 0;
        }

        if (sum == 0)
        {
            sum = weights[0] = 1;
        }

        double scale = total / sum;
        foreach (ref double weight in weights)
        {
            weight *= scale;
        }
    }

    /// <summary>Σ weight × |value|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedSize(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += weights[i] * Math.Abs(values[i]);
        }

        return sum;
    }

    public static double LargestDifference(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double largest = 0;
        for (int i = 0; i < a.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(a[i] - b[i]));
        }

        return largest;
    }
}
