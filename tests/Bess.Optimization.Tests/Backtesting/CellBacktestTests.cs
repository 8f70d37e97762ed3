namespace Bess.Optimization.Tests;

public sealed class CellBacktestTests
{
    private const string Hourly = "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=11";

    [Theory]
    [InlineData(BacktestStrategy.Fixed, "LfpSony3Ah", 0, 0)]
    [InlineData(BacktestStrategy.Rolling, "NmcPouch50Ah", 0, 0)]
    [InlineData(BacktestStrategy.DayAhead, "LfpPrismatic250Ah", 0.1, 0.02)]
    [InlineData(BacktestStrategy.Forecast, "NcaPanasonic3Ah", 0.1, 0.1)]
    public void The_capacity_lost_is_what_rainflow_says_of_the_schedule(
        BacktestStrategy strategy, string cell, double capacityLoss, double calendarLoss)
    {
        Scenario scenario = Cases.Coarse($"{Hourly} Cell:Model={cell} Economics:DiscountRatePerYear=0.08");
        scenario.Cell.Celsius = [20, 20, 22, 30, 30, 30, 30, 30, 25, 25, 20, 20];
        BacktestOptions options = new() { From = Market.From, CapacityLoss = capacityLoss, CalendarLoss = calendarLoss };

        BacktestResult result = Market.Run(strategy, Market.Prices(45), options, scenario);

        WearResult wear = new WearAssessor(scenario).Assess(
            WearAssessor.SamplesOf(result.Steps),
            new() { CalendarLoss = calendarLoss, CyclingLoss = capacityLoss - calendarLoss });
        Close.Relative(wear.CapacityLoss, result.CapacityLost - result.Steps[^1].CapacityLost, 1e-9);
        Assert.True(wear.Cycles > 10);
        Assert.InRange(result.Capture!.Value, 0.3, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Following_foresight_again_and_again_brings_a_cells_capture_to_1_and_never_beyond(bool holdHealth)
    {
        Scenario scenario = Cases.Coarse($"{Hourly} Cell:Model=LfpSony3Ah");
        BacktestOptions options = Market.Held with { HoldHealth = holdHealth, CalendarLoss = 0.06 };
        double[] prices = Market.Prices(40);
        BacktestResult result = Market.Run(BacktestStrategy.Rolling, prices, options, scenario);
        Assert.InRange(result.Capture!.Value, 0.5, 0.97);

        for (int round = 0; round < 3; round++)
        {
            Queue<double> targets = new([.. result.Foresight.Steps.Skip(1).Select(step => step.StateOfCharge), 0]);
            options = options with { Controller = _ => new Rule(_ => targets.Dequeue()) };
            result = Market.Run(BacktestStrategy.Rolling, prices, options, scenario);
            Assert.InRange(result.Capture!.Value, 0.99, holdHealth ? 1 + 1e-9 : 1.001);
        }
    }

    [Fact]
    public void Without_a_calendar_loss_the_split_is_that_of_a_solve_on_the_history()
    {
        Scenario scenario = Cases.Coarse($"{Hourly} Cell:Model=LfpSony3Ah"), fitted = scenario.With();
        double[] prices = Market.Prices(25);
        fitted.FitPrices(Market.Series(prices[..(20 * 24)]));
        double calendar = fitted.Solve().Policy.ExpectedLosses(0.15).Calendar;

        double Lost(double? calendarLoss) => Market.Run(
            BacktestStrategy.DayAhead, prices, Market.Held with { CalendarLoss = calendarLoss }, scenario).CapacityLost;

        Assert.Equal(Lost(calendar), Lost(null), 1e-12);
        Assert.NotEqual(Lost(calendar / 2), Lost(null), 1e-6);
        Market.Run(BacktestStrategy.DayAhead, prices, Market.Held, scenario).AssertWarns("a solve on the history");
        Refusal.Says(() => Lost(0.2), "calendar loss");
    }

    /// <summary>
    /// A cell's loss starts as a square root, so at today's slope a first cycle would cost more than it can earn.
    /// </summary>
    [Fact]
    public void A_new_cell_trades_as_much_as_one_in_mid_life()
    {
        Scenario scenario = Cases.Coarse($"{Hourly} Resolution:HealthSlices=30 Cell:Model=LfpSony3Ah");

        double Revenue(double loss) => Market.Run(
            BacktestStrategy.DayAhead,
            Market.Prices(40),
            new() { From = Market.From, CapacityLoss = loss, CalendarLoss = loss / 2 },
            scenario).Revenue / (1 - loss);

        Close.Relative(Revenue(0.1), Revenue(0), 0.1);
    }

    /// <summary>
    /// The prismatic cell hardly ages while empty, so only the project's end makes it trade without a discount.
    /// </summary>
    [Theory]
    [InlineData("Cell:Model=LfpPrismatic250Ah")]
    [InlineData("Cell:Model=LfpPrismatic250Ah Appraisal:Years=8")]
    [InlineData("Cell:Model=NmcPouch50Ah Economics:DiscountRatePerYear=0.08")]
    public void A_new_cell_trades_as_an_appraisal_of_the_same_prices_does_and_captures_most(string settings)
    {
        Scenario scenario = Cases.Coarse($"{Hourly} Resolution:HealthSlices=20 Battery:MaxChargeCRate=0.5 {settings}");
        double[] month = Market.Prices(20, noise: 60);
        PriceSeries prices = new(Cases.Monday, TimeSpan.FromHours(1), [.. month, .. month], TimeZoneInfo.Utc);
        DateOnly from = DateOnly.FromDateTime(Cases.Monday.DateTime).AddDays(20);

        BacktestResult result = new Backtester(scenario).Run(prices, new() { From = from, Strategy = BacktestStrategy.DayAhead });

        // These trades all pay about alike, so the margin on the price of wear stops more of them than on real prices.
        AppraisalResult appraisal = new Appraiser(scenario).Run(prices.Between(from, null));
        Close.Relative(appraisal.Steps.Take(month.Length).Sum(step => step.Revenue), result.Revenue, 0.2);
        Assert.InRange(result.Capture!.Value, 0.75, 1);
        Assert.InRange(result.Foresight.Revenue / result.Revenue, 0.5, 2);
    }

    [Theory]
    [MemberData(nameof(Market.Strategies), MemberType = typeof(Market))]
    public void The_grid_rating_is_reached_and_standby_and_self_discharge_are_paid_also_by_foresight(BacktestStrategy strategy)
    {
        Scenario scenario = Cases.Coarse(
            $"{Hourly} Datasheet:EnergyKilowattHours=1000 Datasheet:PowerKilowatts=500 Datasheet:GridKilowatts=333"
            + " Battery:StandbyKilowatts=3 Battery:SelfDischargePerDay=0.024");
        BacktestOptions options = new() { From = Market.From, CapacityLoss = 0.14, ValuePerCapacityLoss = 1e4 };

        BacktestResult result = Market.Run(strategy, Market.Prices(30), options, scenario);

        foreach (IReadOnlyList<ScheduleStep> steps in new[] { result.Steps, result.Foresight.Steps })
        {
            Assert.Equal(333, steps.Max(step => step.GridKilowatts), 1e-6);
            Assert.Equal(-333, steps.Min(step => step.GridKilowatts), 1e-6);
            ScheduleStep[] idle =
                [.. steps.Where((step, at) => steps.ElementAtOrDefault(at + 1).StateOfCharge == step.StateOfCharge)];
            Assert.NotEmpty(idle[..^1]);
            Assert.All(idle[..^1], step => Assert.Equal(3 + (0.86 * step.StateOfCharge), step.GridKilowatts, 0.02));
        }

        Assert.InRange(result.ProfitCapture!.Value, 0.6, 1.001);
    }
}
