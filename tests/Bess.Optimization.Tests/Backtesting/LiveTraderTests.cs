namespace Bess.Optimization.Tests;

public sealed class LiveTraderTests
{
    private const string Cell = "Cell:Model=NmcPouch50Ah Economics:DiscountRatePerYear=0.08";

    /// <summary>Half hours in which the clocks go forward.</summary>
    private static readonly PriceSeries Prices = HalfHours(Market.Prices(68, noise: 50));

    private static readonly PriceSeries Forecast = HalfHours(Market.Prices(68, noise: 40));

    [Theory]
    [InlineData(BacktestStrategy.Rolling, "")]
    [InlineData(BacktestStrategy.DayAhead, "Economics:DiscountRatePerYear=0.08")]
    [InlineData(BacktestStrategy.Forecast, "Inverter:RatedGridKilowatts=75")]
    public void A_trader_that_is_started_at_any_step_does_what_the_backtest_did(BacktestStrategy strategy, string settings)
    {
        Scenario scenario = Cases.Coarse(settings);
        PriceSeries? forecast = strategy == BacktestStrategy.Forecast ? Forecast : null;
        BacktestOptions options = new() { From = Market.From, Strategy = strategy, Forecast = forecast, CapacityLoss = 0.0745 };
        IReadOnlyList<ScheduleStep> steps = new Backtester(scenario).Run(Prices, options).Steps;
        int first = Prices.Prices.Length - steps.Count;

        foreach (int restart in new[] { 0, 333, 560 })
        {
            // The day's later prices are in the history for every strategy, and only the one that knows the day may use them.
            PriceSeries history = Prices.Between(null, DateOnly.FromDateTime(steps[restart].Time.DateTime));
            using LiveTrader trader = new(history, scenario, new() { Strategy = strategy, Forecast = forecast });
            double loss = steps.Take(restart).Aggregate(options.CapacityLoss, (sum, step) => sum + step.CapacityLost);
            for (int step = restart, given = history.Prices.Length; step + 1 < steps.Count; loss += steps[step++].CapacityLost)
            {
                for (;
                    given < Math.Min(Prices.Prices.Length, first + step + (strategy == BacktestStrategy.DayAhead ? 50 : 1));
                    given++)
                {
                    trader.Add(Prices.TimeAt(given), Prices.Prices[given]);
                }

                Decision decision = trader.Decide(steps[step].Time, steps[step].StateOfCharge, loss);

                Assert.Equal(steps[step + 1].StateOfCharge, decision.NextStateOfCharge, 1e-12);
                Assert.Equal(steps[step].GridKilowatts, decision.GridKilowatts, 1e-9);
            }
        }
    }

    [Theory]
    [InlineData("", BacktestStrategy.Rolling)]
    [InlineData(Cell, BacktestStrategy.Rolling)]
    [InlineData("", BacktestStrategy.Forecast)]
    public void Bids_before_a_price_is_known_are_what_it_then_decides_and_change_nothing(
        string settings, BacktestStrategy strategy)
    {
        PriceSeries history = Prices.Between(null, Market.From);
        TraderOptions options = new() { Strategy = strategy, Forecast = strategy == BacktestStrategy.Forecast ? Forecast : null };
        Scenario scenario = Cases.Coarse(settings);
        using LiveTrader bidder = new(history, scenario, options), other = new(history, scenario, options);
        HashSet<int> directions = [];
        for (int step = history.Prices.Length, end = step + 96; step < end; step++)
        {
            (DateTimeOffset time, double price) = (Prices.TimeAt(step), Math.Round(Prices.Prices[step], 2));
            BidCurve bids = bidder.Bids(time, 0.5, 0.1, 0.03);
            bidder.Add(time, price);
            other.Add(time, price);

            Decision decision = bidder.Decide(time, 0.5, 0.1, 0.03);

            Assert.Equal(other.Decide(time, 0.5, 0.1, 0.03), decision);
            Assert.True(bids.ChargeBelow < bids.DischargeAbove);
            if (time.Minute != 0 && bids.IsOptimal)
            {
                Assert.Equal(decision.GridKilowatts, bids.GridKilowattsAt(price));
                directions.Add(Math.Sign(decision.GridKilowatts));
            }
        }

        Assert.Equal(3, directions.Count);
    }

