using static Bess.Optimization.Tests.Projects;

namespace Bess.Optimization.Tests;

public class SiteTests
{
    [SeededProperty(MaxTest = 150)]
    public void Energy_balances_limits_hold_and_the_bill_is_never_worse(int seed)
    {
        Random random = new(seed);
        int hours = random.Next(4, 120);
        double size = random.Pick(1, 30, 150);
        double[] load = random.Numbers(hours, 0, size), prices = random.Numbers(hours, random.Pick(-60, 10), 120);
        double[] solar = [.. random.Numbers(hours, -size, 2 * size).Select(kilowatts => Math.Max(0, kilowatts))];
        Scenario scenario = Cases.PaperWith(size == 1 ? Ideal : random.Pick(Ideal, HalfC, $"{HalfC} Cell:Model=NmcPouch50Ah"));
        scenario.Resolution.StateOfChargePoints = random.Pick(21, 101);
        scenario.Inverter.MaxGridKilowatts = random.Pick<double?>(null, 33);
        (double buyFee, double sellFee) = (random.Pick(0, 100), random.Pick(0, 5));
        (scenario.Economics.BuyFeePerMegawattHour, scenario.Economics.SellFeePerMegawattHour) = (buyFee, sellFee);
        SiteMeterOptions site = scenario.Site;
        site.MaxImportKilowatts = random.Pick<double?>(null, 1.2 * size);
        site.MaxExportKilowatts = random.Pick<double?>(null, 0, 0.5 * size);
        site.ExportPricePerMegawattHour = random.Pick<double?>(null, 0, 80);
        site.DemandChargePerKilowattMonth = random.Pick(0, 0.5, 15);
        site.GridCharging = random.Pick(true, true, false);

        AppraisalResult result = new Appraiser(scenario).Run(
            new MarketSeries(Hourly(prices)) { Load = Power(load), Solar = Power(solar) }, Once);

        double bill = 0, peak = 0;
        foreach ((int hour, ScheduleStep step) in result.Steps.Index())
        {
            Assert.NotNull(step.Site);
            double meter = step.Site.MeterKilowatts, curtailed = meter - load[hour] + solar[hour] - step.GridKilowatts;
            Assert.InRange(curtailed, -1e-6, solar[hour] + 1e-6);
            Assert.InRange(meter, -(site.MaxExportKilowatts ?? 1e9) - 1e-6, (site.MaxImportKilowatts ?? 1e9) + 1e-6);
            Assert.InRange(Math.Abs(step.GridKilowatts), 0, scenario.Inverter.MaxGridKilowatts ?? 1e9);
            Assert.True(site.GridCharging || step.GridKilowatts <= Math.Max(0, solar[hour] - load[hour]) + 1e-6);
            double sold = (site.ExportPricePerMegawattHour ?? prices[hour]) - sellFee;
            bill += meter / 1000 * (meter > 0 ? prices[hour] + buyFee : sold);
            peak = Math.Max(peak, meter);
        }

        // A battery that would make the bill worse is retired at once, and has no steps.
        Assert.Equal(hours, result.Steps.Count);
        Assert.NotNull(result.Site);
        Assert.Equal(bill + (site.DemandChargePerKilowattMonth * peak * hours / (31 * 24)), result.Site.WithBattery.Bill, 1e-6);
        Assert.Equal(result.Site.WithoutBattery.Bill - result.Site.WithBattery.Bill, result.LifetimeRevenue, 1e-6);
        Assert.Equal(result.LifetimeRevenue, result.Years[0].RevenueBySource.Values.Sum(), 1e-6);
        Assert.True(result.LifetimeRevenue >= -1e-9);
    }

    [SeededProperty(MaxTest = 20)]
    public void No_load_and_no_solar_give_the_plain_appraisal(int seed)
    {
        Random random = new(seed);
        string settings = $"{random.Pick(Ideal, ShortLived)} Economics:BuyFeePerMegawattHour={random.Pick(0, 7)}";
        PriceSeries prices = Hourly(random.Numbers(100, -30, 150));
        MarketSeries empty = new(prices) { Load = Power(new double[100]), Solar = Power(new double[100]) };

        Close.Relative(Appraise(settings, prices, Once).NetPresentValue, Appraise(settings, empty, Once).NetPresentValue, 1e-9);
    }

