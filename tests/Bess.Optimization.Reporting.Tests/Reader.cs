using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Xml.Linq;

namespace Bess.Optimization.Reporting.Tests;

/// <summary>Reads a report as a person would: figures by their labels, and charts against their axes.</summary>
internal sealed class Reader
{
    public const string Blue = "rgb(0,114,178)", Vermilion = "rgb(213,94,0)", Grey = "rgb(140,149,159)";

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
    public double[] Line(string chart, string colour = Blue) => Heights(chart, "polyline", $"stroke:{colour};stroke-width:2");

    /// <summary>The same for the outline of an area.</summary>
    public double[] Area(string chart, string colour) => Heights(chart, "polygon", $"fill:{colour}");

    /// <summary>The tops of the blue bars, without the legend's.</summary>
    public double[] Bars(string chart) =>
        [.. Shapes(chart, "rect", $"fill:{Blue}").SkipLast(1)
            .Select(bar => Number(bar.Attribute("y")!.Value))
            .Select(Scale(chart))];

    /// <summary>The rows of a chart's small, valid image from the top: red, green, blue and alpha for each pixel.</summary>
    public byte[][] Pixels(string chart)
    {
        string link = All(Chart(chart), "image").Single().Attributes().Single(each => each.Name.LocalName == "href").Value;
        byte[] png = Convert.FromBase64String(link.Split(',')[1]);
        int type = png.AsSpan().IndexOf("IDAT"u8), length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(type - 4));
        Assert.Equal(
            Crc32.HashToUInt32(png.AsSpan(type, length + 4)),
            BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(type + 4 + length)));
        Assert.InRange(png.Length, 1, 2000);

        // Each row starts with a byte that names its filter.
        using MemoryStream rows = new();
        new ZLibStream(new MemoryStream(png, type + 4, length), CompressionMode.Decompress).CopyTo(rows);
        return [.. rows.ToArray().Chunk(1 + (4 * BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)))).Select(row => row[1..])];
    }

    private double[] Heights(string chart, string tag, string style) =>
        [.. Shapes(chart, tag, style).First().Attributes("points").Single().Value.Split(' ')
            .Select(point => Number(point.Split(',')[1]))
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
