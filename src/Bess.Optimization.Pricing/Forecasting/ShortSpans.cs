using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization.Pricing;

/// <summary>For a few dozen numbers, where <c>TensorPrimitives</c> spends longer on alignment than on arithmetic.</summary>
internal static class ShortSpans
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        int at = 0;
        for (; at <= a.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            sums += new Vector<double>(a[at..]) * new Vector<double>(b[at..]);
        }

        double sum = Vector.Sum(sums);
        for (; at < a.Length; at++)
        {
            sum += a[at] * b[at];
        }

        return sum;
    }
}
