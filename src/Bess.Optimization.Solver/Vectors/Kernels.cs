using System.Runtime.Intrinsics;

namespace Bess.Optimization.Solver;

/// <summary>The inner loops at one vector width.</summary>
internal abstract unsafe class Kernels
{
    public abstract int VectorBits { get; }

    /// <summary>The widest kernels that the processor runs in hardware, up to a number of bits.</summary>
    public static Kernels Widest(int maxBits = 512) => maxBits switch
    {
        >= 512 when Vector512.IsHardwareAccelerated => new Kernels<Simd512, Vector512<double>>(),
        >= 256 when Vector256.IsHardwareAccelerated => new Kernels<Simd256, Vector256<double>>(),
        >= 128 when Vector128.IsHardwareAccelerated => new Kernels<Simd128, Vector128<double>>(),
        _ => new Kernels<Scalar, double>(),
    };

    /// <summary>target = matrix × source. The source is spoilt.</summary>
    public abstract void Multiply(PackedMatrix matrix, Grid source, Grid target);

    /// <summary>The same to about nine digits, in a grid with a margin, by a <see cref="PackedMatrix.Rough"/> matrix.</summary>
    public abstract void MultiplyRoughly(PackedMatrix matrix, Grid grid, RoughPanels panels);

    /// <summary>
    /// For each price and level, the cheapest move and its cost, given the expected cost to go from each next level.
    /// Without a place for the moves it is faster, and the costs should have no tie-break. The two grids may be one.
    /// </summary>
    public abstract void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves);
}

internal sealed unsafe class Kernels<TSimd, TVector> : Kernels
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    public override int VectorBits => 64 * TSimd.Lanes;

    public override void Multiply(PackedMatrix matrix, Grid source, Grid target) =>
        ProductKernel<TSimd, TVector>.Multiply(matrix, source, target);

    public override void MultiplyRoughly(PackedMatrix matrix, Grid grid, RoughPanels panels) =>
        RoughProductKernel<TSimd, TVector>.Multiply(matrix, grid, panels);

    public override void Minimize(StageCosts costs, ReadOnlySpan<double> prices, Grid expected, Grid values, short* moves)
    {
        if (moves is null)
        {
            MinimumKernel<TSimd, TVector, ValuesOnly>.Minimize(costs, prices, expected, values, moves);
        }
        else
        {
            MinimumKernel<TSimd, TVector, WithMoves>.Minimize(costs, prices, expected, values, moves);
        }
    }
}
