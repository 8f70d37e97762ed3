using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.MarketData.Tests;

public sealed class PublishedFileTests
{
    [SharedPricesTheory]
    [InlineData(".")]
    [InlineData("awkward")]
    public void Every_published_file_gives_its_expected_reading(string folder)
    {
        using JsonDocument rows = JsonDocument.Parse(File.ReadAllText(SharedPrices.PathOf($"{folder}/expected.json")));
        Assert.NotEqual(0, rows.RootElement.GetArrayLength());
        Assert.All(rows.RootElement.EnumerateArray(), row =>
        {
            Dictionary<string, string> flags = row.GetProperty("arguments").Deserialize<string[]>()!.Chunk(2)
                .ToDictionary(pair => pair[0], pair => pair[1]);
            PriceReading Read() => PriceFile.Read(SharedPrices.PathOf($"{folder}/{row.GetProperty("file")}"), new()
            {
                Column = flags.GetValueOrDefault("--column"),
                Zone = flags.GetValueOrDefault("--zone"),
                Where = flags.TryGetValue("--where", out string? condition) ? [condition] : [],
                DateOrder = flags.GetValueOrDefault("--date-order") == "mdy" ? DateOrder.MonthFirst : null,
            });
            if (row.TryGetProperty("refused", out _))
            {
                Assert.Throws<PriceFileException>(Read).Message.Names("Choose one with --column");
                return;
            }

            PriceSeries series = Read().Series;
            double[] prices = [.. series.Prices.Where(double.IsFinite)];
            Assert.Equal(row.GetProperty("start").GetDateTimeOffset(), series.Start);
            Assert.Equal(
                [Number("stepMinutes"), Number("count"), Number("missing"), Number("min"), Number("max")],
                [series.Step.TotalMinutes, prices.Length, series.MissingCount, prices.Min(), prices.Max()]);
            Assert.Equal(Number("mean"), prices.Average(), 1e-6);
            if (row.TryGetProperty("currency", out JsonElement currency))
            {
                Assert.Equal(currency.GetString(), series.Currency);
            }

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
