using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Benchmarks;

/// <summary>
/// Each kernel over one day of the paper's case at mid-life, beside the most that its instructions can do on this machine.
/// </summary>
public unsafe class Kernel : IDisposable
{
    private readonly Arena arena = new();
    private Day separable = null!;
    private Day general = null!;

    /// <summary>The widths that this processor has.</summary>
    public static IEnumerable<int> Widths => ((int[])[512, 256, 128]).Where(bits => Kernels.Widest(bits).VectorBits == bits);

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    /// <summary>The vector multiply-adds of <see cref="Product"/>.</summary>
    internal double MultiplyAdds =>
        Vectors / separable.Chain.Points * PackedMatrix.BlockRows
        * new PackedMatrix(separable.Chain.Transitions(0), separable.Chain.Points).Bands.Sum(band => band.Count);

    /// <summary>What <see cref="Flow"/> does, three sums for each state, counted in full vectors.</summary>
    internal double FlowMultiplyAdds => 3 * Vectors;

    private double Vectors => (double)separable.Chain.Period * separable.Stage.MovesPerStep / (Bits / 64);

    [GlobalSetup]
    public void Prepare() =>
        (separable, general) = (
            new(arena, Bits, new()),
            new(arena, Bits, new Scenario().With("Battery:OpenCircuitCurve=600,655,667,678,705")));

    [GlobalCleanup]
    public void Dispose()
    {
        arena.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark]
    public void Product() => separable.Expect(null);

    [Benchmark]
    public void RoughProduct() => separable.Expect(separable.Panels);

    [Benchmark]
    public void Minimum() => separable.Minimize();

    [Benchmark]
    public void GeneralMinimum() => general.Minimize();

    [Benchmark]
    public void Flow()
    {
        Stage stage = separable.Stage;
        for (int phase = 0; phase < separable.Chain.Period; phase++)
        {
            FlowKernel.Move(stage.Costs, separable.MovesAt(phase), stage.Values, stage.Expected, stage.Costs.BestRuns);
        }
    }

    [Benchmark(OperationsPerInvoke = Peak.Operations)]
    public double PeakMultiplyAdd() => Bits switch
    {
        512 => Peak.MultiplyAdd<Simd512, Vector512<double>>(),
        256 => Peak.MultiplyAdd<Simd256, Vector256<double>>(),
        _ => Peak.MultiplyAdd<Simd128, Vector128<double>>(),
    };

    [Benchmark(OperationsPerInvoke = Peak.Operations)]
    public double PeakSelection() => Bits switch
    {
        512 => Peak.Selection<Simd512, Vector512<double>>(),
        256 => Peak.Selection<Simd256, Vector256<double>>(),
        _ => Peak.Selection<Simd128, Vector128<double>>(),
    };

    /// <summary>
    /// How many times a minimum weighs one move for one vector of levels: staying, and every move that pruning leaves.
    /// </summary>
    internal double Selections(bool separable) => Vectors * (1 + (separable ? this.separable : general).TriedMoves);

    /// <summary>
    /// A solved slice, with the input of every stage kept. Pruning depends on the values, so they must be real ones.
    /// </summary>
    private sealed class Day
    {
        /// <summary>
        /// The minimum is timed on every eighth stage, eight times over, so that its input is in the cache as it is in a solve.
        /// </summary>
        private const int Stride = 8;

        private readonly Grid[] expected;
        private readonly short* moves;

        public Day(Arena arena, int bits, Scenario scenario)
        {
            Plant plant = new(scenario, null);
            RatioProblem problem = new(plant.CreateChain(), plant.Tabulate(0.155).ToMoves(plant.Tariff));
            RatioSolution solution = plant.Solver.Solve(problem);
            Operator = new(problem.Chain, Kernels.Widest(bits));
            Stage = new(arena, Operator, problem.Moves, 0);
            Panels = Operator.PanelsFor(arena, problem.Moves.Levels);
            Stage.Costs.SetPriceOfWear(solution.Ratio);
            Stage.Values.CopyFrom(solution.Values.AsSpan());
            moves = arena.Take<short>(Chain.Period * Stage.MovesPerStep);
            expected = new Grid[Chain.Period / Stride];
            double[] copy = new double[solution.Values.Length];
            for (int phase = Chain.Period - 1; phase >= 0; phase--)
            {
                Stage.StepBack(phase, MovesAt(phase));
                if (phase % Stride == 0)
                {
                    Stage.Expected.CopyTo(copy);
                    (
                        expected[phase / Stride] = new(
                            arena,
                            Chain.Points,
                            problem.Moves.Levels,
                            problem.Moves.MaxUp + StageCosts.Run)
                    ).CopyFrom(copy);
                    TriedMoves += CountTried(phase) / expected.Length;
                }
            }
        }

        public ChainOperator Operator { get; }

        public PriceChain Chain => Operator.Chain;

        public Stage Stage { get; }

        public RoughPanels? Panels { get; }

        /// <summary>At a level and price, on average.</summary>
        public double TriedMoves { get; }

        public short* MovesAt(int phase) => moves + (phase * Stage.MovesPerStep);

        public void Expect(RoughPanels? rough)
        {
            Stage.Values.Clear();
            for (int phase = 0; phase < Chain.Period; phase++)
            {
                if (rough is { } panels)
                {
                    Operator.ExpectRoughly(phase, Stage.Values, panels);
                }
                else
                {
                    Operator.Expect(phase, Stage.Values, Stage.Expected);
                }
            }
        }

        public void Minimize()
        {
            for (int step = 0; step < Chain.Period; step++)
            {
                int sample = step % expected.Length;
                Operator.Kernels.Minimize(
                    Stage.Costs,
                    Chain.Prices(sample * Stride),
                    expected[sample],
                    Stage.Values,
                    MovesAt(sample * Stride));
            }
        }

        private double CountTried(int phase)
        {
            PruningBounds bounds = Stage.Costs.Pruning;
            double tried = 0;
            for (int point = 0; point < Chain.Points; point++)
            {
                double price = Chain.Prices(phase)[point];
                MoveRun* end = PruningKernel<Scalar, double>.Prune(bounds, price, Stage.Expected[point], bounds.Runs);
                for (MoveRun* run = bounds.Runs; run < end; run++)
                {
                    tried += run->Count * Math.Max(0, run->To - run->From);
                }
            }

            return tried / Stage.MovesPerStep;
        }
    }
}
