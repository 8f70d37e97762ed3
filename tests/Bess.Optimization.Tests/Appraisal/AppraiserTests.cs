using static Bess.Optimization.Tests.Projects;

namespace Bess.Optimization.Tests;

public class AppraiserTests
{
    private const string Shrinking = "Appraisal:PriceScaleByYear=[1,0.9,0.8,0.7,0.6,0.55,0.5]";

    private static readonly PriceSeries Prices = Wavy(days: 91);

    [Theory]
    [InlineData(ShortLived)]
    [InlineData($"{ShortLived} Cell:Celsius=[5,5,10,15,20,25,30,30,25,20,10,5] Battery:StandbyKilowatts=0.2")]
    [InlineData("Resolution:StateOfChargePoints=21 Appraisal:Years=2 Economics:DiscountRatePerYear=0.08")]
    public void Every_figure_is_what_the_schedule_earns_and_wears(string settings)
    {
        settings += " Economics:BuyFeePerMegawattHour=3 Economics:FixedCostPerYear=100 Economics:SalvageValue=500";
        AppraisalResult result = Appraise($"{settings} Appraisal:PriceScaleByYear=[1,0.8]", Prices);

        double value = 500 * Math.Pow(1.08, -result.LifetimeYears), revenue = 0;
        foreach ((int hour, ScheduleStep step) in result.Steps.Index())
        {
            double price = Prices.Prices[hour % Prices.Prices.Length] * (hour < 8766 ? 1 : 0.8);
            double earned = -step.GridKilowatts / 1000 * (price + (step.GridKilowatts > 0 ? 3 : 0));
            Assert.Equal(earned, step.Revenue, 1e-9);
            revenue += earned;
            value += (earned - (100.0 / 8766)) * Math.Pow(1.08, -(hour + 0.5) / 8766);
        }

        // The schedule does not show where its last step ends.
        WearResult wear = new WearAssessor(Cases.PaperWith(settings)).Assess(WearAssessor.SamplesOf(result.Steps));
        Close.Relative(value, result.NetPresentValue, 1e-9);
        Close.Relative(revenue, result.LifetimeRevenue, 1e-9);
        Close.Relative(wear.CapacityLoss, result.CapacityLoss - result.Steps[^1].CapacityLost, 1e-6);
        Close.Relative(wear.CalendarLoss, result.Years[^1].CalendarLoss, 1e-3);
        Close.Relative(wear.Cycles, result.Years.Sum(year => year.Cycles), 5e-3);
    }

    [Fact]
    public void Computed_wear_beats_every_flat_cost_and_the_comparison_finds_the_best_of_those()
    {
        AppraisalResult result = Appraise(ShortLived, Prices, new() { Compare = true });
        double[] flats = [.. Enumerable.Range(0, 9).Select(step =>
            Appraise(ShortLived, Prices, new() { WearCostPerMegawattHour = 8 * step }).NetPresentValue)];

        Assert.NotNull(result.Comparison);
        Assert.Equal(flats[0], result.Comparison.NoWearCost.NetPresentValue);
        Close.Relative(flats.Max(), result.Comparison.BestFlatWearCost.NetPresentValue, 0.01);
        Assert.True(result.NetPresentValue > 1.02 * flats.Max());
    }

    [Fact]
    public void Wear_that_goes_with_throughput_is_priced_at_the_last_spread_worth_taking()
    {
        // Life has 1,000 cycles. Each day has a spread of 100 and one of 20, so only the first is ever worth taking.
        PlugIns plugIns = new()
        {
            Ageing = new Ageing(move => 1e-12 + (0.2 / 2000 * Math.Abs(move.CRate))),
            Circuit = new Circuit(move => 100 * move.CRate),
        };
        Scenario scenario = Cases.PaperWith(
            $"{Ideal} Degradation:EndOfLifeCapacityLoss=0.2 Resolution:StateOfChargePoints=5 Appraisal:Years=4");
        double[] day = [0, 0, .. Enumerable.Repeat(100.0, 10), 80, 80, .. Enumerable.Repeat(100.0, 10)];

        AppraisalResult result = new Appraiser(scenario, plugIns).Run(Hourly(day));

        Close.Relative(1000 * 0.1 * 100, result.LifetimeRevenue, 2e-3);
        Assert.InRange(result.Years[0].WearCostPerMegawattHour, 20, 100);
    }

