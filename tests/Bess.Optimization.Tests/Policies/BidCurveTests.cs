namespace Bess.Optimization.Tests;

public class BidCurveTests
{
    private static Policy Paper => Cases.Paper.Policy;

    [SeededProperty]
    public void Bids_are_monotone_and_agree_with_Decide(int seed)
    {
        Random random = new(seed);
        (DateTimeOffset time, double charge) = (
            Cases.Monday.AddDays(random.NextDouble()),
            random.Pick(0, 1, random.NextDouble(), random.NextDouble()));

        BidCurve curve = Paper.Bids(time, charge, 0.153);

        Assert.All(curve.Bids.Zip(curve.Bids.Skip(1)), pair =>
            Assert.True(
                pair.First.PricePerMegawattHour < pair.Second.PricePerMegawattHour
                    && pair.First.GridKilowatts > pair.Second.GridKilowatts));
        Assert.All(curve.Bids, bid => Assert.Equal(bid.GridKilowatts, Decide(bid.PricePerMegawattHour)));
        double[] ticks = [.. Enumerable.Range(-600, 2000).Select(tick => tick / 10.0)];
        Assert.True(!curve.IsOptimal || ticks.All(price => curve.GridKilowattsAt(price) == Decide(price)));
        Assert.All(ticks, price => Assert.Equal(
                price < curve.ChargeBelow ? 1
                    : price > curve.DischargeAbove ? -1
                    : 0,
                Math.Sign(curve.GridKilowattsAt(price))));

        double Decide(double price) => Paper.Decide(time, price, charge, 0.153).GridKilowatts;
    }

    [Fact]
    public void An_empty_battery_has_no_price_to_discharge_and_a_full_one_none_to_charge()
    {
        Assert.Null(Paper.Bids(Cases.Monday, 0, 0.153).DischargeAbove);
        Assert.Null(Paper.Bids(Cases.Monday, 1, 0.153).ChargeBelow);
    }

    [Fact]
    public void A_discharge_that_draws_power_does_not_hide_the_price_to_discharge()
    {
        Policy hourly = Cases.PaperWith("Resolution:StepMinutes=60 Resolution:HealthSlices=3").Solve().Policy;

        BidCurve curve = hourly.Bids(Cases.Monday.AddHours(18), 1, 0.25);

        Assert.True(curve.Bids[0].GridKilowatts > 0);
        Assert.Equal(0, hourly.Decide(Cases.Monday.AddHours(18), curve.DischargeAbove!.Value, 1, 0.25).GridKilowatts);
        Assert.True(hourly.Decide(Cases.Monday.AddHours(18), curve.DischargeAbove.Value + 0.01, 1, 0.25).GridKilowatts < 0);
    }

    [Fact]
    public void Cycling_at_negative_prices_is_left_out_of_the_curve_and_said_to_be()
    {
        Policy policy = Cases.PaperWith("Prices:Mean=25 Resolution:HealthSlices=1 Degradation:CyclingRate=0").Solve().Policy;

        BidCurve curve = policy.Bids(Cases.Monday, 1, 0.15);

        Assert.True(policy.Decide(Cases.Monday, -23, 1, 0.15).GridKilowatts < 0);
        Assert.Equal(0, curve.GridKilowattsAt(-23));
        Assert.False(curve.IsOptimal);
    }
}
