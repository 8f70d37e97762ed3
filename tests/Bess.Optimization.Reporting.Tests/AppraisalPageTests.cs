using Bess.Optimization.Tests;

namespace Bess.Optimization.Reporting.Tests;

public sealed class AppraisalPageTests
{
    private static readonly PriceSeries Month = Cases.Prices(28, (price, _) => 4 * price);

    private static readonly AppraisalResult Result = new Appraiser(Project()).Run(Month, new() { Compare = true });
    private static readonly Reader Usual = new(Report.Of(Result));

    [Fact]
    public void The_headlines_and_the_table_are_the_appraisal_s()
    {
        Close.Relative(Result.NetPresentValue, Reader.Number(Usual.Fact("Net present value")), 1e-3);
        Close.Relative(100 * Result.InternalRateOfReturn.GetValueOrDefault(), Reader.Number(Usual.Fact("Rate of return")), 5e-3);
        Close.Relative(Result.PaybackYears.GetValueOrDefault(), Reader.Number(Usual.Fact("Payback")), 5e-3);
        Assert.Equal(["1", "2", "3", "All"], Usual.Rows.Select(row => row[0]));
        Assert.Equal(Result.LifetimeRevenue, Reader.Number(Usual.Rows[^1][1]), 1.0);
        Assert.Equal(Result.LifetimeRevenue - 250, Reader.Number(Usual.Rows[^1][2]), 1.0);
        Assert.Equal(100 * (1 - Result.CapacityLoss), Reader.Number(Usual.Rows[2][4]), 0.1);
        Assert.Equal("LfpSony3Ah", Usual.Fact("Ageing law"));
        Assert.Equal(Result.Assumptions, Reader.All(Usual.Page, "li").Select(note => note.Value));
    }

    [Fact]
    public void The_charts_read_true_against_their_axes()
    {
        Assert.Equal(
            "cash-flow cumulative-cash comparison health cycles wear-cost holding-cost year-map week",
            string.Join(' ', Usual.ChartNames));
        Assert.All(Result.Years.Zip(Usual.Bars("cash-flow")), pair => Close.Relative(pair.First.Revenue, pair.Second, 1e-2));
        Close.Relative(-1000, Usual.Line("cumulative-cash")[0], 2e-2);
        Close.Relative(Result.LifetimeRevenue - 1250, Usual.Line("cumulative-cash")[^1], 1e-2);
        Close.Relative(Result.Years[1].WearCostPerMegawattHour, Usual.Line("wear-cost")[1], 1e-2);
        Assert.Contains(Result.Comparison?.NoWearCost.NetPresentValue.ToString("N0", null), Usual.Labels("comparison"));
    }

    [Fact]
    public void The_map_has_days_across_and_the_local_hours_upwards()
    {
        // Through the change to summer time, power is free from 03:00 to 04:00 in Berlin and dear from 19:00 to 20:00.
        PriceSeries clock = Cases.Prices(100);
        PriceSeries prices = Cases.Prices(100, (_, i) => clock.TimeAt(i).Hour switch { 3 => 0, 19 => 500, _ => 200 });
        Reader reader = new(Report.Of(new Appraiser(Cases.Small()).Run(prices, new() { Once = true })));
        byte[][] rows = reader.Pixels("year-map");

        Assert.Equal(24, rows.Length);
        Assert.All(rows[^4].Chunk(4).Take(100), pixel => Assert.Equal([0x00, 0x72, 0xB2], pixel[..3]));
        Assert.All(rows[^20].Chunk(4).Take(100), pixel => Assert.Equal([0xD5, 0x5E, 0x00], pixel[..3]));
    }

    [Fact]
    public void A_site_has_its_bills_and_its_load_and_solar_in_the_week()
    {
        MarketSeries market = new(Month) { Load = Power(_ => 40), Solar = Power(hour => hour % 24 is >= 10 and < 15 ? 120 : 0) };
        AppraisalResult result = new Appraiser(Cases.Small("Economics:BuyFeePerMegawattHour=150")).Run(market, new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Equal(result.Site?.WithoutBattery.Bill ?? 0, Reader.Number(reader.Rows[0][1]), 1.0);
        Assert.Equal(-result.LifetimeRevenue, Reader.Number(reader.Rows[0][3]), 1.0);
        Assert.Superset(new HashSet<string> { "Solar", "Load", "Meter (kW)" }, reader.Labels("week").ToHashSet());
        Assert.Contains("Imports", reader.Labels("cash-flow"));

        static PowerSeries Power(Func<int, double> kilowatts) =>
            new(Month.Start, Cases.Hour, [.. Enumerable.Range(0, Month.Prices.Length).Select(kilowatts)], Month.Zone);
    }

    [Theory]
    [InlineData("fcr", "FCR")]
    [InlineData("<b>^{x}&", "<b>^{x}&")]
    public void A_reserve_is_a_source_of_its_own_and_its_name_stays_text(string product, string label)
    {
        Scenario scenario = Cases.Small();
        scenario.Reserves.Products[product] = new() { Direction = ReserveDirection.Both, HoldMinutes = 15 };
        ReserveSeries offered = new(
            product,
            Enumerable.Range(0, Month.Prices.Length / 4).Select(i => new ReserveBlock(Month.TimeAt(4 * i), Month.TimeAt(4 * i).AddHours(4), 9)));
        AppraisalResult result = new Appraiser(scenario).Run(new MarketSeries(Month) { Reserves = [offered] }, new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Contains(label, reader.Labels("cash-flow"));
        Assert.Contains(label, reader.Labels("week"));
        Assert.Equal(result.Years[0].RevenueBySource[product], Reader.Number(reader.Rows[0][2]), 1.0);
    }

    [Theory]
    [InlineData(28, 1, "", "Economics:FixedCostPerYear=1e6")]
    [InlineData(28, 0, "cash-flow cumulative-cash health year-map week")]
    [InlineData(1, 1, "cash-flow cumulative-cash health week")]
    [InlineData(20, 1, "cash-flow cumulative-cash health year-map week", "Resolution:StepMinutes=120", "Appraisal:CapitalCost=1e8")]
    public void A_page_has_the_charts_that_have_something_to_show(int days, double scale, string names, params string[] settings)
    {
        AppraisalResult result =
            new Appraiser(Cases.Small(settings)).Run(Cases.Prices(days, (price, _) => scale * price), new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Equal(names, string.Join(' ', reader.ChartNames));
        Assert.All(result.Warnings, warning => Assert.Contains(warning, reader.Page.Value, StringComparison.Ordinal));
    }

    private static Scenario Project() => Cases.Small(
        "Cell:Model=LfpSony3Ah", "Appraisal:Years=2.5", "Appraisal:CapitalCost=1000", "Economics:FixedCostPerYear=100");
}
