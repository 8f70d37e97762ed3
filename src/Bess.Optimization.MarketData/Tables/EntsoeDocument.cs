using System.Globalization;
using System.Xml;

namespace Bess.Optimization.MarketData;

/// <summary>The price document of the ENTSO-E Transparency Platform's API, as a table with a row for each interval.</summary>
internal sealed class EntsoeDocument(Findings findings)
{
    private const string Area = "in_Domain.mRID";

    /// <summary>The elements that tell one series from another, and the columns that they become.</summary>
    private static readonly (string Element, string Column)[] Labels =
    [
        ("resolution", "resolution"),
        ("classificationSequence_AttributeInstanceComponent.position", "sequence"),
        (Area, "area"),
        ("contract_MarketAgreement.type", "contract"),
        ("currency_Unit.name", "currency"),
        ("price_Measure_Unit.name", "unit"),
    ];

    private readonly Dictionary<string, string> values = [];
    private readonly List<(int Position, int Line, string Price)> points = [];
    private readonly List<Run> runs = [];
    private long rowCount;
    private string? area;

    public static Table Read(TextReader text, Findings findings)
    {
        EntsoeDocument document = new(findings);
        try
        {
            using XmlReader xml = XmlReader.Create(text, new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });
            document.Read(xml);
        }
        catch (XmlException error)
        {
            throw findings.Caused(error, $"the XML is damaged, or declares a DTD, which is never read ({error.Message})");
        }

        return new Table("ENTSO-E XML", document.Rows) { BiddingZone = document.area };
    }

    private void Read(XmlReader xml)
    {
        string element = "";
        while (xml.Read())
        {
            int line = ((IXmlLineInfo)xml).LineNumber;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "TimeSeries"):
                    values.Clear();
                    break;
                case (XmlNodeType.Element, _):
                    element =
                        xml.Depth < Limits.Nesting
                            ? xml.LocalName
                            : throw findings.Error(line, $"the XML is nested too deeply to be a price document.");
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA, _):
                    values[element] = xml.Value.Trim();
                    break;
                case (XmlNodeType.EndElement, "Point"):
                    AddPoint(line);
                    break;
                case (XmlNodeType.EndElement, "Period"):
                    AddPeriod(line);
                    break;
            }
        }

        if (runs.Count == 0)
        {
            throw values.TryGetValue("text", out string? reason)
                ? findings.Error($"ENTSO-E sent no prices, and gave the reason {Findings.Quote(reason)}.")
                : findings.Error(
                    $"the XML holds no prices. Only ENTSO-E's price documents (type A44) are read; save others as CSV.");
        }
    }

    private void AddPoint(int line)
    {
        if (!values.Remove("price.amount", out string? price) || !values.Remove("position", out string? position)
            || !int.TryParse(position, CultureInfo.InvariantCulture, out int number))
        {
            throw findings.Error(
                line,
                $"the point lacks a position or a price.amount. Only ENTSO-E's price documents (type A44) are read.");
        }

        points.Add((number, line, price));
    }

    private void AddPeriod(int line)
    {
        (long start, long end, long step) = (Instant("start", line), Instant("end", line), Resolution(line));
        long count = (end - start) / step;
        object?[] labels = [.. Labels.Select(label => values.GetValueOrDefault(label.Element))];
        area ??= values.GetValueOrDefault(Area, "");
        points.Sort();
        for (int i = 0; i < points.Count; i++)
        {
            (int position, int pointLine, string price) = points[i];
            if (position < 1 || position > count)
            {
                throw findings.Error(pointLine, $"position {position} lies outside its period, which has {count} intervals.");
            }

            // Curve type A03 leaves out a point that repeats the one before.
            long next = i + 1 < points.Count ? points[i + 1].Position : count + 1;
            long repeats = values.GetValueOrDefault("curveType") == "A03" ? Math.Max(1, next - position) : 1;
            rowCount += repeats;
            if (rowCount > Limits.Rows)
            {
                throw findings.Error(pointLine, $"the document has more than the limit of {Limits.Rows:N0} intervals.");
            }

            object cell = double.TryParse(price, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : price;
            runs.Add(new Run(pointLine, start + ((position - 1) * step), step, repeats, cell, labels));
        }

        points.Clear();
    }

    private long Instant(string element, int line) =>
        values.Remove(element, out string? text) && new StampFormat().TryParse(text, out Stamp stamp)
            ? stamp.Clock - ((stamp.OffsetMinutes ?? 0) * TimeSpan.TicksPerMinute)
            : throw findings.Error(line, $"the period has no readable {element}.");

    private long Resolution(int line) =>
        values.GetValueOrDefault("resolution") switch
        {
            ['P', 'T', .. var digits, 'M' or 'H'] text
                when ushort.TryParse(digits, CultureInfo.InvariantCulture, out ushort count) && count > 0 => count
                * (text[^1] == 'M' ? TimeSpan.TicksPerMinute : TimeSpan.TicksPerHour),
            var text => throw findings.Error(
                line,
                $"the period's resolution is {Findings.Quote(text)}; it must be one such as PT15M or PT60M."),
        };

    private IEnumerable<Row> Rows()
    {
        yield return new StoredRow(1, ["start", "end", "price", .. Labels.Select(label => label.Column)]);
        foreach (Run run in runs)
        {
            for (long i = 0, at = run.Start; i < run.Count; i++, at += run.Step)
            {
                yield return new StoredRow(run.Line, [Text(at), Text(at + run.Step), run.Price, .. run.Labels]);
            }
        }

        static string Text(long ticks) => new DateTime(ticks).ToString("u", CultureInfo.InvariantCulture);
    }

    /// <summary>A point of the document, and the intervals for which it holds.</summary>
    private readonly record struct Run(int Line, long Start, long Step, long Count, object Price, object?[] Labels);
}