    [Fact]
    public void A_load_of_less_than_a_level_is_met_exactly()
    {
        // The 3.6 kWh of surplus cover the 0.3 kW of the twelve hours that follow.
        MarketSeries house = new(Hourly([.. Enumerable.Repeat(300.0, 24)]))
        {
            Load = Power([.. Enumerable.Repeat(0.3, 24)]),
            Solar = Power([.. Enumerable.Range(0, 24).Select(hour => hour < 12 ? 0.6 : 0)]),
        };

        SiteResult? site = Appraise($"{Ideal} Site:ExportPricePerMegawattHour=0 Site:GridCharging=false", house, Once).Site;

        Assert.NotNull(site);
        Assert.Equal(0.5, site.WithoutBattery.SelfSufficiency.GetValueOrDefault(), 1e-9);
        Assert.Equal(1, site.WithBattery.SelfSufficiency.GetValueOrDefault(), 1e-6);
    }

    [Fact]
    public void A_peak_is_shaved_as_far_as_the_store_lasts()
    {
        // 100 kWh over the four hours at 200 kW take off 25 kW.
        double[] load = [.. Enumerable.Range(0, 31 * 24).Select(hour => hour % 24 is >= 16 and < 20 ? 200.0 : 100)];
        MarketSeries factory = new(Hourly(Array.ConvertAll(load, _ => 50.0))) { Load = Power(load) };

        AppraisalResult result = Appraise($"{Ideal} Site:DemandChargePerKilowattMonth=10", factory, Once);

        Assert.Equal(175, result.Site?.WithBattery.PeakKilowatts ?? 0, 0.01);
        Assert.Equal(250, result.Years[0].RevenueBySource["demandCharge"], 0.1);
        Assert.InRange(
            Appraise($"{Ideal} Site:MaxImportKilowatts=175.5", factory, Once).Site?.WithBattery.PeakKilowatts ?? 0, 175, 175.5);
        Refusal.Says(
            () => Appraise($"{Ideal} Site:MaxImportKilowatts=170", factory, Once), "MaxImportKilowatts is 170", "2024-01-01 1");
    }

    [Fact]
    public void A_year_of_data_serves_another_by_weekday_for_load_and_by_date_for_solar()
    {
        // Each value is its day of 2023, from 0. 4 March 2024 is a Monday, and so was 6 March 2023.
        double[] numbers = [.. Enumerable.Range(0, 365).Select(day => (double)day)];
        PowerSeries days = new(new(2023, 1, 1, 0, 0, 0, TimeSpan.Zero), TimeSpan.FromDays(1), numbers);
        PriceSeries prices = new(new(2024, 3, 4, 0, 0, 0, TimeSpan.Zero), TimeSpan.FromHours(1), new double[24]);

        AppraisalResult result = Appraise(Ideal, new MarketSeries(prices) { Load = days, Solar = days }, Once);

        Assert.Equal((31 + 28 + 5, 31 + 28 + 3), (result.Steps[12].Site?.LoadKilowatts, result.Steps[12].Site?.SolarKilowatts));
        Assert.Contains(result.Assumptions, line => line.Contains("same weekday", StringComparison.Ordinal));
    }

    [Fact]
    public void Short_gaps_are_interpolated_and_long_ones_take_the_week_before()
    {
        double[] load = [.. Enumerable.Range(0, 14 * 24).Select(hour => (double)hour)];
        load.AsSpan(10, 2).Fill(double.NaN);
        load.AsSpan(200, 3).Fill(double.NaN);

        AppraisalResult result = Appraise(Ideal, new MarketSeries(Wavy(14)) { Load = Power(load) }, Once);

        Assert.Equal(11, result.Steps[11].Site?.LoadKilowatts ?? 0, 1e-9);
        Assert.Equal(201 - 168, result.Steps[201].Site?.LoadKilowatts);
        result.Warns("lacks 5 values");
    }

    [Fact]
    public void A_tariff_follows_the_local_clock()
    {
        var berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        DateTimeOffset start = new(2024, 3, 31, 0, 0, 0, TimeSpan.FromHours(1));

        PriceSeries tariff = MarketSeries.Tariff([100, 300], start, start.AddHours(24), berlin);

        Assert.Equal([.. Enumerable.Repeat(100.0, 11), .. Enumerable.Repeat(300.0, 12), 100], tariff.Prices.AsEnumerable());
    }

    [Fact]
    public void What_does_not_combine_is_refused()
    {
        MarketSeries both = new(Wavy(1)) { Load = Power(new double[24]), Reserves = [Blocks("fcr", 4, 1, 2)] };

        Refusal.Says(() => Appraise(Ideal, both), "Reserves do not combine with a site");
        Refusal.Says(() => Appraise(Ideal, new MarketSeries(Wavy(30)) { Load = Power(1, 2) }), "whole year");
        Refusal.Says(() => Cases.Coarse("Site:MaxExportKilowatts=5").Solve(), "Site:MaxExportKilowatts");
    }
}
