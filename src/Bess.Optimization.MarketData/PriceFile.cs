using System.Globalization;

namespace Bess.Optimization.MarketData;

/// <summary>Reads price files as markets publish them and as people save them, and writes the plain form.</summary>
public static class PriceFile
{
    /// <summary>Reads a CSV file, an Excel workbook or an ENTSO-E XML document. Its content tells which it is.</summary>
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
        return Read([.. paths.Select(PriceSource.FromPath)], options ?? new());
    }

    /// <summary>Reads a price file from a stream, from its position to its end, and leaves the stream open.</summary>
    /// <param name="stream">The file's bytes. It need not be seekable.</param>
    /// <param name="options">What the file itself leaves open.</param>
    /// <returns>The prices per MWh, and how the file was understood.</returns>
    /// <exception cref="PriceFileException">The content is damaged or ambiguous, or an option does not fit it.</exception>
    public static PriceReading Read(Stream stream, PriceFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read([PriceSource.FromStream(stream)], options ?? new());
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

    private static PriceReading Read(List<PriceSource> sources, PriceFileOptions options)
    {
        if (sources.Count == 0)
        {
            throw new PriceFileException("No price file was given; name at least one.");
        }

        options.Check();
        Findings findings = new(sources.Count > 1);
        List<Segment> segments = [.. sources.SelectMany(source => source.Read(options, findings))];
        PriceSeries series = Joiner.Join(segments, findings);
        return new PriceReading(series, findings.Notes, findings.Warnings);
    }
}
