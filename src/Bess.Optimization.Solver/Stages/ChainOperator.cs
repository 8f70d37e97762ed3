namespace Bess.Optimization.Solver;

/// <summary>
/// A price chain as a linear map on grids. It packs each matrix when first used, and can be shared between threads.
/// </summary>
internal sealed class ChainOperator(PriceChain chain, Kernels kernels)
{
    /// <summary>2⁶⁰ periods: longer than any chain that doubles can describe takes to mix.</summary>
    private const int MaxSquarings = 60;

    /// <summary>Beyond this many probabilities, the memory for rough copies of them is worth more than the time.</summary>
    private const int MaxRoughEntries = 5_000_000;

    /// <summary>With fewer points, going to single precision and back costs more than it saves.</summary>
    private const int LeastRoughPoints = 16;

    private readonly PackedMatrix?[] backward = new PackedMatrix?[chain.MatrixCount];
    private readonly PackedMatrix?[] forward = new PackedMatrix?[chain.MatrixCount];
    private readonly PackedMatrix?[] roughBackward = new PackedMatrix?[chain.MatrixCount];
    private readonly PackedMatrix?[] roughForward = new PackedMatrix?[chain.MatrixCount];
    private double[]? stationary;

    public PriceChain Chain => chain;

    public Kernels Kernels => kernels;

    /// <summary>The long-run probability of each point at phase 0, from a start at any point with equal chance.</summary>
    public ReadOnlySpan<double> Stationary => stationary ??= FindStationary();

    /// <summary>The greatest size of any price.</summary>
    public double LargestPrice { get; } = chain.LargestPrice();

    /// <summary>Scratch for rough products, where they are faster than exact ones.</summary>
    public RoughPanels? PanelsFor(Arena arena, int levels) =>
        kernels.VectorBits > 64
        && levels > Arena.Line
        && chain.Points >= LeastRoughPoints
        && (long)chain.MatrixCount * chain.Points * chain.Points <= MaxRoughEntries
            ? new(arena, chain.Points)
            : null;

    /// <summary>The expectation, from each point of a phase, of values at the next. It spoils the values.</summary>
    public void Expect(int phase, Grid values, Grid expected) =>
        kernels.Multiply(backward[phase % backward.Length] ??= new(chain.Transitions(phase), chain.Points), values, expected);

    /// <summary>Where the probabilities of a phase are at the next. It spoils the present ones.</summary>
    public void Advance(int phase, Grid present, Grid next) => kernels.Multiply(
        forward[phase % forward.Length] ??= new(chain.Transitions(phase), chain.Points, transposed: true), present, next);

    /// <summary><see cref="Expect"/> to about nine digits, in place.</summary>
    public void ExpectRoughly(int phase, Grid values, RoughPanels panels) =>
        kernels.MultiplyRoughly(Rough(roughBackward, phase, transposed: false), values, panels);

    /// <summary><see cref="Advance"/> to about nine digits, in place.</summary>
    public void AdvanceRoughly(int phase, Grid probabilities, RoughPanels panels) =>
        kernels.MultiplyRoughly(Rough(roughForward, phase, transposed: true), probabilities, panels);

    private PackedMatrix Rough(PackedMatrix?[] packed, int phase, bool transposed) =>
        packed[phase % packed.Length] ??= PackedMatrix.Rough(chain.Transitions(phase), chain.Points, transposed);

    /// <summary>
    /// Squares (I + P)/2 until it stops changing. Staying put half the time keeps P's stationary laws and removes any cycle.
    /// </summary>
    private double[] FindStationary()
    {
        int points = chain.Points;
        using Arena arena = new();
        Grid from = new(arena, points, points), to = new(arena, points, points);
        double[] power = new double[points * points];
        from.CopyFrom(chain.Transitions(chain.MatrixCount - 1));
        for (int phase = chain.MatrixCount - 2; phase >= 0; phase--)
        {
            Expect(phase, from, to);
            (from, to) = (to, from);
        }

        from.CopyTo(power);
        for (int point = 0; point < points; point++)
        {
            power[(point * points) + point] += 1;
        }

        double[] law = NormalizeRows(power, points);
        for (int squaring = 0; squaring < MaxSquarings; squaring++)
        {
            from.CopyFrom(power);
            kernels.Multiply(new PackedMatrix(power, points), from, to);
            to.CopyTo(power);
            double[] previous = law;
            law = NormalizeRows(power, points);
            if (Spans.LargestDifference(law, previous) < 1e-15)
            {
                break;
            }
        }

        return law;
    }

    /// <summary>Makes each row a probability law, and returns their mean.</summary>
    private static double[] NormalizeRows(double[] matrix, int points)
    {
        double[] mean = new double[points];
        for (int point = 0; point < points; point++)
        {
            Span<double> row = matrix.AsSpan(point * points, points);
            Spans.Normalize(row, 1);
            Spans.AddScaled(mean, row, 1.0 / points);
        }

        return mean;
    }
}
