using System.Text.Json;

namespace Bess.Optimization.Cli.Tests;

public sealed class SeriesFileTests : ToolTest
{
    private const string Meter = "time,use\n2024-06-13 00:00,0.5\n2024-06-13 00:15,0.25\n2024-06-13 00:45,0.75\n";

    [Fact]
    public void Power_says_what_was_understood()
    {
        Folder.Write("meter.csv", Meter);

        JsonElement json = Json("power ~meter.csv --unit kWh --zone Europe/Berlin");

        Assert.Equal("2024-06-12T22:00:00Z", json.GetProperty("start").GetString());
        Assert.Equal(
            [15, 3, 1, 1.5, 2 * 8760, 3],
            "stepMinutes count missing kilowattHours yearlyKilowattHours peakKilowatts".Split(' ')
                .Select(name => Number(json, name)));
        Assert.Contains("17,520.0 kWh a year", Text("power ~meter.csv --unit kWh"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("power ~meter.csv", "Give --unit W")]
    [InlineData("appraise --once --prices ~prices.csv --column price --load ~meter.csv", "Give --load-unit W")]
    [InlineData("appraise --once --prices ~prices.csv --column price --solar-unit W", "Add --solar FILE")]
    [InlineData("appraise --once --prices ~prices.csv --column price --reserve-area AT", "Add --reserves FILE")]
    public void An_error_names_the_flag_as_its_command_has_it(string line, string advice)
    {
        Folder.Write("meter.csv", Meter);
        WritePrices("prices.csv", days: 1);

        Assert.Contains(advice, Run(line).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_assumed_unit_is_seen_beyond_bess_prices()
    {
        WritePrices("prices.csv", days: 30);
        string line = $"calibrate ~prices.csv --column auction {Coarse}";

        Assert.Contains("per MWh (assumed)", Run(line).Error, StringComparison.Ordinal);
        Assert.DoesNotContain("assumed", Run($"{line} --unit EUR/MWh").Error, StringComparison.Ordinal);
    }
}
