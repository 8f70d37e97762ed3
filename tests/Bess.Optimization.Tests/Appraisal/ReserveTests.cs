using static Bess.Optimization.Tests.Projects;

namespace Bess.Optimization.Tests;

public class ReserveTests
{
    private const string Unactivated = $"{Ideal} Reserves:Products:fcr:Activation=0";

    private static readonly string[] Products = ["fcr", "afrrUp", "afrrDown"];

    [SeededProperty(MaxTest = 40)]
    public void A_short_horizon_earns_what_the_best_of_all_combinations_does(int seed)
    {
        const int Hours = 2, Count = 3;
        Random random = new(seed);
        double[] prices = random.Numbers(Hours * Count, -20, 150);
        double[][] fees = [.. Products.Select(_ => random.Numbers(Count, -5, 60))];
        MarketSeries market =
            new(Hourly(prices)) { Reserves = [.. Products.Select((name, index) => Blocks(name, Hours, fees[index]))] };

        AppraisalResult result = Appraise(
            $"{Unactivated} Resolution:StateOfChargePoints=11 Reserves:BidStepKilowatts=20", market, Once);

        Dictionary<(int, int), double> known = [];
        Assert.Equal(Best(0, 0), result.LifetimeRevenue, 1e-6);

        // The most from a block on, over every bid and every pair of moves, in kWh and kW.
        double Best(int block, int stored) => block == Count ? 0
            : known.TryGetValue((block, stored), out double found) ? found
            : known[(block, stored)] = (
                from fcr in Tens(0, 40, 20)
                from up in Tens(0, 40, 20)
                from down in Tens(0, 40, 20)
                let floor = (fcr / 4.0) + up
                let ceiling = 100 - (fcr / 4.0) - down
                let moves = Tens(-50, 50, 10).Where(kw => -kw + (1.25 * fcr) + up <= 50 && kw + (1.25 * fcr) + down <= 50)
                where (1.25 * fcr) + Math.Max(up, down) <= 50
                from first in moves
                from second in moves
                where new[] { stored, stored + first, stored + first + second }.All(kwh => kwh >= floor && kwh <= ceiling)
                let income = Hours * ((fcr * fees[0][block]) + (up * fees[1][block]) + (down * fees[2][block]))
                select ((income - (first * prices[2 * block]) - (second * prices[(2 * block) + 1])) / 1000)
                    + Best(block + 1, stored + first + second)).Max();

        static IEnumerable<int> Tens(int from, int to, int step) =>
            Enumerable.Range(0, ((to - from) / step) + 1).Select(index => from + (index * step));
    }

    [SeededProperty(MaxTest = 30)]
    public void Every_block_can_be_delivered_at_both_ends_of_every_step(int seed)
    {
        Random random = new(seed);
        MarketSeries market = RandomMarket(random, Products);
        (double floor, double rating) = (random.Pick(0, 0.1), random.Pick(50, 37));
        Scenario scenario = Cases.PaperWith($"{Ideal} Inverter:ProportionalLossFraction=0.05 Resolution:StateOfChargePoints=41");
        (scenario.Battery.MinStateOfCharge, scenario.Inverter.MaxGridKilowatts) = (floor, rating);
        (scenario.Battery.MaxChargeCRate, scenario.Battery.MaxDischargeCRate) = (0.6, 0.6);
        PlugIns quickly = new() { Ageing = new Ageing(move => 1e-4 * (1 + Math.Abs(move.CRate))) };

        AppraisalResult result = new Appraiser(scenario, random.Pick(null, quickly)).Run(market, Once);

        ScheduleStep[] steps = [.. result.Steps];
        double loss = 0;
        for (int hour = 0; hour + 1 < steps.Length; hour++)
        {
            ScheduleStep step = steps[hour];
            (double fcr, double up, double down) =
                (step.Reserves[0].Kilowatts, step.Reserves[1].Kilowatts, step.Reserves[2].Kilowatts);
            double energy = 100 * (1 - (loss += step.CapacityLost));
            Assert.Equal(steps[hour / 4 * 4].Reserves, step.Reserves);
            Assert.True(-step.GridKilowatts + (1.25 * fcr) + up <= rating + 1e-6);
            Assert.True(step.GridKilowatts + (1.25 * fcr) + down <= rating + 1e-6);
            Assert.All([step.StateOfCharge, steps[hour + 1].StateOfCharge], stateOfCharge =>
                Assert.InRange(
                    stateOfCharge * energy, (floor * energy) + (fcr / 4) + up - 1e-3, energy - (fcr / 4) - down + 1e-3));
        }

        Assert.Contains(steps, step => step.Reserves.Any(reserve => reserve.Kilowatts > 0));
        Assert.Equal(result.LifetimeRevenue, result.Years[0].RevenueBySource.Values.Sum(), 1e-9);
    }

