using BenchmarkDotNet.Attributes;

namespace Bess.Optimization.Benchmarks;

/// <summary>Using the solved policy of the paper's case.</summary>
public class Operating
{
    private const int Decisions = 4096;

    private Policy policy = null!;
    private Observation[] states = [];
    private PriceSeries twoDays = null!;

    [GlobalSetup]
    public void Prepare()
    {
        policy = new LifetimeOptimizer(new Scenario { Prices = { Zone = "Europe/Berlin" } }).Solve().Policy;
        twoDays = SampledPrices.Of(days: 2, stepMinutes: 15);
        Random random = new(1);
        states =
        [
            .. Enumerable
                .Range(0, Decisions)
                .Select(_ => new Observation(
                    twoDays.Start.AddDays(365 * random.NextDouble()),
                    70 * random.NextDouble(),
                    random.NextDouble(),
                    0.15 + (0.01 * random.NextDouble()))),
        ];
    }

    /// <summary>At scattered times, prices and states off the grid, with a time zone.</summary>
    [Benchmark(OperationsPerInvoke = Decisions)]
    public double Decide()
    {
        double sum = 0;
        foreach (Observation state in states)
        {
            sum += policy.Decide(state.Time, state.PricePerMegawattHour, state.StateOfCharge, state.CapacityLoss).GridKilowatts;
        }

        return sum;
    }

    [Benchmark]
    public BidCurve Bids() => policy.Bids(twoDays.Start, 0.503, 0.153);

    [Benchmark]
    public Plan Plan48Hours() => policy.Plan(twoDays, 0.503, 0.153);

    [Benchmark]
    [BenchmarkCategory(Runner.Long)]
    public SimulationResult HundredLives() => new Simulator(PaperCase.OnTwoThreads()).Run(() => policy);
}
