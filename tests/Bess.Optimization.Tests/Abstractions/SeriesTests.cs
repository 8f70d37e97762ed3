namespace Bess.Optimization.Tests;

public class SeriesTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Fact]
    public void A_power_series_keeps_its_gaps_and_its_local_time()
    {
        PowerSeries series = new(new(2024, 6, 1, 0, 0, 0, 2 * Hour), Hour, [1, double.NaN, 3]);

        Assert.Equal(1, series.MissingCount);
        Assert.Equal(TimeSpan.Zero, series.Start.Offset);
        Assert.Equal(new DateTime(2024, 6, 1, 2, 0, 0), series.TimeAt(2).DateTime);
    }

    [Fact]
    public void A_power_series_cannot_be_built_invalid()
    {
        Refusal.Says(() => new PowerSeries(Cases.Monday, TimeSpan.FromMinutes(7), [1]), "divides a day");
        Refusal.Says(() => new PowerSeries(Cases.Monday, Hour, [1, double.PositiveInfinity]), "01:00");
        Refusal.Says(() => new PowerSeries(Cases.Monday, Hour, [double.NaN]), "no power");
        Refusal.Says(() => new PowerSeries(DateTimeOffset.MaxValue, Hour, [1]), "9999");
    }

    [Fact]
    public void Reserve_blocks_are_put_in_order_without_those_that_have_no_price()
    {
        ReserveSeries series = new("fcr", [Block(8, 12, 3), Block(4, 8, double.NaN), Block(0, 4, 1)]);

        Assert.Equal<ReserveBlock>([Block(0, 4, 1), Block(8, 12, 3)], series.Blocks);
    }

    [Fact]
    public void A_reserve_series_cannot_be_built_invalid()
    {
        Refusal.Says(() => new ReserveSeries("=fcr", [Block(0, 4, 1)]), "a letter");
        Refusal.Says(() => new ReserveSeries("fcr", [Block(0, 4, 1), Block(3, 8, 1)]), "03:00", "overlaps");
        Refusal.Says(() => new ReserveSeries("fcr", [Block(4, 4, 1)]), "later end");
        Refusal.Says(() => new ReserveSeries("fcr", [Block(0, 4, double.NegativeInfinity)]), "price");
        Refusal.Says(() => new ReserveSeries("fcr", [Block(0, 4, double.NaN)]), "no price");
    }

    private static ReserveBlock Block(int fromHour, int toHour, double price) =>
        new(Cases.Monday.AddHours(fromHour), Cases.Monday.AddHours(toHour), price);
}
