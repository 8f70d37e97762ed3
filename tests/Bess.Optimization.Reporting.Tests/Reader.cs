using System.Globalization;
using System.Xml.Linq;

namespace Bess.Optimization.Reporting.Tests;

/// <summary>Reads a report as a person would: figures by their labels, and charts against their axes.</summary>
internal sealed class Reader
{
    public const string Blue = "rgb(0,114,178)", Vermilion = "rgb(213,94,0)";

    /// <summary>Also checks what must hold of every page.</summary>
    public Reader(Report report)
    {
        (Report, Page) = (report, XDocument.Parse(report.Html).Root!);
        Assert.DoesNotMatch("NaN|Infinity|∞|OxyPlot exception", string.Concat(Page.Descendants().Select(Markup)));
        Assert.InRange(report.Html.Length, 1, 200_000);
        Assert.Empty(All(Page, "script"));
        Assert.All(
            Page.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "href" or "src"),
            link => Assert.StartsWith("data:image/png", link.Value, StringComparison.Ordinal));

        string[] ids = [.. Page.Descendants().Attributes("id").Select(id => id.Value)];
        Assert.Distinct(ids);
        Assert.All(Page.Descendants().Attributes("clip-path"), clip => Assert.Contains(clip.Value[5..^1], ids));
        Assert.All(report.Charts, chart => Assert.Contains(chart.Svg, report.Html, StringComparison.Ordinal));

        static string Markup(XElement element) =>
            element.HasElements || element.Name.LocalName == "image" ? "" : element.ToString();
    }

    public Report Report { get; }

    public XElement Page { get; }

    public IEnumerable<string> ChartNames => Report.Charts.Select(chart => chart.Name);

    public string[][] Rows => [.. All(Page, "tr").Skip(1).Select(row => row.Elements().Select(cell => cell.Value).ToArray())];

    public static IEnumerable<XElement> All(XElement root, string tag) =>
        root.Descendants().Where(each => each.Name.LocalName == tag);

    public static double Number(string text) =>
        double.Parse(
            text.Replace('−', '-').Replace("k", "e3").TrimEnd('%', '\u00A0'), NumberStyles.Any, CultureInfo.InvariantCulture);

    /// <summary>The value beside the first such label.</summary>
    public string Fact(string label)
    {
        XElement value = All(Page, "dt").First(term => term.Value == label).ElementsAfterSelf().First();
        return (value.Element("b") ?? value).Value;
    }

    public XElement Chart(string name) => XElement.Parse(Report.Charts.Single(chart => chart.Name == name).Svg);

    public string[] Labels(string chart) => [.. All(Chart(chart), "text").Select(text => text.Value.Replace("\u2060", ""))];

    /// <summary>The heights of a line's points, in the units of the chart's one vertical axis.</summary>
    public double[] Line(string chart, string colour = Blue) =>
        [.. Shapes(chart, "polyline", $"stroke:{colour};stroke-width:2")
            .First().Attribute("points")!.Value.Split(' ')
            .Select(point => Number(point.Split(',')[1]))
            .Select(Scale(chart))];

    /// <summary>The tops of the blue bars, without the legend's.</summary>
    public double[] Bars(string chart) =>
        [.. Shapes(chart, "rect", $"fill:{Blue}").SkipLast(1)
            .Select(bar => Number(bar.Attribute("y")!.Value))
            .Select(Scale(chart))];

    private IEnumerable<XElement> Shapes(string chart, string tag, string style) =>
        All(Chart(chart), tag).Where(shape => shape.Attribute("style")?.Value.Contains(style, StringComparison.Ordinal) == true);

    private Func<double, double> Scale(string chart)
    {
        (double Y, double Value)[] ticks =
        [
            .. All(Chart(chart), "text")
                .Where(text => text.Attribute("text-anchor")?.Value == "end")
                .Select(text => (Number(text.Attribute("transform")!.Value.Split(',', ')')[1]), Number(text.Value))),
        ];
        return y => double.Lerp(ticks[0].Value, ticks[^1].Value, (y - ticks[0].Y) / (ticks[^1].Y - ticks[0].Y));
    }
}
