using System.Globalization;
using System.Text.Json;

namespace Bess.Optimization.Cli.Tests;

public class AppraiseCommandTests : ToolTest
{
    private const string Project =
        "--prices ~prices.csv --column price --set Cell:Model=LfpSony3Ah --set Resolution:StateOfChargePoints=11";

    public AppraiseCommandTests() => WritePrices("prices.csv", days: 7);

    [Fact]
    public void The_json_and_both_files_tell_of_the_same_life()
    {
        JsonElement json = Json(
            $"appraise {Project} --set Appraisal:Years=2 --set Appraisal:CapitalCost=1000 --compare",
            ["--out", Folder.PathOf("life.csv"), "--years-out", Folder.PathOf("years.csv")]);

        HasFields(json, "netPresentValue internalRateOfReturn paybackYears lifetimeRevenue lifetimeYears capacityLoss warnings");
        HasFields(json.GetProperty("years")[1], "year revenue cycles capacityLoss wearCostPerMegawattHour holdingCostPerDay");
        Assert.All(["noWearCost", "bestFlatWearCost"], name =>
            HasFields(json.GetProperty("comparison").GetProperty(name), "netPresentValue lifetimeYears wearCostPerMegawattHour"));
        Assert.Equal(Number(json, "lifetimeRevenue"), Column("life.csv", "revenue").Sum(), 1e-6);
        Assert.Equal(Number(json, "lifetimeRevenue"), Column("years.csv", "revenue").Sum(), 1e-6);
        Assert.Equal(
            Number(json, "capacityLoss"), Number(Json("wear ~life.csv --set Cell:Model=LfpSony3Ah"), "capacityLoss"), 1e-4);
    }

    [Fact]
    public void A_long_life_fits_a_screen_with_its_value_first()
    {
        string[] lines = Text($"appraise {Project} --set Cell:CyclingScale=0.1 --set Cell:CalendarScale=0.1").Split('\n');

        Assert.StartsWith("Net present value", lines[0], StringComparison.Ordinal);
        Assert.InRange(lines.Length, 10, 26);
        Assert.Single(lines, line => line.Contains("bess backtest", StringComparison.Ordinal));
    }

    [Fact]
    public void A_product_of_the_users_own_is_described_by_keys_and_has_its_columns()
    {
        Folder.Write("reserves.csv", "timestamp,fast\n" + string.Concat(Enumerable.Range(0, 42).Select(block =>
            FormattableString.Invariant($"{new DateTime(2024, 1, 1).AddHours(4 * block):yyyy-MM-ddTHH:mm}+01:00,30\n"))));
        const string Own = "--set Reserves:Products:fast:Direction=Down --set Reserves:Products:fast:HoldMinutes=30";

        JsonElement year =
            Json($"appraise {Project} --once --reserves ~reserves.csv {Own} --out ~life.csv").GetProperty("years")[0];

        Assert.InRange(Number(year, "revenueBySource.fast"), 100, 0.2 * 30 * 168);
        Assert.Equal(Number(year, "revenueBySource.fast"), Column("life.csv", "fastKilowatts").Sum() * 30 / 1000, 1e-6);
        Assert.All(Column("life.csv", "fastPrice"), price => Assert.Equal(30, price));
    }

    private IEnumerable<double> Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(Folder.PathOf(file)).Select(line => line.Split(','))];
        return rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture));
    }
}