    /// <summary>A flat forecast alone gives no reason to hold energy that costs a little more than the usual price.</summary>
    [Fact]
    public void It_keeps_energy_in_hand_for_spikes_that_no_forecast_can_time()
    {
        Random random = new(3);
        double[] prices =
            [.. Enumerable.Range(0, 200 * 24).Select(_ => random.NextDouble() < 0.02 ? 2000 : 50 + random.NextDouble())];
        BacktestOptions options = Market.Held with { From = new(2024, 7, 1), ValuePerCapacityLoss = 1e5 };

        BacktestResult result = Market.Run(BacktestStrategy.Rolling, prices, options);

        Assert.InRange(result.ProfitCapture!.Value, 0.9, 1);
    }

    [Fact]
    public void It_idles_in_a_gap_and_until_it_has_two_days_to_learn_from()
    {
        using LiveTrader young = new(Prices.Between(null, new(2024, 3, 1)), Cases.Coarse());
        using LiveTrader trader = new(Prices, Cases.Coarse("Battery:StandbyKilowatts=2"));
        DateTimeOffset later = Prices.TimeAt(Prices.Prices.Length + 3);
        young.Add(Prices.TimeAt(48), 5000);
        trader.Add(later, 5000);

        Assert.Equal(new(0, 0.5), young.Decide(Prices.TimeAt(48), 0.5, 0.1));
        Assert.Contains("1 day to learn from", Assert.Single(young.Warnings), StringComparison.Ordinal);
        Assert.Equal(new(2, 0.5), trader.Decide(later - trader.Step, 0.5, 0.1));
        Assert.Equal(0, trader.Decide(later, 0.5, 0.1).NextStateOfCharge);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause_and_the_trader_goes_on()
    {
        using LiveTrader trader = new(Prices, Cases.Coarse());
        DateTimeOffset next = Prices.TimeAt(Prices.Prices.Length), last = next - trader.Step;
        Decision before = trader.Decide(last, 0.5, 0.1);

        Refuses(() => trader.Add(last, 1), "too late");
        Refuses(() => trader.Add(next, double.PositiveInfinity), "NaN for a gap");
        Refuses(() => trader.Add(Prices.Start.AddDays(-1), 1), "start of the history");
        Refuses(() => trader.AddForecast(next, 1), "forecast strategy");
        Refusal.Says(() => trader.Decide(next, 0.5, 0.1), "Add the price first");
        Refusal.Says(() => trader.Bids(next + trader.Step, 0.5, 0.1), "Add the price first");
        Refusal.Says(() => trader.Decide(last.AddDays(-1), 0.5, 0.1), "cannot go back");
        Refusal.Says(() => trader.Decide(last, 50, 0.4), "state of charge", "EndOfLifeCapacityLoss");
        Refusal.Says(() => trader.Decide(last, 0.5, 0.1, 0.2), "calendar loss");
        Refusal.Says(() => new LiveTrader(Prices, options: new() { Strategy = BacktestStrategy.Fixed }), "policy");
        Refusal.Says(() => new LiveTrader(Prices, options: new() { Strategy = BacktestStrategy.Forecast }), "needs a forecast");
        Refusal.Says(() => new LiveTrader(Prices, Cases.Coarse("Site:MaxImportKilowatts=50")), "energy alone");
        Refusal.Says(() => new Backtester(Cases.Coarse("Site:MaxImportKilowatts=50")), "energy alone");
        Assert.Equal(before, trader.Decide(last, 0.5, 0.1));
    }

    private static PriceSeries HalfHours(double[] prices) =>
        new(Market.Series(prices).Start, TimeSpan.FromMinutes(30), prices, Market.Berlin);

    private static void Refuses(Action call, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(call).Message, StringComparison.Ordinal);
}
