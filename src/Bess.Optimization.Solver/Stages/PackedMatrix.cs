using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>A square matrix of probabilities, laid out for <see cref="ProductKernel{TSimd, TVector}"/>.</summary>
/// <remarks>
/// Rows come in blocks of four, each with only the band of columns that are not negligible. A chain that is the same upside
/// down, as any with symmetric noise is, maps sums of mirrored rows to sums and differences to differences. In that folded
/// basis the matrix is two blocks of half the size, and the bands skip the other half of the work.
/// </remarks>
internal sealed class PackedMatrix
{
    public const int BlockRows = 4;

    /// <summary>Together, the entries below this change a product by less than its rounding does.</summary>
    private const double Negligible = 1e-18;

    /// <summary>The same in single precision.</summary>
    private const double RoughlyNegligible = 1e-9;

    /// <summary>Below this size, folding costs more than it saves.</summary>
    private const int LeastFolded = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedMatrix(ReadOnlySpan<double> matrix, int size, bool transposed = false, bool inSingles = false)
    {
        IsFolded = size >= LeastFolded && IsMirrored(matrix);
        Bands = new (int, int)[(size + BlockRows - 1) / BlockRows];
        Coefficients = new double[Bands.Length * BlockRows * size];
        (int rowStep, int columnStep) = transposed ? (1, size) : (size, 1);
        for (int block = 0; block < Bands.Length; block++)
        {
            (int first, int last) = (size, -1);
            for (int row = block * BlockRows; row < Math.Min(size, (block + 1) * BlockRows); row++)
            {
                for (int column = 0; column < size; column++)
                {
                    double entry = IsFolded
                        ? FoldedEntry(matrix, size, row, column, rowStep, columnStep)
                        : matrix[(row * rowStep) + (column * columnStep)];
                    bool counts = Math.Abs(entry) > (inSingles ? RoughlyNegligible : Negligible);
                    Coefficients[(((block * size) + column) * BlockRows) + (row % BlockRows)] =
                        !inSingles ? entry : counts ? Scalar.Narrow(entry, entry) : 0;
                    (first, last) = counts ? (Math.Min(first, column), Math.Max(last, column)) : (first, last);
                }
            }

            // An empty band keeps one column, which carries the NaN around the levels into the product.
            Bands[block] = last < 0 ? (0, 1) : (first, last + 1 - first);
        }
    }

    public bool IsFolded { get; }

    /// <summary>For each block, its first column that counts and how many do.</summary>
    public (int First, int Count)[] Bands { get; }

    /// <summary>By block, then column, then row within the block.</summary>
    public double[] Coefficients { get; }

    /// <summary>
    /// For <see cref="RoughProductKernel{TSimd, TVector}"/>: what the matrix adds to a grid, given each row less its neighbour
    /// towards the middle. By summation by parts, that is the matrix less the identity, summed from both edges inwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedMatrix Rough(ReadOnlySpan<double> matrix, int size, bool transposed = false)
    {
        (int rowStep, int columnStep) = transposed ? (1, size) : (size, 1);
        double[] sums = new double[matrix.Length];
        for (int row = 0; row < size; row++)
        {
            double left = 0, right = 0;
            for (int near = 0, far = size - 1; near <= far; near++, far--)
            {
                double atNear = matrix[(row * rowStep) + (near * columnStep)] - (near == row ? 1 : 0);
                double atFar = matrix[(row * rowStep) + (far * columnStep)] - (far == row ? 1 : 0);
                sums[(row * size) + far] = right + atFar;
                sums[(row * size) + near] = near < far ? left + atNear : left + right + atNear;
                left += atNear;
                right += atFar;
            }
        }

        return new(sums, size, inSingles: true);
    }

    private static bool IsMirrored(ReadOnlySpan<double> matrix)
    {
        double[] reversed = matrix.ToArray();
        Array.Reverse(reversed);
        return matrix.SequenceEqual(reversed);
    }

    /// <summary>
    /// An entry of F⁻¹·M·F⁻¹, where F turns rows i and n − 1 − i into their sum and difference, and keeps a middle row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FoldedEntry(ReadOnlySpan<double> matrix, int size, int row, int column, int rowStep, int columnStep)
    {
        int sums = (size + 1) / 2;
        if ((row < sums) != (column < sums))
        {
            return 0;
        }

        double near = matrix[(row * rowStep) + (column * columnStep)];
        double far = matrix[(row * rowStep) + ((size - 1 - column) * columnStep)];
        return (row < sums ? near + far : near - far) / 2;
    }
}
