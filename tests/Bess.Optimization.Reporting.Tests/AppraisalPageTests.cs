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
        Assert.Equal(Result.NetPresentValue - 10_000, Reader.Number(Usual.Fact("Value after capital")), 0.5);
        Close.Relative(100 * Result.InternalRateOfReturn.GetValueOrDefault(), Reader.Number(Usual.Fact("Rate of return")), 5e-3);
        Assert.Equal(Result.PaybackYears.GetValueOrDefault(), Reader.Number(Usual.Fact("Payback")), 0.05);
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
        Close.Relative(-10_000, Usual.Line("cumulative-cash")[0], 2e-2);
        Close.Relative(Result.LifetimeRevenue - 10_250, Usual.Line("cumulative-cash")[^1], 1e-2);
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
        Scenario scenario = Cases.Small("Economics:BuyFeePerMegawattHour=150", "Site:MaxExportKilowatts=60");
        AppraisalResult result = new Appraiser(scenario).Run(market, new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Equal("60 kW", reader.Fact("Limit on exports"));
        Assert.Equal(result.NetPresentValue, Reader.Number(reader.Fact("Net present value")), 0.5);
        Assert.DoesNotContain("Cash flow", Reader.All(reader.Page, "th").Select(heading => heading.Value));
        Assert.Equal(result.Site?.WithoutBattery.Bill ?? 0, Reader.Number(reader.Rows[0][1]), 1.0);
        Assert.Equal(-result.LifetimeRevenue, Reader.Number(reader.Rows[0][3]), 1.0);
        Assert.Superset(new HashSet<string> { "Solar", "Load", "Meter (kW)" }, reader.Labels("week").ToHashSet());
        Assert.Contains("Imports", reader.Labels("cash-flow"));

        static PowerSeries Power(Func<int, double> kilowatts) =>
            new(Month.Start, Cases.Hour, [.. Enumerable.Range(0, Month.Prices.Length).Select(kilowatts)], Month.Zone);
    }

    [Theory]
    [InlineData("fcr", "FCR")]
    [InlineData("my_fast-2", "my_fast-2")]
    public void A_reserve_is_a_source_of_its_own_under_its_name(string product, string label)
    {
        Scenario scenario = Cases.Small();
        scenario.Reserves.Products[product] = new() { Direction = ReserveDirection.Both, HoldMinutes = 15 };
        ReserveSeries offered = new(
            product,
            Enumerable.Range(0, Month.Prices.Length / 4)
                .Select(i => new ReserveBlock(Month.TimeAt(4 * i), Month.TimeAt(4 * i).AddHours(4), 9)));
        MarketSeries market = new(Month) { Reserves = [offered] };
        AppraisalResult result = new Appraiser(scenario).Run(market, new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Contains(label, reader.Labels("cash-flow"));
        Assert.Contains(label, reader.Labels("week"));
        Assert.Equal(result.Years[0].RevenueBySource[product], Reader.Number(reader.Rows[0][2]), 1.0);
    }

    [Theory]
    [InlineData(28, 1, "", "Economics:FixedCostPerYear=1e6")]
    [InlineData(28, 0, "cash-flow cumulative-cash health year-map week")]
    [InlineData(366, 1, "cash-flow cumulative-cash health year-map week")]
    [InlineData(1, 1, "cash-flow cumulative-cash health week")]
    [InlineData(20, 1, "cash-flow cumulative-cash health year-map week", "Resolution:StepMinutes=120")]
    public void A_page_has_the_charts_that_have_something_to_show(int days, double scale, string names, params string[] settings)
    {
        AppraisalResult result =
            new Appraiser(Cases.Small(settings)).Run(Cases.Prices(days, (price, _) => scale * price), new() { Once = true });
        Reader reader = new(Report.Of(result));

        Assert.Equal(names, string.Join(' ', reader.ChartNames));
        Assert.All(result.Warnings, warning => Assert.Contains(warning, reader.Page.Value, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, "off the scale")]
    [InlineData(1e9, "none")]
    public void A_rate_of_return_that_is_out_of_range_says_on_which_side(double capitalCost, string shown)
    {
        Scenario scenario = Cases.Small();
        scenario.Appraisal.CapitalCost = capitalCost;
        Reader reader = new(Report.Of(new Appraiser(scenario).Run(Month, new() { Once = true })));

        Assert.Equal(shown, reader.Fact("Rate of return"));
    }

    [Fact]
    public void The_user_s_words_stay_text()
    {
        const string Words = "<b>^{x}&";
        AppraisalResult result = new Appraiser(Cases.Small()).Run(Cases.Prices(2, currency: Words), new() { Once = true });
        Reader reader = new(Report.Of(result, new() { Title = Words, Inputs = [new("File", Words)], Warnings = [Words] }));

        Assert.Equal(Words, Reader.All(reader.Page, "h1").Single().Value);
        Assert.Equal(Words, reader.Fact("File"));
        Assert.Contains($"Cash flow ({Words})", reader.Labels("cash-flow"));
    }

    private static Scenario Project() => Cases.Small(
        "Cell:Model=LfpSony3Ah", "Appraisal:Years=2.5", "Appraisal:CapitalCost=10000", "Economics:FixedCostPerYear=100");
}
