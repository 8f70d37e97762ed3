namespace Bess.Optimization.Pricing;

/// <summary>Cuts a distribution into slices of probability that grow thin towards its tails, where the spikes are.</summary>
internal static class ResidualSlices
{
    /// <summary>The probability of each slice; see <see cref="PriceOptions.ResidualQuantiles"/>.</summary>
    public static double[] Probabilities(int count)
    {
        double[] probabilities = new double[count];
        for (int slice = 0; slice < count; slice++)
        {
            probabilities[slice] = (Math.Cos(Math.PI * slice / count) - Math.Cos(Math.PI * (slice + 1) / count)) / 2;
        }

        return probabilities;
    }

    /// <summary>The mean of a sorted sample within each slice. Unlike plain quantiles, these keep the sample's mean.</summary>
    public static void Summarise(ReadOnlySpan<double> sorted, ReadOnlySpan<double> probabilities, Span<double> means)
    {
        double start = 0;
        for (int slice = 0; slice < means.Length; slice++)
        {
            double end = Math.Min(sorted.Length, start + (probabilities[slice] * sorted.Length));
            double sum = 0;
            for (int i = (int)start; i < end; i++)
            {
                sum += sorted[i] * (Math.Min(end, i + 1) - Math.Max(start, i));
            }

            means[slice] = sum / (end - start);
            start = end;
        }
    }
}
