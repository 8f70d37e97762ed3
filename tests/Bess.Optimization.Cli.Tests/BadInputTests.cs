namespace Bess.Optimization.Cli.Tests;

public sealed class BadInputTests : ToolTest
{
    [Theory]
    [InlineData("slove", "slove")]
    [InlineData("solve --nope", "--nope")]
    [InlineData("solve --prices ~prices.csv --colum x", "--colum is not an option")]
    [InlineData("solve --set Battery:MaxChargeRate=1", "Did you mean Battery:MaxChargeCRate?")]
    [InlineData("solve --config ~none.json", "no such file")]
    [InlineData("solve --from 2024-01-01", "Add --prices")]
    [InlineData("solve --prices ~prices.csv --column price --from 1.1.2024", "such as 2024-12-31")]
    [InlineData("solve --prices ~prices.csv --column price --from 2030-01-01", "The prices run from 2024-01-01")]
    [InlineData("solve --prices ~prices.csv --column price --to 2024-01-01", "too short")]
    [InlineData("solve --out ~no/folder.policy", "folder that exists")]
    [InlineData("solve --out --json", "Give a file name")]
    [InlineData("prices ~prices.csv --out ~prices.csv", "would overwrite")]
    [InlineData("decide --policy ~p.policy --time 2025-01-01T00:00 --price NaN --soc 0.5 --capacity-loss 0", "--price is 'NaN'")]
    [InlineData(
        "decide --policy ~p.policy --time 2025-01-01T00:00 --price 1 --soc 50 --capacity-loss 0",
        "divide a percentage by 100"
    )]
    [InlineData("decide --policy ~p.policy --time 2025-01-01T00:00 --price 1 --soc 0,5 --capacity-loss 0", "decimal point")]
    [InlineData("decide --policy ~p.policy --time 2025-01-01T00:00 --price 1 --soc 0.5 --capacity-loss 0.4", "end of life")]
    [InlineData("decide --policy ~p.policy --time noon --price 1 --soc 0.5 --capacity-loss 0", "ISO")]
    [InlineData("decide --policy ~prices.csv --time 2025-01-01T00:00 --price 1 --soc 0.5 --capacity-loss 0", "not a policy file")]
    [InlineData("decide --policy ~p.policy", "--time")]
    [InlineData("simulate --policy ~p.policy --runs 0", "runs is 0")]
    [InlineData("backtest --prices ~prices.csv --strategy magic", "fixed, rolling, day-ahead, forecast")]
    [InlineData("sweep --vary Battery:Nope=1,2", "not a scenario key")]
    public void Bad_input_ends_with_status_2_and_a_remedy_and_loses_nothing(string line, string words)
    {
        WritePrices("prices.csv", 3);
        Text($"solve {Coarse} --out ~p.policy");
        string before = File.ReadAllText(Folder.PathOf("prices.csv"));

        (int status, string output, string error) = Run(line);

        Assert.Equal((2, ""), (status, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", error, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(Folder.PathOf("prices.csv")));
    }

    [Fact]
    public void An_input_is_not_overwritten_through_a_link()
    {
        WritePrices("prices.csv", 1);
        File.CreateSymbolicLink(Folder.PathOf("latest.csv"), "prices.csv");

        Assert.Contains(
            "would overwrite",
            Run("prices ~latest.csv --column price --out ~prices.csv").Error,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_in_which_every_row_fails_is_bad_input() =>
        Assert.Equal(2, Run("sweep --set Battery:MinStateOfCharge=5 --vary Economics:SalvageValue=1,2").Status);

    [Fact]
    public void A_solve_that_does_not_converge_ends_with_status_1_and_writes_nothing()
    {
        (int status, string output, string error) = Run($"solve {Coarse} --set Solver:MaxSweeps=1 --out ~p.policy");

        Assert.Equal((1, ""), (status, output));
        Assert.Contains("did not converge", error, StringComparison.Ordinal);
        Assert.Empty(Folder.FileNames);
    }

    [Theory]
    [InlineData("", "backtest")]
    [InlineData("solve --help", "--config")]
    [InlineData("--version", ".")]
    public void Help_is_no_error(string line, string words) => Assert.Contains(words, Text(line), StringComparison.Ordinal);
}
