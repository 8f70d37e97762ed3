using System.Globalization;

namespace Bess.Optimization.Cli.Tests;

/// <summary>The pages of <c>appraise</c> and <c>sweep</c>, and a sweep on the terminal.</summary>
public sealed class ReportCommandTests : ToolTest
{
    private const string Market = $"--prices ~prices.csv --column price --set Appraisal:Years=0.1 {Coarse}";

    public ReportCommandTests() => WritePrices("prices.csv", days: 14);

    private string Page => File.ReadAllText(Folder.PathOf("page.html"));

    [Fact]
    public void An_appraisal_s_page_has_the_printed_value_and_names_its_files()
    {
        double value = Number(Json($"appraise {Market} --report ~page.html"), "netPresentValue");

        Assert.Contains($"<b>{value.ToString("N0", CultureInfo.InvariantCulture)}</b>", Page, StringComparison.Ordinal);
        Assert.Contains("prices.csv", Page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_writes_its_table_and_its_page_from_one_run()
    {
        int printed =
            Json($"sweep {Market} --vary Appraisal:CapitalCost=5,7,9 --out ~rows.csv --report ~page.html").GetArrayLength();

        Assert.Equal(3, printed);
        Assert.Equal(4, File.ReadAllLines(Folder.PathOf("rows.csv")).Length);
        Assert.Contains("3 appraisals", Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("appraise")]
    [InlineData("sweep --appraise --vary Economics:SalvageValue=1,2")]
    public void A_page_never_replaces_an_input(string command)
    {
        Assert.Equal(2, Run($"{command} {Market} --report ~prices.csv").Status);
        Assert.StartsWith("timestamp", File.ReadAllText(Folder.PathOf("prices.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sweep_in_which_every_row_fails_leaves_no_file()
    {
        Assert.Equal(2, Run($"sweep {Market} --vary Appraisal:CapitalCost=-1,-2 --out ~rows.csv --report ~page.html").Status);
        Assert.False(File.Exists(Folder.PathOf("page.html")) || File.Exists(Folder.PathOf("rows.csv")));
    }

    [Fact]
    public void A_sweep_s_columns_line_up_under_long_values()
    {
        string table = Text($"sweep --appraise {Market} --vary Cell:Model=LfpPrismatic250Ah,LfpSony3Ah");

        Assert.Single(table.ReplaceLineEndings("\n").Split('\n')[..3].Select(line => line.Length).Distinct());
    }

    [Fact]
    public void A_sweep_of_solves_says_that_it_leaves_out_the_capital_cost()
    {
        const string Sweep = $"sweep {Coarse} --vary Economics:SalvageValue=1";

        Assert.Contains("--appraise", Run($"{Sweep} --set Appraisal:CapitalCost=5").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("--appraise", Run(Sweep).Error, StringComparison.Ordinal);
    }
}
