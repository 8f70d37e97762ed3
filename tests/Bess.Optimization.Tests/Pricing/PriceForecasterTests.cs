using Bess.Optimization.Pricing;

namespace Bess.Optimization.Tests;

public sealed class PriceForecasterTests
{
    /// <summary>Deviations that keep 0.8 of themselves each hour, with uniform shocks of width 30.</summary>
    [Fact]
    public void The_outlook_has_the_mean_and_the_spread_of_the_process_that_made_the_prices()
    {
        double[] prices = Market.Prices(400);
        PriceForecaster forecaster = New();
        Array.ForEach(prices, forecaster.Add);

        PriceOutlook outlook = forecaster.Outlook(6);

        PriceChain chain = outlook.Deviation;
        double[] law = new double[chain.Points];
        law[Array.IndexOf([.. chain.Prices(0)], chain.Prices(0).ToArray().MinBy(Math.Abs))] = 1;
        double deviation = prices[^1] - Usual(prices.Length - 1), variance = 0;
        for (int step = 0; step < 6; step++)
        {
            double[] matrix = [.. chain.Transitions((outlook.FirstPhase + step + 23) % 24)], before = law;
            law = [.. law.Select((_, to) => before.Select((share, from) => share * matrix[(from * chain.Points) + to]).Sum())];
            double[] points =
                [.. chain.Prices(0).ToArray().Select(point => outlook.Centres[step] + (outlook.Scales[step] * point))];
            double mean = law.Zip(points, (share, price) => share * price).Sum();
            double spread = Math.Sqrt(law.Zip(points, (share, price) => share * Math.Pow(price - mean, 2)).Sum());
            deviation *= 0.8;
            variance = (0.64 * variance) + (30 * 30 / 12.0);
            Assert.Equal(Usual(prices.Length + step) + deviation, mean, 8.0);
            Assert.InRange(spread / Math.Sqrt(variance), 0.5, 1.6);
        }

        static double Usual(int hour) => 70 + (45 * Math.Sin(hour * Math.PI / 6));
    }

    /// <summary>Traded prices are the published ones plus a bias, and plus a spike of 200 in one hour of twenty.</summary>
    [Theory]
    [InlineData(0, 0.25, 1)]
    [InlineData(-40, 0, 0.1)]
    public void The_published_outlook_has_the_mean_error_and_only_an_unbiased_one_gets_a_share(
        double bias, double leastShare, double mostShare)
    {
        Random random = new(1);
        double[] published = Market.Prices(401);
        PriceForecaster forecaster = New(hasPublished: true);
        Array.ForEach(published, forecaster.AddPublished);
        Array.ForEach(published[..^24], price => forecaster.Add(price + bias + Noise() + (random.Next(20) == 0 ? 200 : 0)));

        PriceOutlook outlook = forecaster.PublishedOutlook(24);

        PriceChain chain = outlook.Deviation;
        double[] points = [.. chain.Prices(0)], law = [1, .. new double[chain.Points - 1]];
        double mean = 0;
        for (int step = 0; step < 48; step++)
        {
            double[] matrix = [.. chain.Transitions((step + 23) % 24)], before = law;
            law = [.. law.Select((_, to) => before.Select((share, from) => share * matrix[(from * chain.Points) + to]).Sum())];
            mean += step < 24 ? 0 : outlook.Scales[step - 24] * law.Zip(points, (share, point) => share * point).Sum() / 24;
        }

        Assert.Equal(published[^24..], outlook.Centres);
        Assert.Equal(bias + (200 / 20.0), mean, 4.0);
        Assert.InRange(forecaster.PublishedShare, leastShare, mostShare);

        double Noise() => 10 * (random.NextDouble() - 0.5);
    }

    [Fact]
    public void Asking_for_a_forecast_changes_no_later_one()
    {
        (double[] prices, double[] published) = (Market.Prices(12), Market.Prices(13, noise: 20));
        (PriceForecaster asked, PriceForecaster left) = (New(hasPublished: true), New(hasPublished: true));
        for (int hour = 0; hour < prices.Length; hour++)
        {
            foreach (PriceForecaster forecaster in new[] { asked, left })
            {
                forecaster.AddPublished(published[hour]);
                forecaster.Add(prices[hour]);
            }

            asked.Outlook(30);
        }

        asked.AddPublished(500);
        left.AddPublished(500);

        Assert.Equal<double>(left.Outlook(30).Centres, asked.Outlook(30).Centres);
        Assert.Equal(left.Outlook(1).Deviation.Transitions(5), asked.Outlook(1).Deviation.Transitions(5));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refusal.Says(() => new PriceForecaster(Cases.Monday, TimeSpan.FromMinutes(7), TimeZoneInfo.Utc), "divides a day");
        Refuses(() => New().Add(double.NegativeInfinity), "NaN for a gap");
        Refuses(() => New().AddPublished(1), "takes no published");
        Refuses(() => New().PublishedOutlook(1), "takes no published");
        Refuses(() => New(hasPublished: true).Add(1), "Add it first");
        Refusal.Says(() => New().Outlook(-1), "steps");
    }

    private static PriceForecaster New(bool hasPublished = false) =>
        new(Cases.Monday, TimeSpan.FromHours(1), TimeZoneInfo.Utc, hasPublished);

    private static void Refuses(Action call, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(call).Message, StringComparison.Ordinal);
}
