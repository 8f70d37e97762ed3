using System.Net;
using System.Text;

namespace Bess.Optimization.Reporting;

/// <summary>A headline figure.</summary>
internal sealed record Tile(string Label, string Value, string Unit, string Note)
{
    public static Tile OfYears(string label, double years, string note) =>
        new(label, Format.Years(years), Format.Years(years) == "1" ? "year" : "years", note);
}

/// <summary>
/// An HTML page, written from the top. It takes plain text only, and all of that goes through <see cref="Element"/>.
/// </summary>
internal sealed class Page(string title, string subtitle)
{
    private const int HalfWidth = 440;
    private const int FullWidth = 912;

    private readonly StringBuilder body = new();

    public List<Chart> Charts { get; } = [];

    /// <summary>What the whole page takes for granted.</summary>
    public string Footnote { get; init; } = "The battery takes prices as given and earns from energy arbitrage alone.";

    public void Tiles(IEnumerable<Tile> tiles) => Wrap("dl", "tiles", tiles.Select(Headline));

    public void Warnings(IEnumerable<string> warnings)
    {
        if (warnings.Distinct().Select(text => Element("p", text)).ToList() is { Count: > 0 } all)
        {
            Wrap("aside", "warnings", [Element("h2", all.Count == 1 ? "Warning" : "Warnings"), .. all]);
        }
    }

    /// <summary>Charts under a heading; without any, nothing.</summary>
    public void Section(string heading, params IEnumerable<Plot> plots)
    {
        if (plots.Select(Figure).ToList() is { Count: > 0 } figures)
        {
            Wrap("section", "grid", [Element("h2", heading), .. figures]);
        }
    }

    /// <summary>Sentences that qualify the section above.</summary>
    public void Notes(IReadOnlyList<string> notes)
    {
        if (notes.Count > 0)
        {
            Wrap("ul", "notes", notes.Distinct().Select(note => Element("li", note)));
        }
    }

    /// <summary>Lists of labels and values; an empty one is left out.</summary>
    public void Facts(string heading, params IEnumerable<(string Heading, IEnumerable<(string, string)> Rows)> lists) =>
        Wrap("section", "lists", [Element("h2", heading), .. lists.Select(list => FactList(list.Heading, list.Rows))]);

    /// <summary>A table of numbers, folded away until it is asked for.</summary>
    public void FoldedTable(string summary, string[] columns, IEnumerable<string[]> rows) =>
        Wrap("details", "numbers", [Element("summary", summary), Grid(columns, rows, null)]);

    /// <summary>A table of numbers as a section of its own. Its first column names the rows.</summary>
    public void Table(string heading, string caption, string[] columns, IEnumerable<string[]> rows, string[]? totals = null) =>
        Wrap("section", "numbers", [Element("h2", heading), Element("p", caption), Grid(columns, rows, totals)]);

    public string ToHtml()
    {
        using StreamReader style =
            new(typeof(Page).Assembly.GetManifestResourceStream("report.css") ?? throw new FileNotFoundException("report.css"));
        return $"""
            <!DOCTYPE html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8"/>
            <meta name="color-scheme" content="light dark"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"/>
            {Element("title", title)}
            <style>
            {style.ReadToEnd()}
            {Palette.DarkRules()}
            </style>
            </head>
            <body>
            <header>{Element("h1", title)}{Element("p", subtitle)}</header>
            <main>
            {body}</main>
            {Element("footer", $"Made with Bess.Optimization. {Footnote}")}
            </body>
            </html>

            """;
    }

    private static string Element(string tag, string text) => $"<{tag}>{WebUtility.HtmlEncode(Format.Printable(text))}</{tag}>";

    private static string Row(string tag, string[] cells) =>
        $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>";

    private static string Grid(string[] columns, IEnumerable<string[]> rows, string[]? totals) =>
        $"<div><table><thead>{Row("th", columns)}</thead><tbody>\n{string.Join('\n', rows.Select(row => Row("td", row)))}\n"
        + $"</tbody>{(totals is null ? "" : $"<tfoot>{Row("td", totals)}</tfoot>")}</table></div>";

    private static string Headline(Tile tile)
    {
        string figure = $"{Element("b", tile.Value)} {Element("span", tile.Unit)}{Element("small", tile.Note)}";
        return $"<div>{Element("dt", tile.Label)}<dd>{figure}</dd></div>";
    }

    private static string FactList(string heading, IEnumerable<(string Label, string Value)> rows)
    {
        string pairs = string.Concat(rows.Select(row => $"<div>{Element("dt", row.Label)}{Element("dd", row.Value)}</div>"));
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
