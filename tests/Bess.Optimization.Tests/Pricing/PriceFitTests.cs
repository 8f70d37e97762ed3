using System.Globalization;
using Bess.Optimization.Pricing;
using MathNet.Numerics.Distributions;

namespace Bess.Optimization.Tests.Pricing;

public sealed class PriceFitTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly DateTimeOffset Monday = new(2024, 1, 1, 0, 0, 0, TimeSpan.FromHours(1));

    [SharedPricesTheory]
    [InlineData(2020, 9, 30, 6575, 0.95183077, 2.66113217)]
    [InlineData(2024, 12, 31, 8784, 0.92804571, 9.59816596)]
    public void German_prices_give_the_reference_fit(
        int year, int lastMonth, int lastDay, int hours, double persistence, double scale)
    {
        PriceSeries series = GermanPrices.Hourly;

        PriceFit fit = PriceFit.Estimate(series.Between(new(year, 1, 1), new(year, lastMonth, lastDay)), Hour / 4);

        Assert.Equal((hours, "Europe/Berlin", "EUR"), (fit.SampleCount, fit.Options.Zone, fit.Options.Currency));
        Assert.Equal(persistence, fit.Options.Persistence, 1e-8);
        Assert.Equal(scale, fit.Options.LaplaceScale, 1e-8);
        Assert.Empty(fit.Warnings);
    }

    [SharedPricesTheory]
    [InlineData("aemo-vic-2025-01.csv", 3, "VIC1", 5)]
    [InlineData("aemo-vic-2025-02.csv", 3, "VIC1", 5)]
    [InlineData("ercot-2024-08.csv", 6, "HB_NORTH", 15)]
    public void Spiky_markets_are_pointed_to_the_empirical_model_which_keeps_their_mean(
        string file, int column, string node, int minutes)
    {
        PriceSeries series = new(Monday, TimeSpan.FromMinutes(minutes), ReadColumn(file, column, node));

        PriceFit empirical = PriceFit.Estimate(series, Hour / 4, Empirical());
        PriceChain chain = PriceModel.Create(empirical.Options).CreateChain(Hour / 4);

        AssertWarns("Prices:Model=Empirical", PriceFit.Estimate(series, Hour / 4));
        Assert.Empty(empirical.Warnings);
        Close.Relative(series.Prices.Average(), ChainMoments.InTheLongRun(chain, 3).Average(phase => phase.Mean), 0.02);
    }

    [Fact]
    public void A_fit_recovers_the_process_behind_its_prices()
    {
        PriceOptions fitted = Fit(Simulate(400, _ => 0.7)).Options;

        Assert.Equal(0.7, fitted.Persistence, 0.02);
        Assert.Equal(2, fitted.LaplaceScale, 0.06);
        Assert.All(fitted.Mean!, (mean, hour) => Assert.Equal(hour, mean, 0.8));
    }

    [Fact]
    public void The_empirical_fit_recovers_persistence_and_variance_by_time_of_day()
    {
        PriceOptions fitted = Fit(Simulate(1500, hour => hour < 12 ? 0.9 : 0.3), Empirical()).Options;
        (double Mean, double Variance)[] moments = ChainMoments.InTheLongRun(PriceModel.Create(fitted).CreateChain(Hour), 3);

        Assert.All(fitted.PersistenceByTime!, (factor, hour) => Assert.Equal(hour < 12 ? 0.9 : 0.3, factor, 0.09));
        Assert.All(moments, (moment, hour) => Assert.Equal(fitted.Mean![hour], moment.Mean, 0.01));
        Close.Relative(8 / (1 - 0.09), moments[23].Variance, 0.15);
        Close.Relative(8 * (1 - Math.Pow(0.81, 13)) / (1 - 0.81), moments[12].Variance, 0.15);
    }

    [Fact]
    public void A_week_starts_on_Monday_whenever_the_prices_start()
    {
        double[] prices = [.. Simulate(70, _ => 0.5).Select((price, i) => price + (i / 24 % 7 == 0 ? 100 : 0))];

        PriceFit fit = PriceFit.Estimate(new(Monday.AddDays(5), Hour, prices), Hour, new() { Period = PricePeriod.Week });

        Assert.All(fit.Options.Mean!, (mean, hour) => Assert.Equal(hour / 24 == 5, mean > 60));
    }

    [Fact]
    public void Finer_prices_are_averaged_to_the_step_and_given_grid_keys_hold()
    {
        PriceOptions settings = new() { Points = 11, HalfWidth = 33, Discretization = PriceDiscretization.UniformCell };

        PriceFit fit = PriceFit.Estimate(new(Monday, Hour, Simulate(20, _ => 0.5)), 2 * Hour, settings);

        Assert.Equal((240, 120, 12), (fit.SampleCount, fit.Options.SampleMinutes, fit.Options.Mean!.Count));
        Assert.Equal((11, 33, settings.Discretization), (fit.Options.Points, fit.Options.HalfWidth, fit.Options.Discretization));
    }

    [Fact]
    public void No_pair_spans_a_gap()
    {
        // Every pair within a day has the ratio 1/2; the pair across each midnight gap would not.
        double[] prices = [8, 4, 2, double.NaN, -8, -4, -2, double.NaN, 0, 0, 0, 0];

        PriceFit fit = PriceFit.Estimate(new(Monday, 6 * Hour, prices), Hour);

        Assert.Equal(0.5, fit.Options.Persistence);
        Assert.Collection(
            fit.Warnings.Take(2),
            gaps => Assert.StartsWith("2 of 12 intervals", gaps, StringComparison.Ordinal),
            thin => Assert.Contains("only 2.5 days", thin, StringComparison.Ordinal));
    }

    [Fact]
    public void A_negative_persistence_is_taken_as_none()
    {
        PriceFit fit = Fit(Simulate(30, _ => -0.5));

        Assert.Equal(0, fit.Options.Persistence);
        AssertWarns("takes 0", fit);
    }

    [Fact]
    public void A_narrow_grid_and_a_thin_tail_each_get_their_own_remedy()
    {
        double[] prices = Simulate(100, _ => 0.9);
        AssertWarns("Raise Prices:HalfWidth", Fit(prices, new PriceOptions { HalfWidth = 2 }));

        prices[1000] = 3000;
        AssertWarns("Prices:Model=Empirical", Fit(prices, new PriceOptions { HalfWidth = 5000 }));
        AssertWarns("Raise Prices:HalfWidth", Fit(prices, new() { Model = PriceModelKind.Empirical, HalfWidth = 100 }));
    }

    [Fact]
    public void Prices_that_cannot_be_fitted_say_why()
    {
        static void AssertRefused(string expected, IEnumerable<double> prices) =>
            Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Fit([.. prices])).Message);

        double[] good = Simulate(10, _ => 0.5);
        AssertRefused("too short to fit", good[..30]);
        AssertRefused("too flat", good.Select(_ => 0.1));
        AssertRefused("a price at 03:00", good.Select((price, i) => i % 24 == 3 ? double.NaN : price));
        AssertRefused("fewer gaps", good.Select((price, i) => (i + (i / 24)) % 2 == 0 ? double.NaN : price));
        AssertRefused("must be below 1", Enumerable.Range(0, 2400).Select(i => Math.Pow(1.05, i - 2300)));
    }

    private static PriceOptions Empirical() => new() { Model = PriceModelKind.Empirical };

    private static PriceFit Fit(double[] prices, PriceOptions? settings = null) =>
        PriceFit.Estimate(new(Monday, Hour, prices), Hour, settings);

    private static void AssertWarns(string expected, PriceFit fit) =>
        Assert.Contains(expected, Assert.Single(fit.Warnings), StringComparison.Ordinal);

    /// <summary>Hourly prices whose mean is the hour of the day, with Laplace noise of scale 2.</summary>
    private static double[] Simulate(int days, Func<int, double> persistenceAtHour)
    {
        Random random = new(4);
        double[] prices = new double[24 * days];
        double deviation = 0;
        for (int i = 0; i < prices.Length; i++)
        {
            prices[i] = (i % 24) + deviation;
            deviation = (persistenceAtHour(i % 24) * deviation) + Laplace.Sample(random, 0, 2);
        }

        return prices;
    }

    private static double[] ReadColumn(string file, int column, string rowFilter) =>
    [
        .. File.ReadLines(SharedPrices.PathOf(file)).Skip(1)
            .Where(line => line.Contains(rowFilter, StringComparison.Ordinal))
            .Select(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)),
    ];
}
