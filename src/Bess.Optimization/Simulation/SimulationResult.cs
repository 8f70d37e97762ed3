using MathNet.Numerics.Statistics;

namespace Bess.Optimization;

/// <summary>One simulated life.</summary>
/// <param name="Revenue">After fees, before fixed costs and discounting.</param>
/// <param name="Years">From the start until it was retired.</param>
/// <param name="NetPresentValue">Revenue less fixed costs, plus salvage value, discounted to the first day.</param>
public readonly record struct SimulatedLife(double Revenue, double Years, double NetPresentValue);

/// <summary>What many simulated lives came to.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(SimulatedLife[] lives, IEnumerable<string> warnings)
    {
        Warnings = [.. warnings];
        Lives = Array.AsReadOnly(lives);
        LifetimeRevenue = new(Array.ConvertAll(lives, life => life.Revenue));
        LifetimeYears = new(Array.ConvertAll(lives, life => life.Years));
        NetPresentValue = new(Array.ConvertAll(lives, life => life.NetPresentValue));
    }

    /// <summary>Each run, in order.</summary>
    public IReadOnlyList<SimulatedLife> Lives { get; }

    /// <summary>Revenue after fees, before fixed costs and discounting.</summary>
    public SampleSummary LifetimeRevenue { get; }

    /// <summary>The length of life.</summary>
    public SampleSummary LifetimeYears { get; }

    /// <summary>Revenue less fixed costs, plus salvage value, discounted to the first day.</summary>
    public SampleSummary NetPresentValue { get; }

    /// <summary>What the user should know about the scenario.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The centre and spread of one figure over the runs.</summary>
public sealed class SampleSummary
{
    internal SampleSummary(double[] sample)
    {
        Mean = ArrayStatistics.Mean(sample);
        StandardError = sample.Length > 1 ? ArrayStatistics.StandardDeviation(sample) / Math.Sqrt(sample.Length) : null;
        Array.Sort(sample);
        (P10, P50, P90) = (Quantile(0.1), Quantile(0.5), Quantile(0.9));

        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sample, share, QuantileDefinition.Excel);
    }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard error of the mean; <see langword="null"/> for a single run, which cannot tell.</summary>
    public double? StandardError { get; }

    /// <summary>A tenth of the runs were lower.</summary>
    public double P10 { get; }

    /// <summary>The median.</summary>
    public double P50 { get; }

    /// <summary>A tenth of the runs were higher.</summary>
    public double P90 { get; }
}
