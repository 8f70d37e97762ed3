namespace Bess.Optimization.Tests;

public sealed class WearEstimateTests
{
    private static readonly Plant Plant = new(Cases.Coarse("Resolution:StepMinutes=60"), null);
    private static readonly double[] Prices = Market.Prices(360);

    [Fact]
    public void In_a_steady_market_wear_costs_a_tenth_more_than_foresight_earns_from_it()
    {
        BacktestOptions idle = Market.Held with { From = new(2024, 3, 1), Controller = _ => new Rule(_ => 0) };
        Foresight best = Market.Run(BacktestStrategy.DayAhead, Prices, idle).Foresight;

        Close.Relative(1.1 * best.Revenue / best.CapacityLost, Ratio(Prices, []), 0.03);
    }

    /// <summary>The year's mean has risen by a half. The latest prices are four times the first.</summary>
    [Fact]
    public void After_a_shift_wear_costs_more_than_the_years_mean_says_and_less_than_the_latest_prices_do()
    {
        double[] shifted = [.. Prices.Select((price, hour) => hour < 300 * 24 ? price : 4 * price)];

        Assert.InRange(Ratio(shifted, []) / Ratio(Prices, []), 2.2, 3.5);
    }

    [Fact]
    public void Wear_is_cheaper_where_the_forecasts_have_been_poor()
    {
        double[] late = [.. Prices[..2], .. Prices[..^2]];

        Close.Relative(Ratio(Prices, []), Ratio(Prices, Prices), 0.02);
        Assert.InRange(Ratio(Prices, late) / Ratio(Prices, []), 0.49, 0.75);
    }

    private static double Ratio(double[] prices, double[] expected) => WearEstimate.Of(
        new(Plant, BacktestStrategy.Rolling, null), prices, expected, PlanningAge.Of(Plant, 0.15, null, isHeld: true)).Ratio;
}
