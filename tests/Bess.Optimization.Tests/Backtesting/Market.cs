namespace Bess.Optimization.Tests;

/// <summary>Made-up hourly prices in Berlin, from 1 March 2024; the clocks go forward on the 31st.</summary>
internal static class Market
{
    public static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    public static readonly DateOnly From = new(2024, 3, 21);

    public static readonly BacktestOptions Held = new() { From = From, CapacityLoss = 0.15, HoldHealth = true };

    public static TheoryData<BacktestStrategy> Strategies => [.. Enum.GetValues<BacktestStrategy>()];

    /// <summary>Two peaks a day, and a deviation that lasts some hours.</summary>
    public static double[] Prices(int days, int seed = 1, double noise = 30)
    {
        Random random = new(seed);
        double deviation = 0;
        return [.. Enumerable.Range(0, 24 * days).Select(hour =>
            70 + (45 * Math.Sin(hour * Math.PI / 6)) + (deviation = (0.8 * deviation) + (noise * (random.NextDouble() - 0.5))))];
    }

    public static PriceSeries Series(double[] prices) =>
        new(new(2024, 3, 1, 0, 0, 0, TimeSpan.FromHours(1)), TimeSpan.FromHours(1), prices, Berlin, "EUR");

    /// <summary>Runs a strategy. Unless given, the forecast is the prices with some noise.</summary>
    public static BacktestResult Run(
        BacktestStrategy strategy,
        double[] prices,
        BacktestOptions? options = null,
        Scenario? scenario = null,
        double[]? forecast = null)
    {
        Random random = new(2);
        forecast ??= Array.ConvertAll(prices, price => price + (10 * (random.NextDouble() - 0.5)));
        PriceSeries? granted = strategy == BacktestStrategy.Forecast ? Series(forecast) : null;
        return new Backtester(scenario ?? Cases.Coarse("Resolution:StepMinutes=60"))
            .Run(Series(prices), (options ?? Held) with { Strategy = strategy, Forecast = granted });
    }

    public static void AssertWarns(this BacktestResult result, string words) =>
        Assert.Contains(result.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
}
