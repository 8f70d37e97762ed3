using System.Net;
using System.Text;

namespace Bess.Optimization.Reporting;

/// <summary>A headline figure.</summary>
internal sealed record Tile(string Label, string Value, string Unit, string Note);

/// <summary>An HTML page, written from the top. It takes plain text only, and all of that goes through <see cref="Element"/>.</summary>
internal sealed class Page(string title, string subtitle)
{
    private const int HalfWidth = 440;
    private const int FullWidth = 912;

    private readonly StringBuilder body = new();

    public List<Chart> Charts { get; } = [];

    public void Tiles(params IEnumerable<Tile> tiles) =>
        Wrap("dl", "tiles", tiles.Select(tile =>
            $"<div>{Element("dt", tile.Label)}<dd>{Element("b", tile.Value)} {Element("span", tile.Unit)}{Element("small", tile.Note)}</dd></div>"));

    public void Warnings(IEnumerable<string> warnings)
    {
        if (warnings.Distinct().ToList() is { Count: > 0 } all)
        {
            Wrap("aside", "warnings", [Element("h2", all.Count == 1 ? "Warning" : "Warnings"), .. all.Select(text => Element("p", text))]);
        }
    }

    public void Section(string heading, params IEnumerable<Plot> plots) => Wrap("section", "grid", [Element("h2", heading), .. plots.Select(Figure)]);

    public void Facts(string heading, params IEnumerable<(string Heading, IEnumerable<(string Label, string Value)> Rows)> lists) =>
        Wrap("section", "grid", [Element("h2", heading), .. lists.Where(list => list.Rows.Any()).Select(list =>
            $"<div class=\"facts\">{Element("h3", list.Heading)}<dl>{string.Concat(list.Rows.Select(row => Element("dt", row.Label) + Element("dd", row.Value)))}</dl></div>")]);

    /// <summary>A table of numbers, folded away until it is asked for.</summary>
    public void Table(string summary, string[] columns, IEnumerable<string[]> rows) =>
        Wrap("details", "numbers", [Element("summary", summary), "<div><table>", Row("th", columns), .. rows.Select(row => Row("td", row)), "</table></div>"]);

    public string ToHtml()
    {
        using StreamReader style = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
            {Element("title", title)}
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header>{Element("h1", title)}{Element("p", subtitle)}</header>
            <main>
            {body}</main>
            <footer>Made with Bess.Optimization. The battery takes prices as given and earns from energy arbitrage alone.</footer>
            </body>
            </html>

            """;
    }

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(Format.Printable(text))}</{tag}>";

    private static string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>";

    private void Wrap(string tag, string style, IEnumerable<string> parts) =>
        body.Append('<').Append(tag).Append(" class=\"").Append(style).Append("\">\n").AppendJoin('\n', parts).Append("\n</").Append(tag).Append(">\n");

    private string Figure(Plot plot)
    {
        string svg = SvgImage.Of(plot, plot.IsWide ? FullWidth : HalfWidth, plot.Name);
        Charts.Add(new(plot.Name, plot.Title, svg));

        // Shrunk to a phone, a wide chart's labels could not be read; the style sheet shows a narrow drawing of it there.
        string narrow = plot.IsWide ? SvgImage.Of(plot, HalfWidth, $"{plot.Name}-narrow") : "";
        string caption = $"<figcaption>{Element("h3", plot.Title)}{Element("p", plot.Caption)}</figcaption>";
        return $"<figure id=\"{plot.Name}\" class=\"{(plot.IsWide ? "wide" : "half")}\">{caption}{svg}{narrow}</figure>";
    }
}
