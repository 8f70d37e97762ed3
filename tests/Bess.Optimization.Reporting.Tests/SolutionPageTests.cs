using Bess.Optimization.Tests;

namespace Bess.Optimization.Reporting.Tests;

public sealed class SolutionPageTests
{
    private const string Every = "capacity revenue wear-cost cycles policy-young policy-old week";

    private static readonly LifetimeSolution Solution = Cases.Solve("Economics:DiscountRatePerYear=0.1", "Prices:Currency=EUR");
    private static readonly Reader Usual = new(Report.Of(Solution));

    [Fact]
    public void The_headlines_and_the_table_are_the_solution_s()
    {
        Close.Relative(Solution.LifetimeRevenue, Reader.Number(Usual.Fact("Lifetime revenue")), 1e-3);
        Close.Relative(Solution.LifetimeYears, Reader.Number(Usual.Fact("Life")), 5e-3);
        Close.Relative(Solution.NetPresentValue, Reader.Number(Usual.Fact("Net present value")), 1e-3);
        Close.Relative(Solution.WearCostPerMegawattHour, Reader.Number(Usual.Fact("Wear cost")), 5e-3);
        Close.Relative(Solution.LifetimeRevenue, Usual.Rows.Sum(row => Reader.Number(row[2])), 1e-3);
        Assert.Equal("0.1", Usual.Fact("Economics:DiscountRatePerYear"));
    }

    [Fact]
    public void The_lines_read_true_against_their_axes()
    {
        Assert.Equal([100, 90, 80, 70], Usual.Line("capacity").Select(value => Math.Round(value)));
        Close.Relative(Solution.LifetimeRevenue, Usual.Line("revenue")[^1], 5e-3);
        Close.Relative(Solution.Slices[0].WearCostPerMegawattHour, Usual.Line("wear-cost")[0], 5e-3);
        Close.Relative(Solution.Slices[^1].CyclesPerDay, Usual.Line("cycles")[^1], 5e-3);
        Assert.Contains("Wear cost (EUR/MWh)", Usual.Labels("wear-cost"));
    }

    [Fact]
    public void A_policy_map_is_a_small_valid_image_that_charges_when_cheap_and_empty_and_discharges_when_dear_and_full()
    {
        byte[][] rows = Usual.Pixels("policy-old");
        byte[] bottomLeft = rows[^1][..4], topRight = rows[0][^4..];

        Assert.True(bottomLeft[2] > bottomLeft[0] + 20, "Blue");
        Assert.True(topRight[0] > topRight[2] + 20, "Orange");
        Assert.Equal([0xF3, 0xF4, 0xF6], rows[^1][^4..^1]);
    }

    [Fact]
    public void The_data_is_drawn_by_its_local_clock_beside_the_model()
    {
        // Through the change to summer time, the price is 100 from 06:00 to 07:00 in Berlin and otherwise 40.
        PriceSeries clock = Cases.Prices(120);
        Reader reader =
            new(Report.Of(Solution, new() { Prices = Cases.Prices(120, (_, i) => clock.TimeAt(i).Hour == 6 ? 100 : 40) }));

        Assert.Equal(100, reader.Line("price-profile", Reader.Vermilion).Max(), 0.2);
        Assert.All(reader.Line("price-spread", Reader.Vermilion), spread => Assert.Equal(60, spread, 0.2));
        Assert.Equal(40.94, reader.Line("price-profile").Max(), 1.0);
        Assert.Contains("Data", reader.Labels("price-profile"));
        Assert.DoesNotContain("Data", Usual.Labels("price-profile"));
    }

