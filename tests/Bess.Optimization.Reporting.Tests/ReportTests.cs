using System.Globalization;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Reporting.Tests;

public sealed class ReportTests
{
    private static readonly BacktestResult Result = Cases.Backtest(Cases.Prices(2));

    [Theory]
    [InlineData("<script>x")]
    [InlineData("</svg>&lt;")]
    [InlineData("\"' a=\"]]>")]
    [InlineData("a^{b}_{c}")]
    [InlineData("{0} {1:x")]
    [InlineData("clipPath 円💶")]
    public void Names_and_the_currency_stay_text(string text)
    {
        ReportOptions options = new() { Title = text, Inputs = [new(text, text)], Warnings = [text] };
        Scenario scenario = Cases.Small();
        scenario.Prices.Currency = text;
        Report solved = Report.Of(new LifetimeOptimizer(scenario).Solve(), options);
        foreach (Report report in (Report[])[solved, Report.Of(Cases.Backtest(Cases.Prices(2, currency: text)), options)])
        {
            Reader reader = new(report);
            Assert.Equal(text, Reader.All(reader.Page, "h1").Single().Value);
            Assert.Equal(text, reader.Fact(text));
            Assert.Contains(text, Reader.All(reader.Page, "aside").Single().Elements().Select(warning => warning.Value));
            Assert.Contains($"Revenue ({text})", reader.Labels("revenue"));
        }
    }

    [SeededProperty(MaxTest = 25)]
    public void No_characters_can_break_a_page(ushort[] codes, byte[] ascii)
    {
        string text = string.Concat(ascii.Select(code => (char)code).Concat(codes.Select(code => (char)(0xD7F0 + (code * 97)))));
        Report report =
            Report.Of(Cases.Backtest(Cases.Prices(1, currency: text)), new() { Title = text, Inputs = [new(text, text)] });

        Assert.Equal(4, new Reader(report).ChartNames.Count());
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("tr-TR")]
    public void A_page_is_the_same_in_every_culture(string name)
    {
        LifetimeSolution solution = Cases.Solve("Economics:SalvageValue=-1234.5");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            Assert.Equal(Pages(CultureInfo.InvariantCulture), Pages(new(name)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        string Pages(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            return Report.Of(solution).Html + Report.Of(Result).Html;
        }
    }

    [Fact]
    public void Saving_replaces_a_file_and_leaves_nothing_else()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "report.html");
            File.WriteAllText(path, "old");
            Report report = Report.Of(Result);
            report.Save(path);

            Assert.Equal(report.Html, File.ReadAllText(path));
            Assert.Throws<InvalidInputException>(() => report.Save(Path.Combine(folder.FullName, "absent", "report.html")));
            Assert.Single(folder.GetFileSystemInfos());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
