using System.Globalization;
using System.Text;

namespace Bess.Optimization.Tests;

public sealed class ScenarioTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Battery:MaxChargeRate=1", "Battery:MaxChargeCRate")]
    [InlineData("Batery:ResistanceOhms=1", "Battery:ResistanceOhms")]
    [InlineData("Economics:DiscountRate=1", "Economics:DiscountRatePerYear")]
    [InlineData("StepMinutes=5", "Resolution:StepMinutes")]
    [InlineData("Battery:CycleLife=5000", "Datasheet:CycleLife")]
    public void An_unknown_key_suggests_the_nearest(string setting, string nearest) =>
        Refusal.Says(() => new Scenario().With(setting), $"Did you mean {nearest}?");

    [Fact]
    public void All_errors_of_a_file_and_of_settings_are_reported_together()
    {
        string path = folder.Write(
            "s.json",
            """{ "Batery": { "ResistanceOhms": 1 }, "Prices": { "Persistence": 1, "Mean": ["1,5"] }, "Solver": 3 }""");

        Refusal.Says(
            () =>
                Scenario.Load(
                    path,
                    "Resolution:StepMinutes=7",
                    "Battery:MaxChargeCRate=0,5",
                    "Battery:MaxStateOfCharge=90",
                    "nonsense"),
            "Batery:ResistanceOhms is not",
            "Prices:Persistence is 1",
            "Prices:Mean is",
            "Solver is a section",
            "Resolution:StepMinutes is 7",
            "'0,5'",
            "divide a percentage by 100",
            "'nonsense' has no value");
    }

    [Fact]
    public void Settings_win_over_the_file_and_a_list_is_replaced_not_appended_to()
    {
        string path = folder.Write("s.json", """
            { // Comments, any case, numbers as text and trailing commas are fine.
              "prices": { "MEAN": [1, 2, 3], "Points": "21", },
              "Battery": { "OpenCircuitCurve": [600, 700], "MaxChargeCRate": 2 } }
            """);

        var scenario = Scenario.Load(path, "Prices:Mean=7,8", "Battery:OpenCircuitCurve:1=710", "Battery:MaxChargeCRate=");

        Assert.Equal([7, 8], scenario.Prices.Mean);
        Assert.Equal([600, 710], scenario.Battery.OpenCircuitCurve);
        Assert.Equal((21, null), (scenario.Prices.Points, scenario.Battery.MaxChargeCRate));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_scenario_reads_back_exactly_in_any_encoding_and_culture(string encoding)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        Scenario scenario = Cases.PaperWith(
            "Prices:Mean=0.1,1e-9 Prices:Discretization=matchedvariance Prices:Currency=\"€\\ Prices:Zone=+01:00");
        scenario.Economics.SalvageValue = Math.PI;
        File.WriteAllText(folder.PathOf("s.json"), scenario.ToJson(), Encoding.GetEncoding(encoding));

        Assert.Equivalent(scenario, Scenario.Load(folder.PathOf("s.json")), strict: true);
    }

    [Theory]
    [InlineData("{\n \"Battery\": { oops }\n}", "line 2")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("", "not a JSON object")]
    [InlineData("""{ "Prices": { "Points": 3, "points": 5 } }""", "more than once")]
    public void A_file_that_is_no_scenario_says_where(string text, string words) =>
        Refusal.Says(() => Scenario.Load(folder.Write("s.json", text)), words);

    [Fact]
    public void A_fit_keeps_the_grid_that_the_user_set_but_not_that_of_an_earlier_fit()
    {
        (Scenario free, Scenario set) = (new(), Cases.PaperWith("Prices:HalfWidth=30 Prices:Persistence=0.5"));
        double calm = free.FitPrices(Noise(1)).Options.HalfWidth!.Value;

        Assert.Contains(set.FitPrices(Noise(1)).Warnings, warning => warning.Contains("replaces", StringComparison.Ordinal));
        Close.Relative(10 * calm, free.With().FitPrices(Noise(10)).Options.HalfWidth!.Value, 0.01);
        Assert.Equal(30, set.FitPrices(Noise(10)).Options.HalfWidth);

        static PriceSeries Noise(double size)
        {
            Random random = new(1);
            return new(
                Cases.Monday,
                TimeSpan.FromHours(1),
                [.. Enumerable.Range(0, 1000).Select(hour => size * (Math.Sin(hour / 9.0) + random.NextDouble()))]);
        }
    }

    [Fact]
    public void Later_changes_do_not_reach_an_optimiser()
    {
        double[] mean = [10, 50];
        Scenario scenario = Cases.Coarse();
        scenario.Prices.Mean = mean;
        LifetimeOptimizer optimizer = new(scenario);
        double before = optimizer.Solve().LifetimeRevenue;

        (mean[1], scenario.Resolution.HealthSlices) = (500, 1);

        Assert.Equal(before, optimizer.Solve().LifetimeRevenue);
    }
}