    [Fact]
    public void More_threads_change_no_bit() => Assert.Equal(
        Appraise($"{ShortLived} Solver:MaxThreads=1", Prices).Steps, Appraise($"{ShortLived} Solver:MaxThreads=4", Prices).Steps);

    [Fact]
    public void Every_vector_width_gives_the_same_value() => Assert.All([64, 128, 256], bits => Close.Relative(
        Appraise(ShortLived, Prices).NetPresentValue,
        Appraise($"{ShortLived} Solver:MaxVectorBits={bits}", Prices).NetPresentValue,
        1e-4));

    [Fact]
    public void A_cap_on_cycles_is_kept_and_spent_on_the_best_days()
    {
        // Spreads of 1 to 50, once each in 50 days, whose share of the cap is 10 cycles.
        double[] prices = [.. Enumerable.Range(0, 50 * 24).Select(hour => hour % 24 < 12 ? 0 : 1.0 + (hour / 24 * 7 % 50))];
        AppraisalResult result = Appraise($"{Ideal} Appraisal:MaxCyclesPerYear=73.05", Hourly(prices), Once);

        Assert.InRange(result.Years[0].Cycles, 9.9, 10);
        Close.Relative(0.1 * Enumerable.Range(41, 10).Sum(), result.LifetimeRevenue, 2e-3);
        Assert.InRange(result.Years[0].WearCostPerMegawattHour, 39, 42);
    }

    [Fact]
    public void The_rate_of_return_and_the_payback_follow_from_the_cash_flow()
    {
        // 10 a day for ten years.
        double[] day = [.. Enumerable.Range(0, 24).Select(hour => hour < 12 ? 0.0 : 100)];
        string settings = $"{Ideal} Resolution:StateOfChargePoints=3 Appraisal:Years=10 Appraisal:CapitalCost=5000";
        AppraisalResult result = Appraise($"{settings} Appraisal:CapitalCostPerKilowattHour=100", Hourly(day));

        double force = Math.Log(1 + result.InternalRateOfReturn.GetValueOrDefault());
        Close.Relative(15_000, result.CapitalCost, 1e-9);
        Close.Relative(15_000, 3652.5 * (1 - Math.Exp(-10 * force)) / force, 1e-3);
        Assert.Equal(15_000 / 3652.5, result.PaybackYears.GetValueOrDefault(), 0.005);
        Assert.Null(Appraise($"{settings} Appraisal:CapitalCost=1e6", Hourly(day)).PaybackYears);
    }

    [Fact]
    public void The_battery_is_retired_once_it_earns_less_than_it_costs()
    {
        double[] day = [.. Enumerable.Range(0, 24).Select(hour => hour < 12 ? 0.0 : 100)];
        string settings = $"{Ideal} Resolution:StateOfChargePoints=3 Appraisal:Years=5 Appraisal:PriceScaleByYear=[1,1,0.1]";
        AppraisalResult result = Appraise($"{settings} Economics:FixedCostPerYear=1000", Hourly(day));
        AppraisalResult never = Appraise($"{settings} Economics:FixedCostPerYear=9000 Economics:SalvageValue=70", Hourly(day));

        Assert.Equal(2, result.LifetimeYears, 1e-3);
        Close.Relative(2 * (3652.5 - 1000), result.NetPresentValue, 2e-3);
        result.Warns("retired early");
        Assert.Equal((70, 0), (never.NetPresentValue, never.Years.Count));
        never.Warns("retired at once");
    }

    [Fact]
    public void Prices_that_never_pay_and_gaps_are_warned_of()
    {
        AppraisalResult flat = Appraise(ShortLived, Hourly([.. Enumerable.Repeat(50.0, 48)]));
        double[] holed = [.. Prices.Prices];
        holed.AsSpan(30, 5).Fill(double.NaN);
        AppraisalResult gaps = Appraise(ShortLived, Hourly(holed), Once);

        Assert.Equal(0, flat.NetPresentValue);
        flat.Warns("No trade pays");
        gaps.Warns("idles in 5 of");
        Assert.All(gaps.Steps.Skip(30).Take(5), step => Assert.Equal(0, step.GridKilowatts));
    }

