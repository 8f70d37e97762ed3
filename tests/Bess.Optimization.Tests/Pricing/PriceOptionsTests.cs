using Bess.Optimization.Pricing;

namespace Bess.Optimization.Tests.Pricing;

public sealed class PriceOptionsTests
{
    [Fact]
    public void Every_wrong_option_is_named_at_once()
    {
        PriceOptions options = new()
        {
            Period = (PricePeriod)5,
            Points = 2002,
            HalfWidth = 0,
            Mean = [1, double.NaN],
            SampleMinutes = 7,
            Persistence = 1,
            LaplaceScale = -1,
            Zone = "Middle/Earth",
        };

        Assert.Equal(
            ["Period", "Points", "HalfWidth", "Mean:1", "SampleMinutes", "Persistence", "LaplaceScale", "Zone"],
            Refusal(options).Split(Environment.NewLine).Select(line => line.Split(' ')[0]["Prices:".Length..]));
    }

    [Theory]
    [InlineData(null, null, "bess calibrate")]
    [InlineData(new[] { 0.5 }, new[] { 0.0, 0 }, "it must have 2")]
    [InlineData(new[] { 0.5, 2.5 }, new[] { 0.0, 0 }, "multiplies to 1.25")]
    [InlineData(new[] { 0.5, -1 }, new[] { 0.0, 0 }, "PersistenceByTime:1 is -1")]
    [InlineData(new[] { 0.5, 0.5 }, new[] { 0.0, 0, 0 }, "a multiple of 2")]
    public void The_empirical_model_needs_tables_that_fit_its_samples(double[]? persistence, double[]? residuals, string expected)
    {
        PriceOptions options = new()
        {
            Model = PriceModelKind.Empirical,
            SampleMinutes = 720,
            PersistenceByTime = persistence,
            ResidualQuantiles = residuals,
        };

        Assert.Contains(expected, Refusal(options), StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_ignores_later_changes_to_its_options()
    {
        double[] means = [5];
        PriceOptions options = new() { Mean = means, Points = 1 };
        IPriceModel model = PriceModel.Create(options);

        (means[0], options.Points) = (6, 3);

        Assert.Equal([5], model.CreateChain(TimeSpan.FromHours(1)).Prices(0).ToArray());
    }

    [Fact]
    public void A_step_that_does_not_divide_a_day_is_refused() =>
        Assert.Throws<InvalidInputException>(() => PriceModel.Create(new PriceOptions()).CreateChain(TimeSpan.FromMinutes(7)));

    private static string Refusal(PriceOptions options) =>
        Assert.Throws<InvalidInputException>(() => PriceModel.Create(options)).Message;
}
