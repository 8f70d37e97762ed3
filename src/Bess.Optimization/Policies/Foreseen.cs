using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>Turns a pass through a forecast into decisions.</summary>
internal static class Foreseen
{
    /// <summary>Sweeps the whole forecast, and keeps the decisions of its first steps as phases 0, 1 and so on.</summary>
    /// <param name="lookahead">Made for the table's moves.</param>
    /// <param name="table">The battery.</param>
    /// <param name="tariff">Fees and the limit of the connection.</param>
    /// <param name="ratio">The price of wear.</param>
    /// <param name="forecast">NaN where the battery must idle.</param>
    /// <param name="values">The cost to go after the last step, which is replaced by that before the first.</param>
    /// <param name="steps">How many steps to keep.</param>
    public static CostToGo Decisions(
        this Lookahead lookahead,
        BatteryTable table,
        Tariff tariff,
        double ratio,
        ReadOnlySpan<double> forecast,
        Span<double> values,
        int steps)
    {
        double[] expected = new double[(steps * values.Length) + BatteryTable.Padding + 1];
        lookahead.Sweep(forecast, ratio, values, expected.AsSpan(0, steps * values.Length));

        PriceChain deviation = lookahead.Deviation;
        double[] prices = new double[steps * deviation.Points];
        double centre = 0;
        for (int step = 0; step < steps; step++)
        {
            centre = double.IsNaN(forecast[step]) ? centre : forecast[step];
            ReadOnlySpan<double> offsets = deviation.Prices(step % deviation.Period);
            for (int point = 0; point < offsets.Length; point++)
            {
                prices[(step * offsets.Length) + point] =
                    Math.Clamp(centre + offsets[point], -PriceSeries.MaxPrice, PriceSeries.MaxPrice);
            }
        }

        // Decisions read only the chain's prices: its transitions are already in the expected costs.
        PriceChain chain = new(deviation.Points, prices, deviation.Transitions(0));
        return new(chain, table, tariff, ratio, lookahead.TieBreak, expected);
    }

    /// <summary>The decisions of one period of a price chain, which is a forecast of zero with that chain as its deviation.</summary>
    public static CostToGo PeriodDecisions(
        this Lookahead lookahead, BatteryTable table, Tariff tariff, double ratio, Span<double> values) =>
        lookahead.Decisions(table, tariff, ratio, new double[lookahead.Deviation.Period], values, lookahead.Deviation.Period);

    /// <summary>The greatest size of any price, gaps aside.</summary>
    public static double LargestPrice(ReadOnlySpan<double> prices)
    {
        double largest = 0;
        foreach (double price in prices)
        {
            largest = Math.Abs(price) > largest ? Math.Abs(price) : largest;
        }

        return largest;
    }
}
