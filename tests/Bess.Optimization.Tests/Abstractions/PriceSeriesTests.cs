namespace Bess.Optimization.Tests;

public class PriceSeriesTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Fact]
    public void Dates_are_local_and_both_included()
    {
        PriceSeries week = new(
            new(2024, 10, 24, 22, 0, 0, TimeSpan.Zero),
            Hour,
            new double[168],
            TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));

        PriceSeries weekend = week.Between(new(2024, 10, 26), new(2024, 10, 27));

        Assert.Equal(24 + 25, weekend.Prices.Length);
        Assert.Equal(new(2024, 10, 25, 22, 0, 0, TimeSpan.Zero), weekend.Start);
        Refusal.Says(() => week.Between(new(2025, 1, 1), null), "2024-10-25", "2024-10-31");
    }

    [Fact]
    public void Resampling_weighs_by_time_aligns_to_midnight_and_keeps_gaps()
    {
        PriceSeries series = new(Cases.Monday.AddHours(1), Hour, [9, 10, 40, double.NaN, 0], null, "EUR");

        Assert.Equal<double>([25, double.NaN], series.Resample(2 * Hour).Prices);
        Assert.Equal<double>([9, 9, 10, 10], series.Resample(Hour / 2).Prices[..4]);
        Assert.Equal((9 + (2 * 10)) / 3.0, series.Resample(1.5 * Hour).Prices[0], 1e-12);
    }

    [Fact]
    public void A_series_cannot_be_built_invalid()
    {
        Refusal.Says(() => new PriceSeries(Cases.Monday, TimeSpan.FromMinutes(7), [1]), "divides a day");
        Refusal.Says(() => new PriceSeries(Cases.Monday, Hour, [1, double.PositiveInfinity]), "01:00");
        Refusal.Says(() => new PriceSeries(Cases.Monday, Hour, [double.NaN]), "no price");
    }
}
