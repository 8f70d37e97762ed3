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
/// <param name="market">What was swept.</param>
/// <param name="pointPrices">By step, the price at each point; none if prices are certain.</param>
/// <param name="points">How many points a step has.</param>
/// <param name="expected">By step, point and next level.</param>
internal sealed class CostToGo(
    PricedMoves moves, BatteryTable table, Tariff tariff, Market market, double[] pointPrices, int points, double[] expected)
{
    /// <summary>A cost for each level that outweighs all real ones.</summary>
    private const double Overriding = 1e30;

    private readonly MoveLimits connection = MoveLimits.Of(tariff, table.Grid);

    public BatteryTable Table => table;

    public long Bytes => (8L * expected.Length) + (16L * table.Wear.Length);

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

    /// <summary>The first step alone, with another cost to go after it that holds at every price.</summary>
    public CostToGo EndingIn(double[] values) => new(moves, table, tariff, market, [], 1, values);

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
        double level = grid.LevelOf(stateOfCharge), limit = tariff.MaxKilowatts;

        // The moves are those of the near table, but the limit is on the real power, so between tables it is found by trial.
        MoveLimits limits = health.Weight == 0
            ? LimitsAt(step)
            : connection with { Least = double.NegativeInfinity, Most = double.PositiveInfinity };
        while (true)
        {
            MoveChoice choice = Choose(step, price, level, limits);
            if (choice.NextLevel == level)
            {
                return new(health.Kilowatts(level, level), stateOfCharge);
            }

            double kilowatts = health.Weight == 0
                ? choice.Quantity * 1000 / grid.Hours
                : health.Kilowatts(level, choice.NextLevel);
            if (Math.Abs(kilowatts) <= limit || health.Weight == 0)
            {
                double outside = stateOfCharge - Math.Clamp(stateOfCharge, grid.Min, grid.Max);
                return new(Math.Clamp(kilowatts, -limit, limit), grid.At(choice.NextLevel) + outside);
            }

            // No whole move must be passed over, so for those the range shrinks a little less than the excess asks.
            double share = double.IsNaN(kilowatts) ? 0.999 : (limits.SplitsMoves ? 1 - 1e-6 : 1.02) * limit / Math.Abs(kilowatts);
            double bound = choice.Quantity * Math.Min(1 - 1e-6, share);
            if (!(bound > limits.Least && bound < limits.Most))
            {
                return new(health.Kilowatts(level, level), stateOfCharge);
            }

            limits = bound > 0 ? limits with { Most = bound } : limits with { Least = bound };
        }
    }

    /// <summary>What the connection, the reserves that were sold, the site and the floors allow in a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MoveLimits LimitsAt(int step)
    {
        MoveLimits limits = market.Reserves?.LimitsAt(step, connection) ?? connection;
        limits = market.Site?.NarrowToCap(step, limits) ?? limits;
        return market.Floors is { } floors ? limits with { Lowest = Math.Max(limits.Lowest, floors[step]) } : limits;
    }

    /// <summary>
    /// Sells the best reserves for the block that starts with a step. Later choices in it keep them deliverable.
    /// </summary>
    public void SellReserves(int step, double level, double mostActivatedKilowattHours) =>
        market.Reserves?.Sell(moves, market, step, level, connection, expected, mostActivatedKilowattHours);

    /// <summary>The best move within some limits or, if they cannot be kept, the one that comes nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MoveChoice Choose(int step, double price, double level, MoveLimits limits)
    {
        int levels = table.Grid.Levels;
        (int lower, int upper, double weight) = RowsAt(step, price);
        Breaks breaks = default;
        MoveChoice choice = moves.Choose(
            market.Terms(step, price, limits, breaks),
            level,
            expected.AsSpan(lower, levels),
            expected.AsSpan(upper, levels),
            weight);
        return choice.Cost < double.PositiveInfinity || double.IsNaN(price) ? choice : Nearest(level, limits);
    }

    /// <summary>
    /// Power comes first: towards the range of levels as far as it allows, or else delivering all that is possible.
    /// </summary>
    private MoveChoice Nearest(double level, MoveLimits limits)
    {
        // The cost is a straight line and the range a bound, since a kink between two levels would be interpolated away.
        double target = Math.Max(limits.Lowest, Math.Min(limits.Highest, level));
        double[] next = new double[table.Grid.Levels];
        for (int to = 0; to < next.Length; to++)
        {
            next[to] = Overriding * (target > level ? target - to : Math.Abs(to - target));
        }

        StepTerms terms = new(0)
        {
            LeastQuantity = limits.Least,
            MostQuantity = limits.Most,
            HighestLevel = target > level ? target : next.Length - 1,
            SplitsMoves = limits.SplitsMoves,
        };
        MoveChoice choice = moves.Choose(terms, level, next);
        if (double.IsInfinity(choice.Cost))
        {
            Array.Clear(next);
            choice = moves.Choose(
                new(Overriding) { LeastQuantity = limits.Least, SplitsMoves = limits.SplitsMoves }, level, next);
        }

        return choice;
    }

    /// <summary>Where the rows of the points either side of a price start, and how far it is towards the upper one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [InlineArray(Market.MaxBreaks)]
    private struct Breaks
    {
        private PriceBreak first;
    }
}
