using System.Globalization;
using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Cli.Tests;

public sealed class CommandTests : ToolTest
{
    private const string ScheduleHeader = "timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost";

    [Fact]
    public void Solve_leads_with_revenue_life_and_the_wear_cost()
    {
        string[] lines = Text("solve").Split('\n');

        Assert.Matches("^Lifetime revenue +5,448.77", lines[0]);
        Assert.Matches("^Life +4.70 years", lines[1]);
        Assert.Matches("^Wear cost to use .* per MWh delivered", lines[2]);
    }

    [Fact]
    public void Solve_gives_the_promised_fields_and_writes_its_files()
    {
        Folder.Write("s.json", """{ "Datasheet": { "EnergyKilowattHours": 500 }, "Resolution": { "HealthSlices": 9 } }""");

        JsonElement json = Json($"solve --config ~s.json {Coarse} --out ~p.policy --report ~r.html");

        HasFields(json, "lifetimeRevenue lifetimeYears netPresentValue optimalityGap sweeps solveSeconds vectorBits");
        HasFields(
            json.GetProperty("slices")[2],
            "capacityLoss valuePerCapacityLoss revenue years wearCostPerMegawattHour cyclesPerDay");
        HasFields(json.GetProperty("battery"), "powerKilowatts roundTripEfficiency cycleLife calendarLifeYears");
        Assert.Equal(500, Number(json, "battery.energyKilowattHours"), 1e-9);
        Assert.Equal(3, json.GetProperty("slices").GetArrayLength());
        Assert.Equal(["p.policy", "r.html", "s.json"], Folder.FileNames);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--set Prices:Model=Empirical --set Prices:Period=Week")]
    public void A_calibrated_scenario_solves_as_its_prices_do(string model)
    {
        WritePrices("prices.csv", 40);
        Folder.Write("fit.json", Text($"calibrate ~prices.csv --column price --to 2024-02-04 {Coarse} {model} --json"));

        Assert.Equal(
            Number(Json($"solve --prices ~prices.csv --column price --to 2024-02-04 {Coarse} {model}"), "lifetimeRevenue"),
            Number(Json("solve --config ~fit.json"), "lifetimeRevenue"));
        Assert.Contains("Persistence", Text($"calibrate ~prices.csv --column price {model}"), StringComparison.Ordinal);
    }

    [Fact]
    public void Prices_says_what_it_read_and_writes_the_plain_form()
    {
        Folder.Write("in.csv", "Zeit;Preis [ct/kWh]\n13.01.2024 00:00;1,5\n13.01.2024 01:00;2,5\n13.01.2024 03:00;-1\n");

        JsonElement json = Json("prices ~in.csv --zone Europe/Berlin --out ~out.csv");

        Assert.Equal("2024-01-12T23:00:00Z", json.GetProperty("start").GetString());
        Assert.Equal(
            [60, 3, 1, 10, -10, 25],
            "stepMinutes count missing mean min max".Split(' ').Select(name => Number(json, name)));
        Assert.Equal(10, Number(Json("prices ~out.csv"), "mean"));
    }

    [Fact]
    public void Decide_reads_a_time_on_the_markets_clock()
    {
        Text($"solve {Coarse} --set Prices:Zone=Europe/Berlin --out ~p.policy");
        const string Decide = "decide --policy ~p.policy --price -20 --soc 0.2 --capacity-loss 0.1 --time";

        JsonElement json = Json($"{Decide} 2025-07-01T03:00+02:00");

        Assert.True(Number(json, "gridKilowatts") > 0 && Number(json, "nextStateOfCharge") > 0.2);
        HasFields(json.GetProperty("bids")[0], "price gridKilowatts");
        Assert.Equal(json.ToString(), Json($"{Decide} 2025-07-01T01:00:00Z").ToString());
        Assert.Equal(json.ToString(), Json($"{Decide} 2025-07-01T03:00").ToString());
        Assert.NotEqual(json.ToString(), Json($"{Decide} 2025-07-01T03:00Z").ToString());
        Assert.Matches("^Decision +charge, drawing", Text($"{Decide} 2025-07-01T03:00"));
    }

    [Fact]
    public void A_saved_policy_is_simulated_in_the_scenario_that_it_was_solved_for()
    {
        Text($"solve {Coarse} --set Datasheet:CycleLife=300 --out ~p.policy");

        JsonElement saved = Json("simulate --policy ~p.policy --runs 3 --seed 4 --out ~life.csv");

        HasFields(saved.GetProperty("lifetimeYears"), "mean standardError p10 p50 p90");
        Assert.Equal(saved.ToString(), Json($"simulate {Coarse} --set Datasheet:CycleLife=300 --runs 3 --seed 4").ToString());
        Assert.Equal(ScheduleHeader, File.ReadLines(Folder.PathOf("life.csv")).First());
        Assert.Contains("Years of life", Text("simulate --policy ~p.policy --runs 1"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plans_schedule_adds_up_to_its_revenue()
    {
        WritePrices("prices.csv", 2);
        Text($"solve {Coarse} --out ~p.policy");
        const string Plan = "plan --policy ~p.policy --prices ~prices.csv --column auction --soc 0.5 --capacity-loss 0.1";

        JsonElement json = Json($"{Plan} --out ~plan.csv");

        Assert.Equal(48, json.GetProperty("steps").GetArrayLength());
        Assert.Equal(Number(json, "revenue"), RevenueIn("plan.csv"), 1e-9);
        Assert.True(Number(json, "revenue") > 0 && Number(json, "capacityLost") > 0);
        Assert.StartsWith("Revenue", Text(Plan), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fixed")]
    [InlineData("rolling")]
    [InlineData("day-ahead")]
    [InlineData("forecast --forecast-column auction")]
    public void A_backtest_reports_its_capture_of_foresight(string strategy)
    {
        WritePrices("prices.csv", 50);
        string backtest = $"backtest --prices ~prices.csv --column price --from 2024-02-10 --to 2024-02-16 {Coarse} "
            + $"--capacity-loss 0.15 --hold-health --strategy {strategy}";

        JsonElement json = Json($"{backtest} --out ~b.csv --report ~b.html");

        double foresight = Number(json, "foresight.revenue") / Number(json, "foresight.capacityLost");
        Close.Relative(Number(json, "revenue") / Number(json, "capacityLost") / foresight, Number(json, "capture"), 1e-12);
        Assert.InRange(Number(json, "capture"), 0.5, 1);
        Assert.Equal(Number(json, "revenue"), RevenueIn("b.csv"), 1e-9);
        Assert.Contains("prices.csv", File.ReadAllText(Folder.PathOf("b.html")), StringComparison.Ordinal);
        Assert.StartsWith("Capture", Text(backtest), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_gives_a_row_for_each_combination_failed_ones_too()
    {
        const string Sweep = $"sweep {Coarse} --vary Prices:Persistence=0.9,1 --vary Economics:BuyFeePerMegawattHour=0,5";

        JsonElement[] rows = [.. Json($"{Sweep} --out ~sweep.csv").EnumerateArray()];

        Assert.Equal([0, 5, 0, 5], rows.Select(row => Number(row, "values.Economics:BuyFeePerMegawattHour")));
        Assert.Equal(
            Number(Json($"solve {Coarse} --set Prices:Persistence=0.9"), "lifetimeRevenue"),
            Number(rows[0], "lifetimeRevenue"));
        Assert.Contains("Prices:Persistence is 1", rows[3].GetProperty("error").GetString(), StringComparison.Ordinal);
        Assert.Equal(5, File.ReadAllLines(Folder.PathOf("sweep.csv")).Length);
        Assert.Contains("2 of 4 combinations failed", Run(Sweep).Error, StringComparison.Ordinal);
    }

    [SharedPricesFact]
    public void Every_publishers_file_of_a_month_or_more_solves()
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(SharedPrices.PathOf("expected.json")));
        JsonElement[] months =
        [
            .. expected.RootElement.EnumerateArray().Where(row => Number(row, "count") * Number(row, "stepMinutes") >= 28 * 1440),
        ];

        Assert.NotEmpty(months);
        Assert.All(months, row =>
        {
            string file = row.GetProperty("file").GetString()!;
            JsonElement json = Json(
                "solve --set Resolution:HealthSlices=1 --prices",
                [SharedPrices.PathOf(file), .. row.GetProperty("arguments").EnumerateArray().Select(word => word.GetString()!)]);
            Assert.True(Number(json, "lifetimeRevenue") > 0);
            Assert.True(
                !(file.StartsWith("aemo", StringComparison.Ordinal) || file.StartsWith("ercot", StringComparison.Ordinal))
                    || json.GetProperty("warnings").ToString().Contains("spike", StringComparison.OrdinalIgnoreCase));
        });
    }

    private double RevenueIn(string schedule)
    {
        string[] lines = File.ReadAllLines(Folder.PathOf(schedule));
        Assert.Equal(ScheduleHeader, lines[0]);
        return lines.Skip(1).Sum(line => double.Parse(line.Split(',')[4], CultureInfo.InvariantCulture));
    }
}
