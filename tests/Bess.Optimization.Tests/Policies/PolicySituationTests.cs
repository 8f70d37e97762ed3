namespace Bess.Optimization.Tests;

public class PolicySituationTests
{
    private static readonly Scenario InBerlin = Cases.Coarse("Prices:Zone=Europe/Berlin Degradation:CalendarRate=3e-5");

    [SeededProperty(MaxTest = 3)]
    public void As_a_controller_a_policy_decides_as_Decide_does_at_any_offset(int seed)
    {
        Random random = new(seed);
        Policy policy = InBerlin.Solve().Policy;
        for (int trial = 0; trial < 300; trial++)
        {
            DateTimeOffset time =
                Cases.Monday.AddDays(365 * random.NextDouble()).ToOffset(TimeSpan.FromHours(random.Next(-12, 13)));
            Observation now = new(time, 60 * random.NextDouble(), random.NextDouble(), 0.2);

            Assert.Equal(
                policy.Decide(time.ToUniversalTime(), now.PricePerMegawattHour, now.StateOfCharge, 0.2).NextStateOfCharge,
                ((IController)policy).TargetStateOfCharge(now));
        }
    }

    [Fact]
    public void A_zone_changes_no_simulated_life_even_through_another_controller()
    {
        Scenario nowhere = InBerlin.Copy();
        nowhere.Prices.Zone = null;
        IController zoned = InBerlin.Solve().Policy;

        Assert.Equal(Life(nowhere.Solve().Policy), Life(zoned));
        Assert.Equal(Life(zoned), Life(new Rule(zoned.TargetStateOfCharge)));

        static SimulatedLife Life(IController controller) =>
            new Simulator(InBerlin).Run(() => controller, new() { Runs = 1 }).Lives[0];
    }

    [Theory]
    [InlineData(0.02, "cannot be sold")]
    [InlineData(0.98, "cannot be filled")]
    public void Where_no_trade_pays_a_battery_outside_its_window_is_valued_as_it_is(double stateOfCharge, string warning)
    {
        // Prices are flat at 50, so at the floor energy bought for 20 sells at a gain, and below it there is nothing to gain.
        Policy policy = Cases.Coarse(
            "Battery:MinStateOfCharge=0.4 Battery:MaxStateOfCharge=0.6 Battery:MaxChargeCRate=0.2 Battery:MaxDischargeCRate=0.2 "
            + "Prices:Mean=50 Prices:LaplaceScale=0").Solve().Policy;
        BidCurve curve = policy.Bids(Cases.Monday, stateOfCharge, 0.1);

        Assert.Contains(warning, Assert.Single(curve.Warnings), StringComparison.Ordinal);
        Assert.Empty(policy.Bids(Cases.Monday, 0.4, 0.1).Warnings);
        Assert.True(policy.Decide(Cases.Monday, 20, 0.4, 0.1).GridKilowatts > 0);
        if (stateOfCharge < 0.4)
        {
            Assert.Equal(0, curve.ChargeBelow ?? double.NaN, 0.02);
            Assert.Null(curve.DischargeAbove);
        }
        else
        {
            // All that lies above the floor can be sold, and nothing can be bought.
            Assert.Null(curve.ChargeBelow);
            Assert.InRange(curve.DischargeAbove ?? double.NaN, 45, 55);
        }
    }

    [Theory]
    [InlineData(0.02, 0.4)]
    [InlineData(0.97, 0.6)]
    public void A_battery_outside_its_window_comes_in_where_trading_pays(double stateOfCharge, double edge)
    {
        Scenario scenario = Cases.Coarse("Battery:MinStateOfCharge=0.4 Battery:MaxStateOfCharge=0.6 Prices:LaplaceScale=6");
        Policy policy = scenario.Solve().Policy;
        using IEnumerator<double> prices = new Plant(scenario, null).Prices.SamplePrices(policy.Step, new(1)).GetEnumerator();
        for (int step = 0; step < 48 * 60 && stateOfCharge is < 0.4 - 1e-9 or > 0.6 + 1e-9 && prices.MoveNext(); step++)
        {
            double next =
                policy.Decide(Cases.Monday + (step * policy.Step), prices.Current, stateOfCharge, 0.2).NextStateOfCharge;
            Assert.True((next - stateOfCharge) * (edge - stateOfCharge) >= 0);
            stateOfCharge = next;
        }

        Assert.InRange(stateOfCharge, 0.4 - 1e-9, 0.6 + 1e-9);
    }
}
