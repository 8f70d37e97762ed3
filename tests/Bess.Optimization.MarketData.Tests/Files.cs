using System.Globalization;
using System.Text;

namespace Bess.Optimization.MarketData.Tests;

/// <summary>Reads files that are written out in a test, and checks what comes of them.</summary>
internal static class Files
{
    public static readonly PriceFileOptions Berlin = new() { Zone = "Europe/Berlin" };

    public static PriceReading Read(string text, PriceFileOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static PriceReading Read(byte[] bytes, PriceFileOptions? options = null) =>
        PriceFile.Read(new MemoryStream(bytes), options);

    public static string Refusal(string text, PriceFileOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, PriceFileOptions? options = null) =>
        Assert.Throws<PriceFileException>(() => Read(bytes, options)).Message;

    public static string Lines(int count, Func<int, FormattableString> line) =>
        string.Concat(Enumerable.Range(0, count).Select(i => FormattableString.Invariant(line(i)) + "\n"));

    /// <summary>The prices 1, 2, 3 and so on.</summary>
    public static double[] Rising(int count) => [.. Enumerable.Range(1, count).Select(i => (double)i)];

    public static PriceReading Holds(this PriceReading reading, string start, int stepMinutes, params double[] prices)
    {
        Assert.Equal(DateTimeOffset.Parse(start, CultureInfo.InvariantCulture), reading.Series.Start);
        Assert.Equal(stepMinutes, reading.Series.Step.TotalMinutes);
        Assert.Equal(prices, reading.Series.Prices.ToArray());
        return reading;
    }

    public static PriceReading Warns(this PriceReading reading, string part)
    {
        Assert.Contains(reading.Warnings, warning => warning.Contains(part, StringComparison.Ordinal));
        return reading;
    }

    public static void Names(this string message, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
}

internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory().FullName;

    public string Add(string name, string text = "")
    {
        string path = System.IO.Path.Combine(Path, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
