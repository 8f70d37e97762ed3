using System.Text.Json;

namespace Bess.Optimization.Cli.Tests;

public sealed class PlanCommandTests : ToolTest
{
    private const string Flat = "plan --wear-cost 5 --soc 0 --capacity-loss 0.1";
    private const string OneDay = "--from 2025-06-02 --to 2025-06-02";

    [Fact]
    public void A_tariff_and_a_requirement_follow_the_zones_clock()
    {
        JsonElement plan = Json($"{Flat} --tariff 50,300,100,100 {OneDay} --zone Asia/Tokyo --require 2025-06-03T00:00=0.5");

        JsonElement[] steps = [.. plan.GetProperty("steps").EnumerateArray()];
        Assert.Equal(new(2025, 6, 1, 15, 0, 0, TimeSpan.Zero), steps[0].GetProperty("timestamp").GetDateTimeOffset());
        Assert.Equal([50, 300, 100], [Number(steps[5], "price"), Number(steps[6], "price"), Number(steps[12], "price")]);
        Assert.Equal([1, 0], [Number(steps[6], "stateOfCharge"), Number(steps[12], "stateOfCharge")]);
        Assert.Equal(0.5, Number(plan, "finalStateOfCharge"), 1e-9);
        Assert.Empty(plan.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public void An_appraisal_of_a_tariff_earns_what_the_plan_does()
    {
        const string Tariff = $"--tariff 50,300,100,100 {OneDay} --zone Asia/Tokyo --wear-cost 5 --set Cell:Model=LfpSony3Ah";

        JsonElement appraisal = Json($"appraise --once {Tariff} --out ~life.csv");

        Assert.Equal(Number(Json($"plan --soc 0 {Tariff}"), "revenue"), Number(appraisal, "lifetimeRevenue"), 0.05);
        Assert.Contains("\n2025-06-02T06:00+09:00,300,", File.ReadAllText(Folder.PathOf("life.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void Bids_are_listed_by_block_and_product()
    {
        Folder.Write("reserves.csv", "timestamp,afrrUp\n2025-06-02T00:00Z,\n2025-06-02T12:00Z,30\n");
        const string Line = $"{Flat} {OneDay} --tariff 10 --reserves ~reserves.csv --set Reserves:BidStepKilowatts=50";

        JsonElement bid = Assert.Single(Json(Line).GetProperty("reserveBids").EnumerateArray());

        Assert.Equal((150, 30), (Number(bid, "kilowatts"), Number(bid, "price")));
        Assert.Matches(@"2025-06-02 12:00 \+00:00 +06-03 00:00 +150\.0", Text(Line));
    }

    [Fact]
    public void A_policy_plans_on_a_site_with_its_own_battery_and_no_other()
    {
        Text($"solve {Coarse} --set Battery:CapacityAmpHours=100 --out ~p.policy");
        Folder.Write("load.csv", "timestamp,kW\n2025-06-02T00:00Z,10\n2025-06-02T01:00Z,10\n");
        Folder.Write("site.json", """{"Site": {"MaxExportKilowatts": 0}}""");
        const string Line = "plan --policy ~p.policy --soc 1 --capacity-loss 0.1 --tariff 500 --load ~load.csv";

        JsonElement plan = Json($"{Line} --set Site:MaxExportKilowatts=0");

        Assert.Equal(10, Number(plan, "revenue"), 1e-4);
        Assert.Contains("policy's battery holds", Run($"{Line} --config ~site.json").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--set Site:LoadScale=4", false)]
    public void A_profile_is_warned_of_until_it_is_scaled(string flags, bool warns)
    {
        Folder.Write("load.csv", "timestamp,load [W/MWh]\n2025-06-02T00:00Z,100\n2025-06-02T01:00Z,120\n");

        (int status, _, string error) = Run($"{Flat} --tariff 300 --load ~load.csv {flags}");

        Assert.Equal((0, warns), (status, error.Contains("profile", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--tariff 0.3", 0, "per kWh as 300")]
    [InlineData("--tariff 0,30", 0, "two prices")]
    [InlineData("--tariff 50,300", 0, "read as UTC")]
    [InlineData("--tariff 50 --calendar-loss 0.01", 0, "not used")]
    [InlineData("", 2, "no prices")]
    [InlineData("--tariff cheap", 2, "'cheap'")]
    [InlineData("--tariff 30 --unit ct/kWh", 2, "--unit applies to a price file")]
    [InlineData("--tariff 30 --zone Mars", 2, "not a time zone")]
    [InlineData("--tariff 30 --require 0.8", 2, "a time and a share")]
    [InlineData("--tariff 30 --require 2025-06-02T01:00=1 --set Battery:MaxChargeCRate=0.25", 2, "at most 0.25 can be reached")]
    public void Doubtful_input_is_named(string flags, int status, string words)
    {
        (int actual, _, string error) = Run($"{Flat} {OneDay} {flags}");

        Assert.Contains(words, error, StringComparison.Ordinal);
        Assert.Equal(status, actual);
    }
}
