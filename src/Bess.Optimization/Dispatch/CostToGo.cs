using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// The expected cost to go from every step, price point and level, and the choice of a move from it at any price and state of
/// charge. It is one slice of a policy, or the horizon of a plan.
/// </summary>
/// <param name="moves">The table's moves at the price of wear.</param>
/// <param name="table">The battery.</param>
/// <param name="tariff">Fees and the limit of the connection.</param>
/// <param name="pointPrices">By step, the price at each point; none if prices are certain.</param>
/// <param name="points">How many points a step has.</param>
/// <param name="expected">By step, point and next level.</param>
internal sealed class CostToGo(
    PricedMoves moves, BatteryTable table, Tariff tariff, double[] pointPrices, int points, double[] expected)
{
    public long Bytes => (8L * expected.Length) + (32L * table.Wear.Length);

    /// <summary>The price at each point of a step, in rising order; none if prices are certain.</summary>
    public ReadOnlySpan<double> PointPrices(int step) => pointPrices.Length == 0 ? [] : pointPrices.AsSpan(step * points, points);

    /// <summary>The cost to go from each level after a step, as expected at that step's price.</summary>
    public double[] After(int step, double price)
    {
        (int lower, int upper, double weight) = RowsAt(step, price);
        double[] values = new double[table.Grid.Levels];
        for (int level = 0; level < values.Length; level++)
        {
            values[level] = expected[lower + level] + (weight * (expected[upper + level] - expected[lower + level]));
        }

        return values;
    }

    /// <summary>The best move, of those that <see cref="PricedMoves.Choose"/> weighs.</summary>
    /// <param name="step">The present step, or a policy's phase.</param>
    /// <param name="price">Its real price. Beyond the points' prices, the future is as seen from the last of them.</param>
    /// <param name="stateOfCharge">Outside the table's levels it counts as the nearer end, and can only move inwards.</param>
    /// <param name="health">
    /// The real battery, whose power must keep the limit. Its near table must be the one given to the constructor.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision Decide(int step, double price, double stateOfCharge, TableBlend health)
    {
        ChargeGrid grid = table.Grid;
        double level = grid.LevelOf(stateOfCharge), limit = tariff.MaxKilowatts * (grid.Hours / 1000);
        (int lower, int upper, double weight) = RowsAt(step, price);
        ReadOnlySpan<double> next = expected.AsSpan(lower, grid.Levels), other = expected.AsSpan(upper, grid.Levels);

        // The moves are those of the near table, but the limit is on the real power, so it is found by trial.
        (double Least, double Most) range = health.Weight == 0 ? (-limit, limit) : (double.NegativeInfinity, double.PositiveInfinity);
        while (true)
        {
            MoveChoice choice = moves.Choose(Market.Terms(price, range, tariff.ReachesLimit), level, next, other, weight);
            if (choice.NextLevel == level || double.IsInfinity(choice.Cost))
            {
                return new(health.Kilowatts(level, level), stateOfCharge);
            }

            double kilowatts = health.Kilowatts(level, choice.NextLevel);
            double excess = Math.Abs(kilowatts) / tariff.MaxKilowatts;
            if (excess <= 1 || health.Weight == 0)
            {
                double outside = stateOfCharge - Math.Clamp(stateOfCharge, grid.Min, grid.Max);
                return new(Math.Clamp(kilowatts, -tariff.MaxKilowatts, tariff.MaxKilowatts), grid.At(choice.NextLevel) + outside);
            }

            // Whole moves must not be passed over, so their range shrinks a little less than the excess asks.
            double shrunk = choice.Quantity * Math.Min(1 - 1e-6, double.IsNaN(excess) ? 0.999 : (tariff.ReachesLimit ? 1 - 1e-6 : 1.02) / excess);
            range = shrunk > 0 ? (range.Least, shrunk) : shrunk < 0 ? (shrunk, range.Most) : (1, -1);
        }
    }

    /// <summary>Where the rows of the points either side of a price start, and how far it is towards the upper one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Lower, int Upper, double Weight) RowsAt(int step, double price)
    {
        ReadOnlySpan<double> prices = PointPrices(step);
        int point = 0;
        for (int span = prices.Length; span > 1; span -= span / 2)
        {
            point += prices[point + (span / 2)] <= price ? span / 2 : 0;
        }

        int row = ((step * points) + point) * table.Grid.Levels;
        return point + 1 < prices.Length && price > prices[point]
            ? (row, row + table.Grid.Levels, (price - prices[point]) / (prices[point + 1] - prices[point]))
            : (row, row, 0);
    }
}
