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
        // A panel of three vectors stays in the first-level cache while it is folded, multiplied and unfolded.
        for (int level = 0, vectors; level < source.Width; level += vectors * TSimd.Lanes)
        {
            vectors = source.Width - level >= 3 * TSimd.Lanes ? 3 : 1;
            if (matrix.IsFolded)
            {
                Fold(source[0] + level, source[source.Rows - 1] + level, source.Pitch, vectors);
            }

            BlockKernel<TSimd, TVector, double>.Multiply(matrix, source, target, level, vectors);
            if (matrix.IsFolded)
            {
                Fold(target[0] + level, target[target.Rows - 1] + level, target.Pitch, vectors);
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
}
