using BenchmarkDotNet.Attributes;

namespace Bess.Optimization.Benchmarks;

/// <summary>The paper's case, from options to result, on two threads unless it says otherwise.</summary>
public class PaperCase
{
    private const int SweepSize = 16;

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
    public double Discounted() => Revenue("Economics:DiscountRatePerYear=0.08");

    [Benchmark(OperationsPerInvoke = SweepSize)]
    public double Sweep() =>
        new ScenarioSweep(OnTwoThreads(), $"Economics:SalvageValue={string.Join(',', Enumerable.Range(0, SweepSize))}")
            .Run().Sum(row => Right(row.Solution!.LifetimeRevenue));

    internal static Scenario OnTwoThreads(params string[] settings) =>
        new Scenario { Solver = { MaxThreads = 2 } }.With(settings);

    internal static double Revenue(params string[] settings) =>
        new LifetimeOptimizer(OnTwoThreads(settings)).Solve().LifetimeRevenue;

    /// <summary>A wrong answer has no speed.</summary>
    private static double Right(double revenue) =>
        Math.Abs((revenue / 5448.76556) - 1) < 1e-6 ? revenue : throw new InvalidOperationException($"The revenue is {revenue}.");
}
