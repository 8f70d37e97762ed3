using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Cli.Tests;

public sealed class WearCommandTests : ToolTest
{
    private const string Sony = "--set Cell:Model=LfpSony3Ah";

    [Theory]
    [InlineData("timestamp,stateOfCharge", ",", "0.2 0.7 0.5 0.9 0.1 0.4")]
    [InlineData("Time;SoC (%)", ";", "20,0 70,0 50,0 90,0 10,0 40,0")]
    public void A_log_in_shares_or_per_cent_has_the_known_losses(string header, string separator, string states)
    {
        IEnumerable<string> rows = states.Split(' ').Select((state, hour) => $"2025-06-01T0{hour}:00Z{separator}{state}\n");
        Folder.Write("log.csv", $"{header}\n{string.Concat(rows)}");

        JsonElement wear = Json($"wear ~log.csv {Sony}");

        Close.Relative(0.00101797029, Number(wear, "calendarLoss"), 1e-8);
        Close.Relative(0.00146961931, Number(wear, "cyclingLoss"), 1e-8);
        Close.Relative(0.0024875896, Number(wear, "capacityLoss"), 1e-8);
        HasFields(wear, "cycles yearsToEndOfLife warnings");
        Assert.Contains("0.2488 %, from new", Text($"wear ~log.csv {Sony}"), StringComparison.Ordinal);

        // Under a square root, the squares of the losses add up.
        Close.Relative(
            double.Hypot(0.05, 0.00101797029) - 0.05,
            Number(Json($"wear ~log.csv {Sony} --calendar-loss 0.05 --cycling-loss 0.03"), "calendarLoss"),
            1e-7);
    }

    [Fact]
    public void An_unknown_cell_is_refused_with_the_known_ones()
    {
        (int status, _, string error) = Run("wear ~log.csv --set Cell:Model=LFP");

        Assert.NotEqual(0, status);
        Assert.Contains("LfpPrismatic250Ah", error, StringComparison.Ordinal);
    }
}
