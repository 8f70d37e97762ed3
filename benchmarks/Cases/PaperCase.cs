using BenchmarkDotNet.Attributes;
using Bess.Optimization.Degradation;

namespace Bess.Optimization.Benchmarks;

/// <summary>The paper's case, from options to result, on two threads unless it says otherwise.</summary>
public class PaperCase
{
    internal const string TwoThreads = "Solver:MaxThreads=2";
    internal const string Discount = "Economics:DiscountRatePerYear=0.08";

    private const int SweepSize = 16;

    public static IEnumerable<string> Cells => MeasuredCells.Names;

    /// <summary>The first second of solves in a process shares its cores with the JIT.</summary>
    [GlobalSetup(Target = nameof(Solve))]
    public void WarmUp()
    {
        for (int solve = 0; solve < 30; solve++)
        {
            Revenue();
        }
    }

    [Benchmark]
    [BenchmarkCategory(Runner.Long)]
    public double ScalarSection42() => Right(new Section42().LifetimeRevenue());

    [Benchmark]
    public double Solve() => Right(Revenue());

    [Benchmark]
    public double OneThread() => Right(Revenue("Solver:MaxThreads=1"));

    [Benchmark]
    public double Bits256() => Right(Revenue("Solver:MaxVectorBits=256"));

    [Benchmark]
    public double Bits128() => Right(Revenue("Solver:MaxVectorBits=128"));

    [Benchmark]
    public double NotSeparable() => Revenue("Battery:OpenCircuitCurve=600,655,667,678,705");

    [Benchmark]
    public double Discounted() => Revenue(Discount);

    [Benchmark]
    [ArgumentsSource(nameof(Cells))]
    public double DiscountedCell(string cell) => Revenue(Discount, $"Cell:Model={cell}");

    [Benchmark(OperationsPerInvoke = SweepSize)]
    public double Sweep() =>
        new ScenarioSweep(OnTwoThreads(), $"Economics:SalvageValue={string.Join(',', Enumerable.Range(0, SweepSize))}")
            .Run().Sum(row => Right(row.Solution!.LifetimeRevenue));

    internal static Scenario OnTwoThreads(params string[] settings) => new Scenario().With([TwoThreads, .. settings]);

    internal static double Revenue(params string[] settings) =>
        new LifetimeOptimizer(OnTwoThreads(settings)).Solve().LifetimeRevenue;

    /// <summary>A wrong answer has no speed.</summary>
    private static double Right(double revenue) =>
        Math.Abs((revenue / 5448.76556) - 1) < 1e-6 ? revenue : throw new InvalidOperationException($"The revenue is {revenue}.");
}
