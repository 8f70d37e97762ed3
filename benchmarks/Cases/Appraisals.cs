using BenchmarkDotNet.Attributes;

namespace Bess.Optimization.Benchmarks;

/// <summary>A measured cell on sampled prices. <see cref="LinearPrograms"/> times the reference cases beside HiGHS.</summary>
[BenchmarkCategory(Runner.Long)]
public class Appraisals
{
    private readonly PriceSeries hourly = SampledPrices.Of(days: 365, stepMinutes: 60);

    [Benchmark]
    public AppraisalResult TwentyYears() => Run(new(hourly), years: 20);

    [Benchmark]
    public AppraisalResult HouseYear() =>
        Run(Site(kilowatts: 20), years: 1, "Economics:BuyFeePerMegawattHour=200", "Site:ExportPricePerMegawattHour=80");

    [Benchmark]
    public AppraisalResult FactoryYear() => Run(Site(kilowatts: 200), years: 1, "Site:DemandChargePerKilowattYear=150");

    [Benchmark]
    public AppraisalResult ReservesQuarter()
    {
        Random random = new(3);
        return Run(new(hourly) { Reserves = [Blocks("fcr"), Blocks("afrrUp"), Blocks("afrrDown")] }, years: 0.25);

        ReserveSeries Blocks(string product) => new(product, Enumerable.Range(0, 6 * 365).Select(block =>
            new ReserveBlock(hourly.TimeAt(4 * block), hourly.TimeAt((4 * block) + 4), 20 * random.NextDouble())));
    }

    private static AppraisalResult Run(MarketSeries market, double years, params string[] settings)
    {
        Scenario scenario = PaperCase.OnTwoThreads([.. LinearPrograms.HalfC, .. settings]);
        scenario.Appraisal.Years = years;
        return new Appraiser(scenario).Run(market);
    }

    /// <summary>In quarter hours: a random load, and solar that peaks at noon.</summary>
    private MarketSeries Site(double kilowatts)
    {
        Random random = new(4);
        return new(hourly)
        {
            Load = Series(_ => kilowatts * random.NextDouble()),
            Solar = Series(step => 2 * kilowatts * Math.Max(0, -Math.Cos(step * Math.Tau / 96))),
        };

        PowerSeries Series(Func<int, double> at) =>
            new(hourly.Start, TimeSpan.FromMinutes(15), [.. Enumerable.Range(0, 96 * 365).Select(at)]);
    }
}
