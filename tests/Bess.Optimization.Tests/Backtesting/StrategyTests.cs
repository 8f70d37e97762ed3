namespace Bess.Optimization.Tests;

public sealed class StrategyTests
{
    public static TheoryData<BacktestStrategy> Adaptive =>
        [BacktestStrategy.Rolling, BacktestStrategy.DayAhead, BacktestStrategy.Forecast];

    [Fact]
    public void Knowing_the_day_or_a_good_forecast_of_it_captures_more()
    {
        double[] prices = Market.Prices(90, noise: 80);

        double[] captures = [.. new[] { BacktestStrategy.Rolling, BacktestStrategy.Forecast, BacktestStrategy.DayAhead }
            .Select(strategy => Market.Run(strategy, prices).Capture!.Value)];

        Assert.True(captures is [> 0.65 and < 0.85, > 0.9 and <= 1, > 0.9 and <= 1], string.Join(' ', captures));
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void Prices_that_repeat_exactly_are_learnt(BacktestStrategy strategy) =>
        Assert.InRange(Market.Run(strategy, Market.Prices(90, noise: 0)).Capture!.Value, 0.98, 1 + 1e-12);

    /// <summary>Nearly all wear is then that of the one trade, so a price of wear a little too high would stop it.</summary>
    [Fact]
    public void A_tariff_is_traded_by_a_battery_that_hardly_ages_at_rest()
    {
        Scenario scenario = Cases.Coarse(
            "Resolution:StepMinutes=60 Datasheet:EnergyKilowattHours=100 Datasheet:PowerKilowatts=100"
            + " Datasheet:CycleLife=1000 Datasheet:CalendarLifeYears=100");
        double[] prices = [.. Enumerable.Range(0, 30 * 24).Select(hour => hour % 24 < 12 ? 20.0 : 200)];

        Assert.InRange(Market.Run(BacktestStrategy.DayAhead, prices, scenario: scenario).Capture!.Value, 0.95, 1);
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void A_strategy_recovers_from_flat_prices_drift_spikes_and_long_gaps(BacktestStrategy strategy)
    {
        double[] prices = Market.Prices(150);
        prices.AsSpan(0, 25 * 24).Clear();
        prices.AsSpan(30 * 24, 20 * 24).Fill(double.NaN);
        for (int hour = 0; hour < 5 * 24; hour++)
        {
            prices[(25 * 24) + hour] = hour;
        }

        (prices[55 * 24], prices[56 * 24]) = (3000, -500);

        BacktestResult result = Market.Run(strategy, prices);

        // The spike keeps wear dear for a year, so the strategy takes only the better of the last month's trades.
        (double revenue, double lost) = Schedule.Totals([.. result.Steps.TakeLast(30 * 24)]);
        (double bestRevenue, double bestLost) = Schedule.Totals([.. result.Foresight.Steps.TakeLast(30 * 24)]);
        Assert.InRange(revenue / lost / (bestRevenue / bestLost), 0.8, 1.1);
        Assert.InRange(revenue / bestRevenue, 0.4, 2);
    }

    [Theory]
    [MemberData(nameof(Adaptive))]
    public void Without_history_a_strategy_learns_as_it_goes_and_says_so(BacktestStrategy strategy)
    {
        BacktestResult result = Market.Run(strategy, Market.Prices(30), Market.Held with { From = new(2024, 3, 1) });

        Assert.Equal(strategy != BacktestStrategy.DayAhead, result.Steps.Take(47).All(step => step.GridKilowatts == 0));
        Assert.InRange(result.Capture!.Value, 0.8, 1);
        result.AssertWarns("A year of history");
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void The_dearer_the_wear_the_less_is_used(BacktestStrategy strategy)
    {
        double[] prices = Market.Prices(30);

        BacktestResult[] results = [.. new[] { 0, 1e5, 1e9 }.Select(ratio =>
            Market.Run(strategy, prices, Market.Held with { ValuePerCapacityLoss = ratio }))];

        Assert.True(results[0].CapacityLost > results[1].CapacityLost && results[1].CapacityLost > results[2].CapacityLost);
        Assert.Equal(0, results[2].Revenue);
    }

    [Theory]
    [InlineData(BacktestStrategy.Fixed, "Economics:DiscountRatePerYear=0.5")]
    [InlineData(BacktestStrategy.Rolling, "Economics:DiscountRatePerYear=0.5")]
    [InlineData(BacktestStrategy.DayAhead, "Economics:DiscountRatePerYear=0.5")]
    [InlineData(BacktestStrategy.DayAhead, "Economics:FixedCostPerYear=4000")]
    public void When_time_costs_money_the_battery_earns_sooner(BacktestStrategy strategy, string setting)
    {
        double[] prices = Market.Prices(40);

        BacktestResult patient = Market.Run(strategy, prices, scenario: Cases.Coarse());
        BacktestResult hurried = Market.Run(strategy, prices, scenario: Cases.Coarse(setting));

        Assert.True(hurried.Revenue > patient.Revenue && hurried.CapacityLost > patient.CapacityLost);
    }

    [Fact]
    public void A_battery_that_cannot_cover_its_costs_is_retired_once_all_seasons_are_known()
    {
        Scenario scenario = Cases.Coarse("Resolution:StepMinutes=60 Economics:FixedCostPerYear=50000");

        BacktestResult result = Market.Run(
            BacktestStrategy.DayAhead, Market.Prices(400), new() { From = new(2025, 1, 1), CapacityLoss = 0.1 }, scenario);

        Assert.True(result.ReachedEndOfLife);
        Assert.InRange((result.Steps[^1].Time - Market.Series([0]).Start).TotalDays, 329, 345);
        result.AssertWarns("retired");
        Refusal.Says(() => Market.Run(BacktestStrategy.Fixed, Market.Prices(30), scenario: scenario), "retires the battery");
    }

    [Fact]
    public void The_fixed_strategy_is_the_policy_of_the_history_also_at_that_policys_price_of_wear()
    {
        double[] prices = Market.Prices(40);
        Scenario fitted = Cases.Coarse("Resolution:StepMinutes=60");
        fitted.FitPrices(Market.Series(prices[..(20 * 24)]));
        Policy policy = fitted.Solve().Policy;
        BacktestOptions options = Market.Held with { CapacityLoss = 0.1875 };

        double revenue = Market.Run(BacktestStrategy.Rolling, prices, options with { Controller = _ => policy }).Revenue;

        Assert.Equal(revenue, Market.Run(BacktestStrategy.Fixed, prices, options).Revenue);
        options = options with { ValuePerCapacityLoss = policy.ValuePerCapacityLoss(0.1875) };
        Assert.Equal(revenue, Market.Run(BacktestStrategy.Fixed, prices, options).Revenue, 1e-6);
    }
}
