using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Bess.Optimization.Reporting;

/// <summary>OxyPlot's SVG, made to scale, to be small and to share a page with others.</summary>
internal static partial class SvgImage
{
    private const string PngPrefix = "data:image/png;base64,";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>
    /// Draws a plot. Its identifiers start with <paramref name="scope"/>, since all images in a page share one set.
    /// </summary>
    public static string Of(Plot plot, int width, string scope)
    {
        SvgExporter exporter = new() { Width = width, Height = plot.Height, IsDocument = false, TextMeasurer = new PixelRuler() };
        var root = XElement.Parse(exporter.ExportToString(plot.Model));
        root.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {width} {plot.Height}"));
        root.SetAttributeValue("font-family", "Helvetica, Arial, sans-serif");
        root.SetAttributeValue("role", "img");
        root.AddFirst(new XElement(Svg + "title", plot.Title));
        root.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "font-family" or "font-weight").Remove();
        foreach (XAttribute attribute in root.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                "id" or "clip-path" => attribute.Value.Replace("clipPath", $"{scope}-", StringComparison.Ordinal),
                "href" => Compressed(attribute.Value),
                "points" or "transform" => BeyondOneDecimal().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        foreach (XElement image in root.Descendants(Svg + "image"))
        {
            image.SetAttributeValue("style", "image-rendering:pixelated");
        }

        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static string Compressed(string image) =>
        PngPrefix + Convert.ToBase64String(Png.Compress(Convert.FromBase64String(image[PngPrefix.Length..])));

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex BeyondOneDecimal();

    /// <summary>
    /// OxyPlot measures text in points and draws it in pixels, so left alone it crowds labels and cuts legends short.
    /// </summary>
    private sealed class PixelRuler() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, fontFamily, fontSize * 96 / 72, fontWeight);
    }
}
