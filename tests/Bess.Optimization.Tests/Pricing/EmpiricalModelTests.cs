using Bess.Optimization.Pricing;

namespace Bess.Optimization.Tests.Pricing;

public sealed class EmpiricalModelTests
{
    [Fact]
    public void A_step_keeps_the_expected_deviation_of_its_time_of_day()
    {
        PriceChain chain = Chain(720);

        for (int point = 5; point < chain.Points - 5; point++)
        {
            Assert.Equal(50 + (0.9 * (chain.Prices(0)[point] - 10)), ChainMoments.OfStep(chain, 0, point).Mean, 1e-9);
            Assert.Equal(10 + (0.2 * (chain.Prices(1)[point] - 50)), ChainMoments.OfStep(chain, 1, point).Mean, 1e-9);
        }

        // The three quantiles have the probabilities 1/4, 1/2 and 1/4; the grid adds a little.
        Close.Relative(550, ChainMoments.OfStep(chain, 0, chain.Points / 2).Variance, 0.02);
    }

    [Fact]
    public void At_a_finer_step_a_price_holds_until_its_sample_ends()
    {
        PriceChain chain = Chain(240);

        Assert.Equal(chain.Prices(0), chain.Prices(2));
        Assert.Equal((chain.Prices(1)[7], 0), ChainMoments.OfStep(chain, 1, 7));
        Assert.Equal(Chain(720).Transitions(0), chain.Transitions(2));
    }

    [Fact]
    public void At_a_coarser_step_a_price_is_the_expected_mean_of_its_samples()
    {
        double deviation = Chain(720).Prices(0)[30] - 10;
        PriceChain chain = Chain(1440);

        Assert.Equal(30 + (0.95 * deviation), chain.Prices(0)[30], 1e-9);
        Assert.Equal(30 + (0.95 * 0.9 * 0.2 * deviation), ChainMoments.OfStep(chain, 0, 30).Mean, 1e-9);
    }

    [Fact]
    public void A_week_has_its_own_means_and_the_transitions_of_a_day()
    {
        PriceOptions options = Options();
        (options.Period, options.Mean) = (PricePeriod.Week, [1, 2, 3, 4, 5, 6, 7]);

        PriceChain chain = PriceModel.Create(options).CreateChain(TimeSpan.FromHours(12));

        Assert.Equal((14, 7), (chain.Period, chain.Prices(13)[25]));
        Assert.Equal(Chain(720).Transitions(1), chain.Transitions(13));
    }

    [Fact]
    public void Without_residuals_the_chain_is_the_mean()
    {
        PriceOptions options = Options();
        options.ResidualQuantiles = [0, 0];

        Assert.Equal([50], PriceModel.Create(options).CreateChain(TimeSpan.FromHours(12)).Prices(1).ToArray());
    }

    [Fact]
    public void A_chain_too_large_for_memory_is_refused()
    {
        PriceOptions options = Options();
        options.Points = 401;

        var error = Assert.Throws<InvalidInputException>(() => PriceModel.Create(options).CreateChain(TimeSpan.FromMinutes(1)));

        Assert.Contains("lower it to 186", error.Message, StringComparison.Ordinal);
    }

    [SeededProperty]
    public void Slices_keep_the_mean_of_a_sample(short first, short[] others)
    {
        double[] sample = [.. others.Append(first).Select(x => (double)x).Order()];
        double[] probabilities = ResidualSlices.Probabilities(32);
        double[] means = new double[32];

        ResidualSlices.Summarise(sample, probabilities, means);

        Assert.Equal(sample.Average(), means.Zip(probabilities, (x, p) => x * p).Sum(), 1e-9);
    }

    private static PriceOptions Options() => new()
    {
        Model = PriceModelKind.Empirical,
        Mean = [10, 50],
        SampleMinutes = 720,
        PersistenceByTime = [0.9, 0.2],
        ResidualQuantiles = [-20, -10, 40, -1, 0, 1],
        HalfWidth = 200,
    };

    private static PriceChain Chain(int minutes) => PriceModel.Create(Options()).CreateChain(TimeSpan.FromMinutes(minutes));
}
