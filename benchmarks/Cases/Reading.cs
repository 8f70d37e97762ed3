using BenchmarkDotNet.Attributes;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Benchmarks;

/// <summary>A file of 5-minute prices in local time with offsets.</summary>
public class Reading
{
    private string path = "";

    [Params(1, 10)]
    public int Years { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        PriceSeries prices = SampledPrices.Of(365 * Years, stepMinutes: 5);
        path = Path.GetTempFileName();
        PriceFile.Write(
            new(prices.Start, prices.Step, prices.Prices.AsSpan(), TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin")),
            path);
    }

    [GlobalCleanup]
    public void Remove() => File.Delete(path);

    [Benchmark]
    public PriceReading Plain() => PriceFile.Read(path);
}
