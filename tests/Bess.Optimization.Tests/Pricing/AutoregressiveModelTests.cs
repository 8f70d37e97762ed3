using Bess.Optimization.Pricing;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Bess.Optimization.Tests.Pricing;

public sealed class AutoregressiveModelTests
{
    [Fact]
    public void The_default_chain_is_the_papers()
    {
        PriceChain chain = Chain(new PriceOptions(), 15);

        Assert.Equal((96, 51), (chain.Period, chain.Points));
        Assert.Equal(22.33 - 50, chain.Prices(4)[0], 1e-12);
        Assert.Equal(
            [0.66181086, 0.12664206, 0.02816331, 0.00906616],
            chain.Transitions(0).Slice((25 * 51) + 25, 4).ToArray().Select(p => Math.Round(p, 8)));
    }

    [Theory]
    [InlineData(1.0 / 120)]
    [InlineData(0.25)]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(120)]
    public void The_noise_law_has_the_known_mean_size_and_variance(double shape)
    {
        GammaDifference noise = new(shape);
        double meanSize = 2 / SpecialFunctions.Beta(shape, 0.5);
        double integral = Enumerable.Range(-4000, 4700).Select(i => Math.Exp(i / 100.0)).Sum(x => noise.Excess(x) * x / 100);

        Close.Relative(meanSize, 2 * noise.Excess(0), 1e-11);
        Close.Relative(2 * shape, 4 * integral, 1e-10);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.37)]
    [InlineData(5)]
    [InlineData(40)]
    public void The_noise_law_matches_its_closed_forms_far_into_the_tail(double x)
    {
        Close.Relative(Math.Exp(-x) / 2, new GammaDifference(1).Excess(x), 1e-10);
        Close.Relative((3 + x) * Math.Exp(-x) / 4, new GammaDifference(2).Excess(x), 1e-10);
    }

    [Theory]
    [InlineData(1, 120)]
    [InlineData(15, 60)]
    [InlineData(120, 60)]
    [InlineData(120, 1)]
    public void A_row_of_the_chain_matches_simulated_steps(int stepMinutes, int sampleMinutes)
    {
        const int Draws = 100_000;
        PriceOptions options = new() { Points = 7, HalfWidth = 15, Persistence = 0.8, LaplaceScale = 4 };
        options.SampleMinutes = sampleMinutes;
        double k = (double)stepMinutes / sampleMinutes;
        Random random = new(1);
        int[] counts = new int[7];
        for (int i = 0; i < Draws; i++)
        {
            double noise = 4 * (Gamma.Sample(random, k, 1) - Gamma.Sample(random, k, 1));
            double next = (Math.Pow(0.8, k) * (7.5 + (5 * random.NextDouble()))) + noise;
            counts[Math.Clamp((int)Math.Round(next / 5) + 3, 0, 6)]++;
        }

        double[] row = Chain(options, stepMinutes).Transitions(0).Slice(5 * 7, 7).ToArray();

        Assert.All(row, (p, cell) => Assert.Equal(p * Draws, counts[cell], 1 + (4 * Math.Sqrt(p * Draws))));
    }

    [Fact]
    public void Without_persistence_every_row_is_the_Laplace_law()
    {
        PriceChain chain = Chain(new PriceOptions { Points = 3, HalfWidth = 4, Persistence = 0, LaplaceScale = 2 }, 60);

        double tail = Math.Exp(-1) / 2;
        Assert.All(chain.Transitions(0).ToArray(), (p, i) => Assert.Equal(i % 3 == 1 ? 1 - (2 * tail) : tail, p, 1e-9));
    }

    [SeededProperty]
    public void Every_matrix_is_centrosymmetric_and_free_of_tiny_numbers(
        byte points, byte persistence, byte scale, byte step, bool matched)
    {
        PriceOptions options = new()
        {
            Points = 2 + (points % 60),
            Persistence = persistence % 20 / 19.01,
            LaplaceScale = Math.Pow(10, (scale % 5) - 1),
            Discretization = matched ? PriceDiscretization.MatchedVariance : PriceDiscretization.UniformCell,
        };

        double[] matrix = Chain(options, new[] { 1, 5, 15, 60, 120 }[step % 5]).Transitions(0).ToArray();

        Assert.Equal(matrix, Enumerable.Reverse(matrix));
        Assert.DoesNotContain(matrix, p => p is not (0 or > 1e-31));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(15)]
    [InlineData(120)]
    public void Matching_the_variance_removes_what_the_cells_add_to_a_step(int minutes)
    {
        double k = minutes / 60.0;
        double expected = 2 * k * 2.4681 * 2.4681;
        double persistence = Math.Pow(0.9652, k);
        double StepVariance(PriceDiscretization way)
        {
            PriceChain chain = Chain(new PriceOptions { Mean = [0], Points = 31, HalfWidth = 75, Discretization = way }, minutes);
            double[] path = [.. chain.Sample(new Random(5)).Take(400_000)];
            return path.Zip(path.Skip(1), (x, next) => next - (persistence * x)).Variance();
        }

        Close.Relative(expected, StepVariance(PriceDiscretization.MatchedVariance), 0.03);
        Assert.True(StepVariance(PriceDiscretization.UniformCell) > 1.1 * expected);
    }

    [Fact]
    public void Matching_the_variance_adds_points_where_the_cells_alone_exceed_it()
    {
        PriceOptions options = new() { Points = 4, Persistence = 0, Discretization = PriceDiscretization.MatchedVariance };

        Assert.Equal(7, Chain(options, 60).Points);
    }

    [Theory]
    [InlineData(0, 51)]
    [InlineData(3, 1)]
    public void No_noise_or_one_point_leaves_the_mean_alone(double scale, int points)
    {
        PriceChain chain = Chain(new PriceOptions { Mean = [29], LaplaceScale = scale, Points = points }, 15);

        Assert.Equal(1, chain.Period);
        Assert.Equal([29], chain.Prices(0).ToArray());
    }

    [Fact]
    public void Means_are_averaged_by_the_time_that_they_share_with_a_step()
    {
        PriceChain chain = Chain(new PriceOptions { Mean = [0, 30, 90], Points = 1 }, 360);

        Assert.Equal([0, 20, 50, 90], Enumerable.Range(0, chain.Period).Select(phase => Math.Round(chain.Prices(phase)[0], 10)));
    }

    [Fact]
    public void A_week_repeats_the_built_in_day()
    {
        PriceChain chain = Chain(new PriceOptions { Period = PricePeriod.Week, Points = 1 }, 60);

        Assert.Equal((168, 40.94), (chain.Period, chain.Prices((6 * 24) + 19)[0]));
    }

    [Fact]
    public void Sampled_innovations_sum_to_the_Laplace_law_over_one_sample()
    {
        IPriceModel model = PriceModel.Create(new PriceOptions { Mean = [10], Persistence = 0.5, LaplaceScale = 3 });
        double[] Path() => [.. model.SamplePrices(TimeSpan.FromMinutes(15), new Random(2)).Take(200_001)];

        double[] path = Path();
        IEnumerable<double> innovations = path.Zip(path.Skip(1), (x, next) => next - 10 - (Math.Pow(0.5, 0.25) * (x - 10)));
        double[] hourly = [.. innovations.Chunk(4).Select(Enumerable.Sum)];

        Assert.Equal(path, Path());
        Close.Relative(3, hourly.Average(Math.Abs), 0.015);
        Close.Relative(18, hourly.Variance(), 0.03);
    }

    [Fact]
    public void A_sampled_path_starts_with_the_long_run_spread()
    {
        IPriceModel model = PriceModel.Create(new PriceOptions { Persistence = 0.8, LaplaceScale = 3 });
        Random random = new(3);

        var firstPrices = Enumerable.Range(0, 5000).Select(_ => model.SamplePrices(TimeSpan.FromHours(1), random).First());

        Close.Relative(18 / 0.36, firstPrices.Variance(), 0.07);
    }

    private static PriceChain Chain(PriceOptions options, int minutes) =>
        PriceModel.Create(options).CreateChain(TimeSpan.FromMinutes(minutes));
}