    [Theory]
    [InlineData(Every)]
    [InlineData("", "Economics:FixedCostPerYear=1e6")]
    [InlineData("capacity policy-young policy-old week", "Prices:Mean=30", "Prices:LaplaceScale=0")]
    [InlineData("capacity policy-young policy-old week", "Prices:Mean=0", "Prices:LaplaceScale=0")]
    [InlineData("capacity revenue wear-cost cycles policy-young week", "Resolution:HealthSlices=1")]
    [InlineData(Every, "Prices:LaplaceScale=0")]
    [InlineData(Every, "Prices:Mean=-9e6,9e6", "Resolution:StepMinutes=96")]
    [InlineData(Every, "Battery:MinStateOfCharge=0.1", "Prices:Zone=Asia/Tokyo")]
    public void A_page_has_the_charts_that_have_something_to_show(string names, params string[] settings)
    {
        LifetimeSolution solution = Cases.Solve(settings);
        Reader reader = new(Report.Of(solution));

        Assert.Equal($"{names} price-profile price-spread".Trim(), string.Join(' ', reader.ChartNames));
        Assert.All(solution.Warnings, warning => Assert.Contains(warning, reader.Page.Value, StringComparison.Ordinal));
    }

    [Fact]
    public void A_measured_cell_has_its_loss_split_by_cause_and_its_notes_shown()
    {
        LifetimeSolution solution = Cases.Solve("Cell:Model=LfpSony3Ah");
        Reader reader = new(Report.Of(solution));

        Close.Relative(100 * solution.CalendarLoss, reader.Area("health", Reader.Grey).Max(), 1e-2);
        Close.Relative(100 * solution.RetirementCapacityLoss, reader.Area("health", Reader.Blue).Max(), 1e-2);
        Assert.Equal(solution.Assumptions, Reader.All(reader.Page, "li").Select(note => note.Value));
    }

    [Fact]
    public void A_weekly_model_is_drawn_over_a_week()
    {
        Reader reader = new(Report.Of(Cases.Solve("Prices:Period=Week", "Prices:Mean=30,30,30,30,30,10,70")));

        Assert.Contains("Sun", reader.Labels("price-profile"));
        Assert.Equal(70, reader.Line("price-profile")[^1], 3.0);
    }

    [Fact]
    public void Spikes_put_the_daily_spread_on_a_log_scale_and_stay_off_the_policy_map()
    {
        PriceSeries prices = Cases.Prices(60, (price, i) => i % 240 == 18 ? 15_000 : price);
        Scenario scenario = Cases.Small("Prices:Model=Empirical");
        scenario.FitPrices(prices);
        Reader reader = new(Report.Of(new LifetimeOptimizer(scenario).Solve(), new() { Prices = prices }));

        Assert.Contains("Spread (EUR/MWh), log scale", reader.Labels("price-spread"));
        Assert.DoesNotContain("10k", reader.Labels("policy-old"));
    }

    [Fact]
    public void A_plug_in_is_named_and_its_prices_are_the_ones_drawn()
    {
        Reader reader = new(Report.Of(new LifetimeOptimizer(Cases.Small(), new() { Prices = new SeeSaw() }).Solve()));

        Assert.Contains(nameof(SeeSaw), Reader.All(reader.Page, "dd").Select(value => value.Value));
        Assert.All(reader.Line("price-spread"), spread => Assert.Equal(80, spread, 0.2));
    }

    [Fact]
    public void A_plug_in_whose_path_ends_is_blamed()
    {
        LifetimeSolution solution = new LifetimeOptimizer(Cases.Small(), new() { Prices = new SeeSaw(steps: 100) }).Solve();

        var error = Assert.Throws<InvalidInputException>(() => Report.Of(solution));
        Assert.StartsWith("SeeSaw gave too few", error.Message, StringComparison.Ordinal);
    }

    private sealed class SeeSaw(int steps = int.MaxValue) : IPriceModel
    {
        public PriceChain CreateChain(TimeSpan timeStep) => new(1, [10, 90], [1]);

        public IEnumerable<double> SamplePrices(TimeSpan timeStep, Random random) =>
            Enumerable.Range(0, steps).Select(i => i % 2 == 0 ? 10.0 : 90);
    }
}
