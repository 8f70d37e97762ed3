namespace Bess.Optimization.Tests.Pricing;

internal static class ChainMoments
{
    /// <summary>The mean and variance of the next price, from one point of one phase.</summary>
    public static (double Mean, double Variance) OfStep(PriceChain chain, int phase, int point) =>
        Of(chain.Transitions(phase).Slice(point * chain.Points, chain.Points).ToArray(), chain, (phase + 1) % chain.Period);

    /// <summary>The mean and variance of the price in each phase, after the chain has run for so many periods.</summary>
    public static (double Mean, double Variance)[] InTheLongRun(PriceChain chain, int periods)
    {
        var moments = new (double, double)[chain.Period];
        double[] law = new double[chain.Points];
        law[chain.Points / 2] = 1;
        for (int step = 0; step < periods * chain.Period; step++)
        {
            int phase = step % chain.Period;
            moments[phase] = Of(law, chain, phase);
            ReadOnlySpan<double> matrix = chain.Transitions(phase);
            double[] next = new double[chain.Points];
            for (int i = 0; i < matrix.Length; i++)
            {
                next[i % chain.Points] += law[i / chain.Points] * matrix[i];
            }

            law = next;
        }

        return moments;
    }

    private static (double Mean, double Variance) Of(double[] law, PriceChain chain, int phase)
    {
        double[] prices = chain.Prices(phase).ToArray();
        double mean = law.Zip(prices, (p, x) => p * x).Sum();
        return (mean, law.Zip(prices, (p, x) => p * (x - mean) * (x - mean)).Sum());
    }
}
