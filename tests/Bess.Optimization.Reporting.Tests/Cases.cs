using Bess.Optimization.Pricing;

namespace Bess.Optimization.Reporting.Tests;

/// <summary>Results that take a moment to compute.</summary>
internal static class Cases
{
    public static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    public static Scenario Small(params string[] settings) =>
        new Scenario { Resolution = { StepMinutes = 60, StateOfChargePoints = 11, HealthSlices = 3 } }.With(settings);

    public static LifetimeSolution Solve(params string[] settings) => new LifetimeOptimizer(Small(settings)).Solve();

    /// <summary>Hourly prices in Berlin from 1 January 2024, drawn from the built-in model and then changed at will.</summary>
    public static PriceSeries Prices(int days, Func<double, int, double>? change = null, string currency = "EUR") => new(
        new(2024, 1, 1, 0, 0, 0, Hour),
        Hour,
        [.. PriceModel.Create(new()).SamplePrices(Hour, new Random(1)).Take(24 * days).Select(change ?? ((price, _) => price))],
        TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
        currency);

    /// <summary>Replays all the prices to a rule that buys at night and sells in the evening.</summary>
    public static BacktestResult Backtest(PriceSeries prices) =>
        new Backtester(Small()).Run(
            prices, new() { From = new(2024, 1, 1), CapacityLoss = 0.1, HoldHealth = true, Controller = _ => new ByTheClock() });

    private sealed class ByTheClock : IController
    {
        public double TargetStateOfCharge(Observation observation) => observation.Time.Hour is >= 3 and < 19 ? 1 : 0;
    }
}
