using BenchmarkDotNet.Attributes;
using Bess.Optimization.Pricing;

namespace Bess.Optimization.Benchmarks;

/// <summary>The paper's case with ten times the states along one axis.</summary>
[BenchmarkCategory(Runner.Long)]
public class Growth
{
    [Benchmark]
    public double Levels() => PaperCase.Revenue("Resolution:StateOfChargePoints=1001");

    [Benchmark]
    public double PricePoints() => PaperCase.Revenue("Prices:Points=510");

    [Benchmark]
    public double Steps() =>
        new LifetimeOptimizer(PaperCase.OnTwoThreads(), new() { Prices = new TenDays() }).Solve().LifetimeRevenue;

    [Benchmark]
    public double Slices() => PaperCase.Revenue("Resolution:HealthSlices=300");

    /// <summary>A period of ten different days. A shorter step would also change the number of moves.</summary>
    private sealed class TenDays : IPriceModel
    {
        public PriceChain CreateChain(TimeSpan timeStep)
        {
            PriceChain day = PriceModel.Create(new()).CreateChain(timeStep);
            IEnumerable<double> prices = Enumerable.Range(0, 10 * day.Period)
                .SelectMany(phase => day.Prices(phase % day.Period).ToArray(), (phase, price) => price + (phase / day.Period));
            return new(day.Points, [.. prices], day.Transitions(0));
        }
    }
}
