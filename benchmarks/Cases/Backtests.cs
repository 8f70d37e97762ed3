using BenchmarkDotNet.Attributes;

namespace Bess.Optimization.Benchmarks;

/// <summary>
/// A year with a year of history at fixed health, foresight included: hourly, but in quarter hours for the forecast.
/// </summary>
[BenchmarkCategory(Runner.Long)]
public class Backtests
{
    private Backtester backtester = null!;
    private PriceSeries prices = null!;
    private PriceSeries? forecast;

    [ParamsAllValues]
    public BacktestStrategy Strategy { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        int minutes = Strategy == BacktestStrategy.Forecast ? 15 : 60;
        backtester = new(PaperCase.OnTwoThreads($"Resolution:StepMinutes={minutes}"));
        prices = SampledPrices.Of(days: 730, minutes);
        Random random = new(2);
        forecast = Strategy == BacktestStrategy.Forecast
            ? new(prices.Start, prices.Step, [.. prices.Prices.Select(price => price + (10 * (random.NextDouble() - 0.5)))])
            : null;
    }

    [Benchmark]
    public BacktestResult Year() => backtester.Run(prices, new()
    {
        From = DateOnly.FromDateTime(prices.Start.DateTime).AddDays(365),
        Strategy = Strategy,
        Forecast = forecast,
        CapacityLoss = 0.15,
        HoldHealth = true,
    });
}
