using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>The blocks of a packed matrix times a few vectors of each row: of doubles, or of singles in pairs.</summary>
internal static unsafe class BlockKernel<TSimd, TVector, TNumber>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
    where TNumber : struct
{
    /// <summary>Takes one vector from a level on, or three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(PackedMatrix matrix, Grid source, Grid target, int level, int vectors)
    {
        fixed (double* coefficients = matrix.Coefficients)
        {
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
        }
    }

    /// <summary>Twelve sums, three inputs and a coefficient fill the sixteen registers of AVX2 exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourByOne(double* band, int count, double* from, nint fromPitch, double* to, nint toPitch)
    {
        TVector a = default, b = default, c = default, d = default;
        for (; count > 0; count--, band += PackedMatrix.BlockRows, from += fromPitch)
        {
            TVector x = TSimd.Load(from);
            a = MultiplyAdd(TSimd.Broadcast(band[0]), x, a);
            b = MultiplyAdd(TSimd.Broadcast(band[1]), x, b);
            c = MultiplyAdd(TSimd.Broadcast(band[2]), x, c);
            d = MultiplyAdd(TSimd.Broadcast(band[3]), x, d);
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
        sum0 = MultiplyAdd(weights, x0, sum0);
        sum1 = MultiplyAdd(weights, x1, sum1);
        sum2 = MultiplyAdd(weights, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector MultiplyAdd(TVector a, TVector b, TVector c) =>
        typeof(TNumber) == typeof(float) ? TSimd.MultiplyAddSingles(a, b, c) : TSimd.MultiplyAdd(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(TVector x0, TVector x1, TVector x2, double* to)
    {
        TSimd.Store(x0, to);
        TSimd.Store(x1, to + TSimd.Lanes);
        TSimd.Store(x2, to + (2 * TSimd.Lanes));
    }
}
