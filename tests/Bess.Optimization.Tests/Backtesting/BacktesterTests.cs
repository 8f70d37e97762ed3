using Bess.Optimization.Electrical;

namespace Bess.Optimization.Tests;

public sealed class BacktesterTests
{
    [SeededProperty(MaxTest = 24)]
    public void Every_strategy_keeps_the_limits_and_its_books_add_up(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.RandomCoarse(random);
        BacktestOptions options = random.Pick(Market.Held, new BacktestOptions { From = Market.From, CapacityLoss = 0.074 });

        BacktestResult result =
            Market.Run(random.Pick(Enum.GetValues<BacktestStrategy>()), Market.Prices(30, seed), options, scenario);

        double loss = options.CapacityLoss;
        foreach ((ScheduleStep step, ScheduleStep next) in result.Steps.Zip(result.Steps.Skip(1)))
        {
            Enumeration battery = new(scenario, loss);
            Assert.True(battery.Allows(step.StateOfCharge, next.StateOfCharge));
            Assert.Equal(battery.Kilowatts(step.StateOfCharge, next.StateOfCharge), step.GridKilowatts, 1e-9);
            Assert.Equal(battery.Revenue(step.PricePerMegawattHour, step.GridKilowatts), step.Revenue, 1e-9);
            Close.Relative(battery.Wear(step.StateOfCharge, next.StateOfCharge), step.CapacityLost, 1e-3);
            loss += options.HoldHealth ? 0 : step.CapacityLost;
        }

        Assert.Equal(scenario.Battery.MinStateOfCharge, result.Steps[0].StateOfCharge);
        Assert.Equal(result.Steps.Sum(step => step.Revenue), result.Revenue);
        Assert.Equal(result.Steps.Sum(step => step.CapacityLost), result.CapacityLost);
        Assert.Equal(result.Steps.Select(step => step.Time), result.Foresight.Steps.Select(step => step.Time));
        Assert.InRange(result.Capture!.Value, 0.6, 1.01);
    }

    [Fact]
    public void A_charge_taper_binds_the_strategy_and_foresight()
    {
        EquivalentCircuit circuit = new();
        PlugIns taper = new()
        {
            Circuit = new Circuit(circuit.DcKilowatts, move => move.NextStateOfCharge <= 0.7 + 1e-9 || move.CRate <= 0.2 + 1e-9),
        };

        BacktestResult result = new Backtester(Cases.Coarse(), taper).Run(Market.Series(Market.Prices(30)), Market.Held);

        foreach (IReadOnlyList<ScheduleStep> steps in new[] { result.Steps, result.Foresight.Steps })
        {
            double steepest = steps.Zip(steps.Skip(1))
                .Where(pair => pair.Second.StateOfCharge > 0.701)
                .Max(pair => pair.Second.StateOfCharge - pair.First.StateOfCharge);
            Assert.Equal(0.1, steepest, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void The_battery_idles_through_missing_prices_and_they_are_reported(BacktestStrategy strategy)
    {
        double[] prices = Market.Prices(30);
        prices.AsSpan((24 * 24) + 11, 30).Fill(double.NaN);
        prices[100] = prices[^1] = double.NaN;

        BacktestResult result = Market.Run(strategy, prices);

        Assert.Equal(31, result.MissingCount);
        Assert.All(
            result.Steps.Concat(result.Foresight.Steps).Where(step => double.IsNaN(step.PricePerMegawattHour)),
            step => Assert.True(step is { GridKilowatts: 0, Revenue: 0, CapacityLost: > 0 }));
        Assert.InRange(result.Capture!.Value, 0.8, 1);
        result.AssertWarns("2024-03-25 11:00");
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void A_battery_is_run_from_new_until_its_end_of_life(BacktestStrategy strategy)
    {
        Scenario scenario = Cases.Coarse("Resolution:StepMinutes=60 Degradation:EndOfLifeCapacityLoss=0.02");

        BacktestResult result = Market.Run(strategy, Market.Prices(200), new() { From = Market.From }, scenario);

        Assert.True(result.ReachedEndOfLife);
        Assert.InRange(0.02, result.CapacityLost - result.Steps[^1].CapacityLost, result.CapacityLost);
        Assert.Equal(result.Steps.Count, result.Foresight.Steps.Count);
        Assert.InRange(result.Capture!.Value, 0.5, 1);
        result.AssertWarns("end of life");
    }

    [Theory]
    [InlineData(40, "2024-03-11", "2024-04-10")]
    [InlineData(600, "2025-03-01", "2025-10-22")]
    public void Without_dates_the_first_prices_are_history(int days, string from, string to)
    {
        BacktestOptions used =
            Market.Run(BacktestStrategy.Rolling, Market.Prices(days), new() { Controller = _ => new Rule(_ => 0) }).Options;

        Assert.Equal((from, to), ($"{used.From:O}", $"{used.To:O}"));
    }

    [Fact]
    public void Both_dates_are_included_and_dates_beyond_the_prices_are_reported()
    {
        double[] prices = Market.Prices(40);

        BacktestResult Run(DateOnly from, DateOnly to) =>
            Market.Run(BacktestStrategy.Rolling, prices, Market.Held with { From = from, To = to });

        Assert.Equal(24 + 23, Run(new(2024, 3, 30), new(2024, 3, 31)).Steps.Count);
        Run(Market.From, new(2024, 12, 31)).AssertWarns("cover only 2024-03-21 to 2024-04-10");
    }

    [Fact]
    public void Progress_rises_to_1_and_a_run_can_be_cancelled()
    {
        (Backtester backtester, PriceSeries prices) = (new(Cases.Coarse()), Market.Series(Market.Prices(40)));
        using CancellationTokenSource source = new();
        ProgressLog log = new();

        backtester.Run(prices, Market.Held, log);

        Assert.Equal(log.Shares.Order(), log.Shares);
        Assert.True(log.Shares is [0, _, .., 1]);
        Assert.Throws<OperationCanceledException>(() =>
            backtester.Run(prices, Market.Held, new ProgressLog(_ => source.Cancel()), source.Token));
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        (Backtester backtester, PriceSeries prices) = (new(Cases.Coarse()), Market.Series(Market.Prices(30)));
        Says(new() { HoldHealth = true }, "infinite");
        Says(new() { CapacityLoss = 15, ValuePerCapacityLoss = double.NaN }, "EndOfLifeCapacityLoss", "value per capacity loss");
        Says(new() { Strategy = BacktestStrategy.Forecast }, "needs a forecast");
        Says(new() { Strategy = BacktestStrategy.Forecast, Forecast = Market.Series([1, 2]) }, "forecast has no price");
        Says(new() { Strategy = BacktestStrategy.Fixed, From = new(2024, 3, 1) }, "cannot be fitted", "Start later");
        Says(new() { From = new(2025, 1, 1) }, "no price", "2024-03-30");
        Says(new() { From = new(2024, 3, 20), To = new(2024, 3, 10) }, "earlier one first");
        Says(new() { Controller = _ => new Rule(_ => double.NaN) }, "Rule asked for");
        Says(new() { Controller = _ => Cases.Paper.Policy }, "StepMinutes");

        void Says(BacktestOptions options, params string[] words) => Refusal.Says(() => backtester.Run(prices, options), words);
    }
}
