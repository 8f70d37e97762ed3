namespace Bess.Optimization.Tests;

public sealed class ForesightTests
{
    [SeededProperty(MaxTest = 40)]
    public void No_schedule_earns_more_per_capacity_lost(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Enumeration.RandomScenario(random);
        double[] prices = Enumeration.RandomPrices(random);

        Foresight foresight = Market.Run(BacktestStrategy.DayAhead, prices, Market.Held with { From = null }, scenario).Foresight;

        double best = new Enumeration(scenario, 0.15).Schedules(prices, 0).Max(schedule => schedule.Revenue / schedule.Wear);
        Assert.Equal(best, foresight.Revenue / foresight.CapacityLost, 1e-6);
    }

    [SeededProperty(MaxTest = 20)]
    public void No_schedule_makes_more_profit_at_the_users_price_of_wear(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Enumeration.RandomScenario(random);
        double[] prices = Enumeration.RandomPrices(random);
        double ratio = random.Pick(0, 2e4, 1e5);

        BacktestResult result = Market.Run(
            BacktestStrategy.DayAhead, prices, Market.Held with { From = null, ValuePerCapacityLoss = ratio }, scenario);

        double best = new Enumeration(scenario, 0.15).Schedules(prices, 0).Max(run => run.Revenue - (ratio * run.Wear));
        Assert.Equal(best, result.Foresight.GreatestProfit!.Value, 1e-9);
        Assert.Equal(result.Revenue - (ratio * result.CapacityLost), result.Profit);
        Assert.Equal(best > 1e-9, result.ProfitCapture is <= 1 + 1e-9);
    }

    [Theory]
    [InlineData(true, 0.15, 1 - 1e-12, 1 + 1e-12)]
    [InlineData(false, 0.15, 0.999, 1.001)]
    [InlineData(false, 0, 0.99, 1.001)]
    public void Repeating_the_moves_of_foresight_captures_everything(
        bool holdHealth, double capacityLoss, double least, double most)
    {
        double[] prices = Market.Prices(120);
        BacktestOptions options = Market.Held with { HoldHealth = holdHealth, CapacityLoss = capacityLoss };
        IReadOnlyList<ScheduleStep> best = Market.Run(BacktestStrategy.DayAhead, prices, options).Foresight.Steps;
        Queue<double> targets = new([.. best.Skip(1).Select(step => step.StateOfCharge), 0]);

        BacktestResult result =
            Market.Run(BacktestStrategy.Rolling, prices, options with { Controller = _ => new Rule(_ => targets.Dequeue()) });

        Assert.InRange(result.Capture!.Value, least, most);
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void Where_no_trade_pays_there_is_no_capture(BacktestStrategy strategy)
    {
        BacktestResult result =
            Market.Run(strategy, Market.Prices(25), scenario: Cases.Coarse("Economics:BuyFeePerMegawattHour=1000"));

        Assert.Equal((0, 0, null), (result.Revenue, result.Foresight.Revenue, result.Capture));
        result.AssertWarns("no capture");
    }

    [SharedPricesTheory]
    [InlineData(2020, 1329.0346, 0.04266641, 0.54, 0.81)]
    [InlineData(2024, 4914.2551, 0.04158358, 0.58, 0.85)]
    public void German_years_give_the_reference_foresight_and_the_documented_captures(
        int year, double revenue, double capacityLost, double fixedCapture, double leastRolling)
    {
        PriceSeries prices = GermanPrices.Hourly;
        Backtester backtester = new(Cases.PaperWith("Resolution:StepMinutes=60"));
        BacktestOptions options =
            Market.Held with { From = new(year, 1, 1), To = new(year, 12, 31), Strategy = BacktestStrategy.DayAhead };

        BacktestResult dayAhead = backtester.Run(prices, options);

        Assert.Equal(revenue, dayAhead.Foresight.Revenue, 5e-5);
        Assert.Equal(capacityLost, dayAhead.Foresight.CapacityLost, 5e-9);
        Assert.InRange(dayAhead.Capture!.Value, 0.98, 1);
        Assert.InRange(Capture(options with { Strategy = BacktestStrategy.Rolling }), leastRolling, 1);
        Assert.Equal(fixedCapture, Capture(options with { Strategy = BacktestStrategy.Fixed }), 0.01);
        Assert.InRange(Capture(options with { ValuePerCapacityLoss = 0 }), 0.6, 0.75);

        double Capture(BacktestOptions other) => backtester.Run(prices, other).Capture!.Value;
    }
}