    [Theory]
    [InlineData("Cell:Model=Lfp", "LfpSony3Ah")]
    [InlineData("Cell:Model=LfpSony3Ah Cell:Celsius=298", "kelvin")]
    [InlineData("Appraisal:Years=101", "at most 100")]
    [InlineData("Appraisal:Years=100 Resolution:StepMinutes=1", "10,600,000 steps")]
    [InlineData("Appraisal:PriceScaleByYear=[100,90]", "0.9 for 90 %")]
    public void Bad_settings_are_refused_with_their_remedy(string settings, string words) =>
        Refusal.Says(() => Appraise(settings, Prices), words);

    [Fact]
    public void Progress_rises_to_one_and_cancelling_stops_the_work()
    {
        Appraiser appraiser = new(Cases.PaperWith(ShortLived));
        ProgressLog progress = new();
        using CancellationTokenSource stop = new();

        appraiser.Run(Prices, new() { Compare = true }, progress);

        Assert.Equal(progress.Shares.Order(), progress.Shares);
        Assert.Equal(1, progress.Shares[^1]);
        Assert.ThrowsAny<OperationCanceledException>(
            () => appraiser.Run(Prices, null, new ProgressLog(_ => stop.Cancel()), stop.Token));
    }

    [Fact]
    public void A_sweep_gives_each_appraisal_and_goes_on_after_a_bad_row()
    {
        AppraisalRow[] rows = [.. new ScenarioSweep(Cases.PaperWith(ShortLived), "Cell:Celsius=20,300,35").Appraise(new(Prices))];

        Assert.Equal([true, false, true], rows.Select(row => row.Succeeded));
        Assert.Equal(Appraise($"{ShortLived} Cell:Celsius=35", Prices).NetPresentValue, rows[2].Result?.NetPresentValue);
    }

    /// <summary>The values are the best that an independent implementation found, on 51 levels.</summary>
    [SharedPricesTheory]
    [InlineData($"{HalfC} Cell:Model=LfpSony3Ah", 2024, 44_549)]
    [InlineData($"{HalfC} Cell:Model=LfpPrismatic250Ah", 2024, 49_122)]
    [InlineData($"{HalfC} Cell:Model=NmcPouch50Ah", 2024, 43_849)]
    [InlineData($"{HalfC} Cell:Model=NcaPanasonic3Ah", 2024, 40_247)]
    [InlineData($"{HalfC} Cell:Model=LfpSony3Ah", 2019, 34_891)]
    [InlineData($"{HalfC} Cell:Model=NmcPouch50Ah Cell:Celsius=30 {Shrinking}", 2024, 27_435)]
    [InlineData("Economics:DiscountRatePerYear=0.08", 2024, 25_222)]
    public void German_prices_give_at_least_the_reference_value(string settings, int from, double reference) => Assert.InRange(
        Appraise(settings, GermanPrices.Hourly.Between(new(from, 1, 1), null)).NetPresentValue / reference, 1, 1.01);

    /// <summary>The bounds are those of a linear program.</summary>
    [SharedPricesTheory]
    [InlineData("", 82_854.03)]
    [InlineData("Appraisal:MaxCyclesPerYear=365", 72_741.71)]
    public void A_year_without_ageing_comes_near_its_bound(string settings, double bound)
    {
        settings += " Battery:CapacityAmpHours=2000 Battery:MaxChargeCRate=0.6 Battery:MaxDischargeCRate=0.6"
            + " Inverter:ProportionalLossFraction=0.05 Inverter:MaxGridKilowatts=1000";
        AppraisalResult result = Appraise($"{Ideal} {settings}", GermanPrices.Hourly.Between(new(2024, 1, 1), null), Once);

        Assert.InRange(result.LifetimeRevenue / bound, 0.995, 1);
    }
}
