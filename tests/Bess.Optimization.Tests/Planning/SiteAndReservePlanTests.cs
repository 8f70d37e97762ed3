namespace Bess.Optimization.Tests;

/// <summary>A battery of 400 kWh and 200 kW with no losses and no ageing, so that any schedule is priced by hand.</summary>
public sealed class SiteAndReservePlanTests
{
    private const string Ideal =
        "Battery:OpenCircuitVolts=1000 Battery:CapacityAmpHours=400 Battery:ResistanceOhms=0 Battery:HysteresisVolts=0 "
        + "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 Inverter:FixedLossFraction=0 "
        + "Inverter:ProportionalLossFraction=0 Degradation:CalendarRate=1e-15 Degradation:CalendarRatePerStateOfCharge=0 "
        + "Degradation:CyclingRate=0 Resolution:StepMinutes=60 Resolution:StateOfChargePoints=5";

    private const double WearCost = 10;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [SeededProperty(MaxTest = 40)]
    public void On_a_site_no_schedule_with_the_required_charge_has_a_lower_bill(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.PaperWith($"{Ideal} Economics:BuyFeePerMegawattHour=70");
        double[] prices = Six(() => 200 * random.NextDouble());
        double[] load = Six(() => 100 * random.Next(4)), solar = Six(() => 100 * random.Next(4));
        MarketSeries market = new(new(Cases.Monday, Hour, prices))
        {
            Load = new(Cases.Monday, Hour, load),
            Solar = new(Cases.Monday, Hour, solar),
        };
        (double start, int when, double least) = (random.Next(5) / 4.0, random.Next(2, 7), random.Next(5) / 4.0);

        Plan plan = new Planner(scenario).Plan(market, start, 0, Requiring(Cases.Monday.AddHours(when), least));

        double[] states = PlannerTests.States(plan);
        double best = new Enumeration(scenario, 0).Paths(prices, start).Where(path => path[when] >= least).Min(Cost);
        Assert.InRange(states[when], least - 1e-7, 1);
        Assert.Equal(best, Cost(states), 1e-3);
        Assert.Equal(Bill([.. Enumerable.Repeat(start, 7)]) - Bill(states), plan.Revenue, 1e-3);
        Assert.All(Enumerable.Range(0, 6), step =>
            Assert.Equal(Meter(states, step), plan.Steps[step].Site!.MeterKilowatts, 1e-3));

        double Meter(double[] path, int step) => load[step] - solar[step] + Kilowatts(path, step);

        double Bill(double[] path) =>
            prices.Select((price, step) => (price * Meter(path, step)) + (70 * Math.Max(0, Meter(path, step)))).Sum() / 1000;

        double Cost(double[] path) => Bill(path) + Wear(path);
    }

    [SeededProperty(MaxTest = 30)]
    public void No_other_bids_and_trades_with_the_required_charge_earn_more(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.PaperWith($"{Ideal} Reserves:BidStepKilowatts=100");
        double[] prices = Six(() => 150 * random.NextDouble());
        double[] up = Six(() => 40 * random.NextDouble()), down = Six(() => 40 * random.NextDouble());
        MarketSeries market = new(new(Cases.Monday, Hour, prices))
        {
            Reserves = [Blocks("afrrUp", up), Blocks("afrrDown", down)],
        };
        (double start, int when, double least) = (random.Next(5) / 4.0, random.Next(2, 7), random.Next(5) / 4.0);

        Plan plan = new Planner(scenario).Plan(market, start, 0, Requiring(Cases.Monday.AddHours(when), least));

        double[] states = PlannerTests.States(plan);
        double best = new Enumeration(scenario, 0).Paths(prices, start).Where(path => path[when] >= least).Max(path =>
            Trading(path) - Wear(path) + Enumerable.Range(0, 2).Sum(block =>
                3 * ((up[block] * Most(path, block, 1)) + (down[block] * Most(path, block, -1))) / 1000));
        double bids = plan.ReserveBids.Sum(bid => bid.Kilowatts * bid.PricePerMegawattHour * (bid.End - bid.Start).TotalHours);
        Assert.InRange(states[when], least - 1e-7, 1);
        Assert.Equal(best, plan.Revenue - Wear(states), 1e-3);
        Assert.Equal(Trading(states) + (bids / 1000), plan.Revenue, 1e-3);
        Assert.Equal(4, plan.ReserveBids.Count);
        Assert.All(plan.ReserveBids, bid =>
            Assert.InRange(bid.Kilowatts, 0, Most(states, bid.Start.Hour / 3, bid.Product == "afrrUp" ? 1 : -1)));

        double Trading(double[] path) => -prices.Select((price, step) => price * Kilowatts(path, step)).Sum() / 1000;

        // The largest bid that an hour of stored energy or room, and the power left over, can deliver throughout a block.
        static double Most(double[] path, int block, int sign) => 100 * Math.Floor(1e-4 + (Math.Min(
            Enumerable.Range(3 * block, 4).Min(step => 400 * (sign > 0 ? path[step] : 1 - path[step])),
            Enumerable.Range(3 * block, 3).Min(step => 200 - Math.Max(0, -sign * Kilowatts(path, step)))) / 100));

        static ReserveSeries Blocks(string product, double[] prices) => new(product, Enumerable.Range(0, 2).Select(block =>
            new ReserveBlock(Cases.Monday.AddHours(3 * block), Cases.Monday.AddHours((3 * block) + 3), prices[block])));
    }

    /// <summary>The plan starts three hours before the end of a month, or at the start of one.</summary>
    [SeededProperty(MaxTest = 60)]
    public void A_demand_charge_gives_way_to_a_required_charge(int seed)
    {
        Random random = new(seed);
        Scenario scenario = Cases.PaperWith($"{Ideal} Site:DemandChargePerKilowattMonth=1000");
        DateTimeOffset first = Cases.Monday.AddHours(random.Pick(0, -3));
        double[] prices = Six(() => 100 * random.NextDouble()), load = Six(() => 100 + (300 * random.NextDouble()));
        MarketSeries market = new(new(first, Hour, prices)) { Load = new(first, Hour, load) };
        (double start, int when, double least) = (random.NextDouble(), random.Next(2, 7), random.NextDouble());

        Plan plan = new Planner(scenario).Plan(market, start, 0, Requiring(first.AddHours(when), least));

        Assert.InRange(PlannerTests.States(plan)[when], least - 1e-7, 1);
    }

    [Fact]
    public void A_required_charge_is_spread_to_keep_the_peak_low()
    {
        Scenario scenario = Cases.PaperWith($"{Ideal} Site:DemandChargePerKilowattMonth=1000");
        MarketSeries market = new(new(Cases.Monday, Hour, [10, 50, 50, 50])) { Load = new(Cases.Monday, Hour, [90, 90, 90, 90]) };

        Plan plan = new Planner(scenario).Plan(market, 0, 0, Requiring(Cases.Monday.AddHours(4), 0.6));

        Assert.All(plan.Steps, step => Assert.Equal(90 + (240 / 4), step.Site!.MeterKilowatts, 0.1));
    }

    private static PlanOptions Requiring(DateTimeOffset time, double least) =>
        new() { WearCostPerMegawattHour = WearCost, Required = [new(time, least)] };

    private static double[] Six(Func<double> draw) => [.. Enumerable.Range(0, 6).Select(_ => draw())];

    private static double Kilowatts(double[] path, int step) => 400 * (path[step + 1] - path[step]);

    private static double Wear(double[] path) =>
        Enumerable.Range(0, path.Length - 1).Sum(step => WearCost * Math.Max(0, -Kilowatts(path, step))) / 1000;
}
