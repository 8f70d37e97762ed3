using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>A transition matrix times a grid: the expectation over the next price, for all levels at once.</summary>
internal static unsafe class ProductKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(PackedMatrix matrix, Grid source, Grid target)
    {
        fixed (double* coefficients = matrix.Coefficients)
        {
            // A panel of three vectors stays in the first-level cache while it is folded, multiplied and unfolded.
            for (int level = 0, vectors; level < source.Width; level += vectors * TSimd.Lanes)
            {
                vectors = source.Width - level >= 3 * TSimd.Lanes ? 3 : 1;
                if (matrix.IsFolded)
                {
                    Fold(source[0] + level, source[source.Rows - 1] + level, source.Pitch, vectors);
                }

                for (int block = 0; block < matrix.Bands.Length; block++)
                {
                    (int first, int count) = matrix.Bands[block];
                    double* band = coefficients + (((block * source.Rows) + first) * PackedMatrix.BlockRows);
                    double* to = target[block * PackedMatrix.BlockRows] + level;
                    if (vectors == 3)
                    {
                        FourByThree(band, count, source[first] + level, source.Pitch, to, target.Pitch);
                    }
                    else
                    {
                        FourByOne(band, count, source[first] + level, source.Pitch, to, target.Pitch);
                    }
                }

                if (matrix.IsFolded)
                {
                    Fold(target[0] + level, target[target.Rows - 1] + level, target.Pitch, vectors);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fold(double* top, double* bottom, nint pitch, int vectors)
    {
        for (; top < bottom; top += pitch, bottom -= pitch)
        {
            for (nint level = 0; level < vectors * TSimd.Lanes; level += TSimd.Lanes)
            {
                TVector upper = TSimd.Load(top + level), lower = TSimd.Load(bottom + level);
                TSimd.Store(TSimd.Add(upper, lower), top + level);
                TSimd.Store(TSimd.Subtract(upper, lower), bottom + level);
            }
        }
    }

    /// <summary>Twelve sums, three inputs and a coefficient fill the sixteen registers of AVX2 exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FourByThree(double* band, int count, double* from, nint fromPitch, double* to, nint toPitch)
    {
        TVector a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        TVector c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (; count > 0; count--, band += PackedMatrix.BlockRows, from += fromPitch)
        {
            TVector x0 = TSimd.Load(from), x1 = TSimd.Load(from + TSimd.Lanes), x2 = TSimd.Load(from + (2 * TSimd.Lanes));
            Accumulate(band[0], x0, x1, x2, ref a0, ref a1, ref a2);
            Accumulate(band[1], x0, x1, x2, ref b0, ref b1, ref b2);
            Accumulate(band[2], x0, x1, x2, ref c0, ref c1, ref c2);
            Accumulate(band[3], x0, x1, x2, ref d0, ref d1, ref d2);
        }

        Store(a0, a1, a2, to);
        Store(b0, b1, b2, to + toPitch);
        Store(c0, c1, c2, to + (2 * toPitch));
        Store(d0, d1, d2, to + (3 * toPitch));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FourByOne(double* band, int count, double* from, nint fromPitch, double* to, nint toPitch)
    {
        TVector a = default, b = default, c = default, d = default;
        for (; count > 0; count--, band += PackedMatrix.BlockRows, from += fromPitch)
        {
            TVector x = TSimd.Load(from);
            a = TSimd.MultiplyAdd(TSimd.Broadcast(band[0]), x, a);
            b = TSimd.MultiplyAdd(TSimd.Broadcast(band[1]), x, b);
            c = TSimd.MultiplyAdd(TSimd.Broadcast(band[2]), x, c);
            d = TSimd.MultiplyAdd(TSimd.Broadcast(band[3]), x, d);
        }

        TSimd.Store(a, to);
        TSimd.Store(b, to + toPitch);
        TSimd.Store(c, to + (2 * toPitch));
        TSimd.Store(d, to + (3 * toPitch));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        double weight,
        TVector x0,
        TVector x1,
        TVector x2,
        ref TVector sum0,
        ref TVector sum1,
        ref TVector sum2)
    {
        TVector weights = TSimd.Broadcast(weight);
        sum0 = TSimd.MultiplyAdd(weights, x0, sum0);
        sum1 = TSimd.MultiplyAdd(weights, x1, sum1);
        sum2 = TSimd.MultiplyAdd(weights, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(TVector x0, TVector x1, TVector x2, double* to)
    {
        TSimd.Store(x0, to);
        TSimd.Store(x1, to + TSimd.Lanes);
        TSimd.Store(x2, to + (2 * TSimd.Lanes));
    }
}
