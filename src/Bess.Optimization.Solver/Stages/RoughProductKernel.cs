using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// A transition matrix times a grid, with twice as many levels to a vector: for sweeps that prove nothing. Only what a step
/// changes is in single precision, and it is found from the differences of neighbouring rows, which are small. So the result
/// has about nine digits.
/// </summary>
internal static unsafe class RoughProductKernel<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    /// <summary>Added to each difference, to keep dying probabilities away from slow subnormal numbers.</summary>
    private const double Trace = 1e-20;

    /// <summary>The matrix is one of <see cref="PackedMatrix.Rough"/>. The last vector may reach into the margin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(PackedMatrix matrix, Grid grid, RoughPanels panels)
    {
        (Grid differences, Grid changes) = panels;
        int pair = 2 * TSimd.Lanes;
        for (int level = 0, vectors; level < grid.Width; level += vectors * pair)
        {
            vectors = grid.Width - level >= 3 * pair ? 3 : 1;
            for (int vector = 0; vector < vectors; vector++)
            {
                Narrow(grid, level + (vector * pair), differences[0] + (vector * TSimd.Lanes), matrix.IsFolded);
            }

            BlockKernel<TSimd, TVector, float>.Multiply(matrix, differences, changes, 0, vectors);
            for (int vector = 0; vector < vectors; vector++)
            {
                Widen(changes[0] + (vector * TSimd.Lanes), grid, level + (vector * pair), matrix.IsFolded);
            }
        }
    }

    /// <summary>Writes each row less its neighbour towards the middle, going outwards from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Narrow(Grid source, int level, double* panel, bool folds)
    {
        nint pitch = source.Pitch, half = source.Rows / 2;
        double* top = source[(source.Rows - 1) / 2] + level, bottom = source[source.Rows / 2] + level;
        double* toTop = panel + ((source.Rows - 1) / 2 * RoughPanels.Width), toBottom = panel + (half * RoughPanels.Width);
        TVector trace = TSimd.Broadcast(Trace), inner0 = default, inner1 = default, inner2 = default, inner3 = default;
        for (; toTop >= panel; top -= pitch, bottom += pitch, toTop -= RoughPanels.Width, toBottom += RoughPanels.Width)
        {
            TVector a = Difference(top, trace, ref inner0), b = Difference(top + TSimd.Lanes, trace, ref inner1);
            TVector c = Difference(bottom, trace, ref inner2), d = Difference(bottom + TSimd.Lanes, trace, ref inner3);
            if (folds && top != bottom)
            {
                Fold(ref a, ref c);
                Fold(ref b, ref d);
            }

            TSimd.Store(TSimd.Narrow(a, b), toTop);
            TSimd.Store(TSimd.Narrow(c, d), toBottom);
        }
    }

    /// <summary>Adds the changes to the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Widen(double* panel, Grid grid, int level, bool folds)
    {
        nint pitch = grid.Pitch;
        double* top = panel, bottom = panel + ((grid.Rows - 1) * RoughPanels.Width);
        double* toTop = grid[0] + level, toBottom = grid[grid.Rows - 1] + level;
        for (; top <= bottom; top += RoughPanels.Width, bottom -= RoughPanels.Width, toTop += pitch, toBottom -= pitch)
        {
            TVector upper = TSimd.Load(top), lower = TSimd.Load(bottom);
            TVector a = TSimd.WidenFirst(upper), b = TSimd.WidenSecond(upper);
            TVector c = TSimd.WidenFirst(lower), d = TSimd.WidenSecond(lower);
            if (folds && top != bottom)
            {
                Fold(ref a, ref c);
                Fold(ref b, ref d);
            }

            // A middle row is both, so the bottom is read before the top is written.
            c = TSimd.Add(c, TSimd.Load(toBottom));
            d = TSimd.Add(d, TSimd.Load(toBottom + TSimd.Lanes));
            TSimd.Store(TSimd.Add(a, TSimd.Load(toTop)), toTop);
            TSimd.Store(TSimd.Add(b, TSimd.Load(toTop + TSimd.Lanes)), toTop + TSimd.Lanes);
            TSimd.Store(c, toBottom);
            TSimd.Store(d, toBottom + TSimd.Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Difference(double* row, TVector trace, ref TVector inner)
    {
        TVector here = TSimd.Load(row), difference = TSimd.Add(TSimd.Subtract(here, inner), trace);
        inner = here;
        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold(ref TVector upper, ref TVector lower)
    {
        TVector sum = TSimd.Add(upper, lower);
        lower = TSimd.Subtract(upper, lower);
        upper = sum;
    }
}

/// <summary>Scratch for a rough product: three vectors of singles for each price, before and after the matrix.</summary>
internal readonly record struct RoughPanels(Grid Differences, Grid Changes)
{
    /// <summary>An odd number of lines, and so also the pitch.</summary>
    public const int Width = 3 * Arena.Line;

    public RoughPanels(Arena arena, int points)
        : this(new Grid(arena, points, Width), new Grid(arena, points, Width))
    {
    }
}
