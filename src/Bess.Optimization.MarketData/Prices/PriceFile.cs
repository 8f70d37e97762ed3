using System.Globalization;

namespace Bess.Optimization.MarketData;

/// <summary>Reads price files as markets publish them and as people save them, and writes the plain form.</summary>
public static class PriceFile
{
    private static readonly Subject Prices = new("price", "2024-01-31T13:00+01:00,85.2")
    {
        Error = (text, cause) => new PriceFileException(text, cause),
    };

    /// <summary>Reads CSV, JSON, an Excel workbook or an ENTSO-E XML document. Its content tells which it is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>The prices per MWh, and how the file was understood.</returns>
    /// <exception cref="PriceFileException">The file is missing, damaged or ambiguous, or an option does not fit it.</exception>
    public static PriceReading Read(string path, PriceFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read([path], options);
    }

    /// <summary>Reads several files and joins them. Where two overlap, the one that starts later wins.</summary>
    /// <param name="paths">The files, in any order.</param>
    /// <param name="options">What the files themselves leave open; the same for all.</param>
    /// <returns>The prices per MWh, and how the files were understood.</returns>
    /// <exception cref="PriceFileException">A file is missing, damaged or ambiguous, or does not fit the others.</exception>
    public static PriceReading Read(IEnumerable<string> paths, PriceFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Read([.. paths.Select(Source.FromPath)], options ?? new());
    }

    /// <summary>Reads a price file from a stream, from its position to its end, and leaves the stream open.</summary>
    /// <param name="stream">The file's bytes. It need not be seekable.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>The prices per MWh, and how the file was understood.</returns>
    /// <exception cref="PriceFileException">The content is damaged or ambiguous, or an option does not fit it.</exception>
    public static PriceReading Read(Stream stream, PriceFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read([Source.FromStream(stream)], options ?? new());
    }

    /// <summary>
    /// Writes the plain form, whole or not at all: <c>timestamp,price</c>, with the start of each interval in local time and
    /// its offset, and <c>NaN</c> for a gap. It reads back to the same instants and prices.
    /// </summary>
    /// <param name="series">The prices.</param>
    /// <param name="path">The file to create or replace.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(PriceSeries series, string path)
    {
        ArgumentNullException.ThrowIfNull(series);
        string format = series.Start.Second == 0 ? "yyyy-MM-ddTHH:mmzzz" : "yyyy-MM-ddTHH:mm:sszzz";
        AtomicFile.WriteText(path, writer =>
        {
            writer.WriteLine("timestamp,price");
            for (int i = 0; i < series.Prices.Length; i++)
            {
                writer.Write(series.TimeAt(i).ToString(format, CultureInfo.InvariantCulture));
                writer.Write(',');
                writer.WriteLine(series.Prices[i].ToString(CultureInfo.InvariantCulture));
            }
        });
    }

    private static PriceReading Read(List<Source> sources, PriceFileOptions options)
    {
        if (sources.Count == 0)
        {
            throw new PriceFileException("No price file was given; name at least one.");
        }

        OptionChecks.Check(options, Prices, options.Unit is { } unit && PriceUnit.Parse(unit).PerMegawattHour is null
            ? $"--unit {unit} is not a price per MWh or kWh. Give one such as EUR/MWh, EUR/kWh or ct/kWh."
            : null);
        Findings findings = new(Prices, sources.Count > 1);
        List<Segment> segments = [.. sources.SelectMany(
            source => source.Read(options, findings, layout => ReadTable(layout, options), part => (part.Start, part.End)))];
        string? currency = CurrencyOf(segments, findings);
        (DateTimeOffset start, TimeSpan step, double[] prices, TimeZoneInfo zone) = Joiner.Join(segments, findings);
        return new PriceReading(new(start, step, prices, zone, currency), findings.Notes, findings.Warnings);
    }

    private static Segment ReadTable(Layout layout, PriceFileOptions options)
    {
        TimeColumns times = new(layout);
        PriceColumn prices = new(layout, times, options.Unit);
        Timeline timeline = new(layout, times, prices);
        prices.ReportUnit(timeline.Quotes);
        return timeline.Spread() with { Currency = prices.Unit.Currency };
    }

    private static string? CurrencyOf(List<Segment> segments, Findings findings) =>
        segments.Where(segment => segment.Currency is not null).DistinctBy(segment => segment.Currency).ToArray() switch
        {
            [] => null,
            [var only] => only.Currency,
            var several => throw findings.Error(
                $"{several[0].Name} is in {several[0].Currency} and {several[1].Name} in {several[1].Currency}. "
                    + $"Join files of one currency; if they are, name it with --unit."),
        };
}