    [SeededProperty(MaxTest = 20)]
    public void Offering_another_product_never_lowers_the_value(int seed)
    {
        Random random = new(seed);
        MarketSeries all = RandomMarket(random, [.. Products.OrderBy(_ => random.Next())]);
        string settings = $"{Ideal} Inverter:ProportionalLossFraction=0.05 Resolution:StateOfChargePoints=21";

        double[] values = [.. Enumerable.Range(0, 4).Select(count =>
            Appraise(settings, new MarketSeries(all.Prices) { Reserves = [.. all.Reserves.Take(count)] }, Once).NetPresentValue)];

        Assert.All(values.Zip(values[1..]), pair => Assert.True(pair.Second >= pair.First - 1e-6));
    }

    [Fact]
    public void Fcr_alone_sells_four_fifths_of_the_rating_once_the_battery_is_charged()
    {
        MarketSeries market =
            new(Hourly(new double[2 * 8766])) { Reserves = [Blocks("fcr", 6, Enumerable.Repeat(10.0, 2 * 1461))] };
        string settings =
            $"{Ideal} Resolution:StateOfChargePoints=11 Appraisal:Years=2 Appraisal:ReservePriceScaleByYear=[1,0.5]";

        AppraisalResult result = Appraise(settings, market);

        Close.Relative(0.04 * 10 * 8766, result.Years[0].RevenueBySource["fcr"], 2e-3);
        Close.Relative(0.04 * 5 * 8766, result.Years[1].RevenueBySource["fcr"], 1e-6);
        Close.Relative(40 * 0.078 * 8766 / 2 / 100, result.Years[1].Cycles, 1e-3);
    }

    [Fact]
    public void Activation_wears_the_cell_and_a_fee_below_that_wear_is_refused()
    {
        const string Own = $"{ShortLived} Reserves:Products:own:Direction=Both Reserves:Products:own:HoldMinutes=15";
        MarketSeries market = new(Wavy(28)) { Reserves = [Blocks("own", 4, Enumerable.Repeat(2.0, 28 * 6))] };
        AppraisalRequest free = new() { Once = true, WearCostPerMegawattHour = 0 };
        const string Called = $"{Own} Cell:Model=NcaPanasonic3Ah Reserves:Products:own:Activation=0.5";
        MarketSeries calm = new(Hourly(new double[28 * 24])) { Reserves = market.Reserves };

        double uncalled = Appraise($"{Own} Cell:Model=NcaPanasonic3Ah", calm, free).Years[0].CyclingLoss;

        Assert.True(Appraise(Called, calm, free).Years[0].CyclingLoss > 5 * uncalled);
        Assert.Equal(0, Appraise(Called, market).Years[0].RevenueBySource["own"]);
    }

    [Fact]
    public void What_cannot_be_sold_is_said()
    {
        PriceSeries prices = Wavy(1);

        Refusal.Says(() => Sell(Blocks("dc", 4, 1, 2)), "Reserves:Products:dc:Direction");
        Refusal.Says(() => Sell(Blocks("fcr", 4, 1, 2), Blocks("afrrUp", 3, 1, 2)), "blocks");
        Sell(Blocks("fcr", 4, 1, double.NaN, 2, 2, 2, 2)).Warns("not sold in 4 hours");
        Appraise($"{Ideal} Reserves:BidStepKilowatts=5", prices, Once).Warns("no reserve prices");

        AppraisalResult Sell(params ReserveSeries[] series) =>
            Appraise(Ideal, new MarketSeries(prices) { Reserves = series }, Once);
    }

    private static MarketSeries RandomMarket(Random random, string[] products) => new(Hourly(random.Numbers(72, -20, 150)))
    {
        Reserves = [.. products.Select(name => Blocks(name, 4, random.Numbers(18, 0, 60)))],
    };
}
