using System.Net;
using System.Text;

namespace Bess.Optimization.Reporting;

/// <summary>A headline figure.</summary>
internal sealed record Tile(string Label, string Value, string Unit, string Note);

/// <summary>
/// An HTML page, written from the top. It takes plain text only, and all of that goes through <see cref="Element"/>.
/// </summary>
internal sealed class Page(string title, string subtitle)
{
    private const int HalfWidth = 440;
    private const int FullWidth = 912;

    private readonly StringBuilder body = new();

    public List<Chart> Charts { get; } = [];

    public void Tiles(IEnumerable<Tile> tiles) => Wrap("dl", "tiles", tiles.Select(Headline));

    public void Warnings(IEnumerable<string> warnings)
    {
        if (warnings.Distinct().Select(text => Element("p", text)).ToList() is { Count: > 0 } all)
        {
            Wrap("aside", "warnings", [Element("h2", all.Count == 1 ? "Warning" : "Warnings"), .. all]);
        }
    }

    public void Section(string heading, params IEnumerable<Plot> plots) =>
        Wrap("section", "grid", [Element("h2", heading), .. plots.Select(Figure)]);

    /// <summary>Lists of labels and values; an empty one is left out.</summary>
    public void Facts(string heading, params IEnumerable<(string Heading, IEnumerable<(string, string)> Rows)> lists) =>
        Wrap("section", "grid", [Element("h2", heading), .. lists.Select(list => FactList(list.Heading, list.Rows))]);

    /// <summary>A table of numbers, folded away until it is asked for.</summary>
    public void Table(string summary, string[] columns, IEnumerable<string[]> rows)
    {
        string[] table = [Row("th", columns), .. rows.Select(row => Row("td", row))];
        Wrap("details", "numbers", [Element("summary", summary), "<div><table>", .. table, "</table></div>"]);
    }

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

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>";

    private static string Headline(Tile tile)
    {
        string figure = $"{Element("b", tile.Value)} {Element("span", tile.Unit)}{Element("small", tile.Note)}";
        return $"<div>{Element("dt", tile.Label)}<dd>{figure}</dd></div>";
    }

    private static string FactList(string heading, IEnumerable<(string Label, string Value)> rows)
    {
        string pairs = string.Concat(rows.Select(row => Element("dt", row.Label) + Element("dd", row.Value)));
        return pairs.Length == 0 ? "" : $"<div class=\"facts\">{Element("h3", heading)}<dl>{pairs}</dl></div>";
    }

    private void Wrap(string tag, string style, IEnumerable<string> parts) =>
        body.AppendJoin('\n', [$"<{tag} class=\"{style}\">", .. parts, $"</{tag}>\n"]);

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
