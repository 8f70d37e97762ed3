namespace Bess.Optimization.Pricing;

/// <summary>Estimates the empirical model's persistence and residuals for each time of day.</summary>
internal static class EmpiricalEstimator
{
    private const int QuantileCount = 32;

    /// <summary>The overall persistence counts for this many days of evidence at each time of day.</summary>
    private const double PriorDays = 7;

    /// <summary>A larger factor comes from the rise of one spike, and would turn every ordinary deviation into another.</summary>
    private const double MaxFactor = 1.25;

    /// <summary>A time of day with fewer residuals than this borrows those of its neighbours.</summary>
    private const int EnoughResiduals = 60;

    /// <summary>Least squares for each time of day, shrunk towards the overall persistence.</summary>
    public static double[] Persistence(Deviations deviations, double overall)
    {
        double[] squares = new double[deviations.SamplesPerDay];
        double[] products = new double[deviations.SamplesPerDay];
        foreach ((int sample, double present, double next) in deviations.Pairs())
        {
            squares[sample] += present * present;
            products[sample] += present * next;
        }

        double prior = squares.Average() * PriorDays / deviations.Days;
        double Shrunk(double product, double square) =>
            Math.Clamp((product + (prior * overall)) / (square + prior), 0, MaxFactor);
        double[] factors = [.. products.Zip(squares, Shrunk)];

        // Single factors may exceed 1, as where the evening peak builds up, but over a day deviations must fade.
        double excess = Math.Max(1, Math.Exp(factors.Average(Math.Log)) / ((1 + overall) / 2));
        return Array.ConvertAll(factors, factor => factor / excess);
    }

    /// <summary>The table for <see cref="PriceOptions.ResidualQuantiles"/>.</summary>
    public static double[] ResidualQuantiles(Deviations deviations, double[] persistence)
    {
        int samples = persistence.Length;
        List<double>[] residuals = Array.ConvertAll(persistence, _ => new List<double>());
        foreach ((int sample, double present, double next) in deviations.Pairs())
        {
            residuals[sample].Add(next - (persistence[sample] * present));
        }

        double[] probabilities = ResidualSlices.Probabilities(QuantileCount);
        double[] quantiles = new double[samples * QuantileCount];
        for (int sample = 0; sample < samples; sample++)
        {
            List<double> pool = [.. residuals[sample]];
            for (int distance = 1; pool.Count < EnoughResiduals && distance <= samples / 2; distance++)
            {
                pool.AddRange(residuals[(sample + distance) % samples]);
                pool.AddRange(2 * distance < samples ? residuals[(sample + samples - distance) % samples] : []);
            }

            // Gaps and the ends of the series leave a small mean, which would move the model's prices off their means.
            double mean = pool.Average();
            double[] sorted = [.. pool.Select(residual => residual - mean)];
            Array.Sort(sorted);
            ResidualSlices.Summarise(sorted, probabilities, quantiles.AsSpan(sample * QuantileCount, QuantileCount));
        }

        return quantiles;
    }
}
