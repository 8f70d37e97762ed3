using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.MarketData.Tests;

public sealed class PublishedFileTests
{
    [SharedPricesFact]
    public void Every_published_file_gives_its_expected_reading()
    {
        using JsonDocument rows = JsonDocument.Parse(File.ReadAllText(SharedPrices.PathOf("expected.json")));
        Assert.NotEqual(0, rows.RootElement.GetArrayLength());
        Assert.All(rows.RootElement.EnumerateArray(), row =>
        {
            Dictionary<string, string> flags = row.GetProperty("arguments").Deserialize<string[]>()!.Chunk(2)
                .ToDictionary(pair => pair[0], pair => pair[1]);
            PriceSeries series = PriceFile.Read(SharedPrices.PathOf(row.GetProperty("file").GetString()!), new()
            {
                Column = flags.GetValueOrDefault("--column"),
                Zone = flags.GetValueOrDefault("--zone"),
                Where = flags.TryGetValue("--where", out string? condition) ? [condition] : [],
            }).Series;
            double[] prices = [.. series.Prices.Where(double.IsFinite)];
            Assert.Equal(row.GetProperty("start").GetDateTimeOffset(), series.Start);
            Assert.Equal(
                [Number("stepMinutes"), Number("count"), Number("missing"), Number("min"), Number("max")],
                [series.Step.TotalMinutes, prices.Length, series.MissingCount, prices.Min(), prices.Max()]);
            Assert.Equal(Number("mean"), prices.Average(), 1e-6);

            double Number(string name) => row.GetProperty(name).GetDouble();
        });
    }

    [SharedPricesFact]
    public void Five_years_of_Energy_Charts_join_to_the_plain_file_hour_by_hour()
    {
        PriceReading joined =
            PriceFile.Read(Enumerable.Range(2019, 5).Select(year => SharedPrices.PathOf($"energy-charts-de-{year}.csv")));
        PriceSeries plain = PriceFile.Read(SharedPrices.PathOf("de-lu-hourly-2019-2024.csv")).Series;
        joined.Holds("2018-12-31T23:00Z", 60, [.. plain.Between(null, new DateOnly(2023, 12, 31)).Prices])
            .Warns("offset is wrong");
        Assert.Equal("Europe/Berlin", plain.Zone.Id);
    }

    [SharedPricesFact]
    public void A_year_without_prices_says_so() =>
        Assert.Throws<PriceFileException>(() => PriceFile.Read(SharedPrices.PathOf("entsoe-de-lu-2015-no-prices.csv")))
            .Message.Names("holds no prices");
}
