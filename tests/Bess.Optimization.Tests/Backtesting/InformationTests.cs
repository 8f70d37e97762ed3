namespace Bess.Optimization.Tests;

public sealed class InformationTests
{
    /// <summary>Midnight at the start of 2 April, two days after the day of 23 hours.</summary>
    private const int Midnight = (32 * 24) - 1;

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void Changing_the_future_moves_no_earlier_decision(BacktestStrategy strategy)
    {
        Scenario scenario = Cases.Coarse("Economics:DiscountRatePerYear=0.05");
        BacktestOptions ageing = new() { From = Market.From, CapacityLoss = 0.07 };
        (double[] prices, double[] forecast, double[] other) =
            (Market.Prices(40), Market.Prices(40, noise: 25), Market.Prices(45, 3, 400));
        IReadOnlyList<ScheduleStep> before = Market.Run(strategy, prices, ageing, scenario, forecast).Steps;

        foreach (int cut in strategy == BacktestStrategy.DayAhead ? [Midnight] : new[] { Midnight - 9, Midnight - 4, Midnight })
        {
            double[] newPrices = [.. prices[..cut], .. other[cut..]],
                newForecast = [.. forecast[..Midnight], .. other[Midnight..]];
            IReadOnlyList<ScheduleStep> after = Market.Run(strategy, newPrices, ageing, scenario, newForecast).Steps;

            int earlier = 2 * (cut - (20 * 24));
            Assert.Equal(before.Take(earlier), after.Take(earlier));
            Assert.NotEqual(
                before.Select(step => step.GridKilowatts), after.Take(before.Count).Select(step => step.GridKilowatts));
        }
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void A_controller_sees_what_its_strategy_grants_also_when_the_clocks_change(BacktestStrategy strategy)
    {
        (double[] prices, double[] forecast) = (Market.Prices(250), Market.Prices(250, seed: 5));
        Dictionary<DateTime, int> hoursOfDay = [];

        Market.Run(strategy, prices, Market.Held with { Controller = Watch }, forecast: forecast);

        Assert.Equal((23, 24, 25), (hoursOfDay[new(2024, 3, 31)], hoursOfDay[new(2024, 4, 1)], hoursOfDay[new(2024, 10, 27)]));

        IController Watch(KnownPrices known)
        {
            Assert.Equal(prices[..(20 * 24)], known.Prices.ToArray());
            return new Rule(now =>
            {
                int endOfDay = Enumerable.Range(known.Now, 26)
                    .First(step => step == prices.Length || known.TimeAt(step).Date > now.Time.Date);
                Assert.Equal((now.Time, now.PricePerMegawattHour), (known.TimeAt(known.Now), known.Prices[known.Now]));
                int priceCount = strategy == BacktestStrategy.DayAhead ? endOfDay : known.Now + 1;
                int forecastCount = strategy == BacktestStrategy.Forecast ? endOfDay : 0;
                Assert.True(known.Prices.SequenceEqual(prices.AsSpan(0, priceCount)));
                Assert.True(known.Forecast.SequenceEqual(forecast.AsSpan(0, forecastCount)));
                hoursOfDay[now.Time.Date] = hoursOfDay.GetValueOrDefault(now.Time.Date) + 1;
                return 0;
            });
        }
    }

    [Fact]
    public void A_forecast_that_starts_later_is_matched_by_its_time()
    {
        double[] prices = Market.Prices(30);
        PriceSeries series = Market.Series(prices), late = series.Between(Market.From.AddDays(1), null);

        BacktestResult result = new Backtester(Cases.Coarse()).Run(
            series,
            Market.Held with
            {
                Strategy = BacktestStrategy.Forecast,
                Forecast = late,
            });

        result.AssertWarns("forecast is missing in 48 ");
        result.AssertWarns("idled for its first 144 steps");
        Assert.InRange(
            result.Steps.Skip(144).Sum(step => step.Revenue) / result.Foresight.Steps.Skip(144).Sum(step => step.Revenue),
            0.85,
            2);
    }
}
