using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The expected cost to go from every phase, price point and level, and the choice of a move from it at any price and state of
/// charge. It is one slice of a policy, or the horizon of a plan.
/// </summary>
/// <param name="chain">The prices of each phase.</param>
/// <param name="table">The battery.</param>
/// <param name="tariff">Fees and the limit of the connection.</param>
/// <param name="ratio">The price of wear.</param>
/// <param name="tieBreak">The cost per level moved with which the sweep broke ties.</param>
/// <param name="expected">What the sweep left, with room for a vector to read past its end.</param>
internal sealed class CostToGo(
    PriceChain chain, BatteryTable table, Tariff tariff, double ratio, double tieBreak, double[] expected)
{
    public long Bytes => 8L * expected.Length;

    /// <summary>The cost to go from each level after a step of a phase, as expected at that step's price.</summary>
    public double[] After(int phase, double price)
    {
        Outlook outlook = OutlookAt(phase, price);
        return [.. Enumerable.Range(0, table.Grid.Levels).Select(level => ToGo(outlook, level))];
    }

    /// <summary>
    /// The best move. Between levels it weighs moves of whole levels, which include idling and full power, and the two that end
    /// exactly at the ends of the window. It never makes a move of less than a level to get back onto the grid.
    /// </summary>
    /// <param name="phase">The present step.</param>
    /// <param name="price">Its real price. Beyond the chain's prices, the future is as seen from the last of them.</param>
    /// <param name="stateOfCharge">Outside the window it counts as the nearer end, and can only move inwards.</param>
    /// <param name="health">
    /// The real battery, whose power must keep the limit. Its near table must be the one given to the constructor.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision Decide(int phase, double price, double stateOfCharge, Health health)
    {
        ChargeGrid grid = table.Grid;
        double position = grid.LevelOf(stateOfCharge);
        int below = (int)position, above = position > below ? below + 1 : below;
        double part = position - below;
        Outlook outlook = OutlookAt(phase, price);
        (int move, double cost) = BestWholeMove(outlook, price, below, above, part, health);

        double outside = stateOfCharge - Math.Clamp(stateOfCharge, grid.Min, grid.Max);
        Decision best = new(
            Between(health.Kilowatts(below, move), health.Kilowatts(above, move), part),
            move == 0 ? stateOfCharge : grid.At(position + move) + outside);
        if (above > below)
        {
            TryEnd(0);
            TryEnd(grid.Levels - 1);
        }

        return best;

        void TryEnd(int end)
        {
            if (end == below || end == above || end - above < -grid.MaxDown || end - below > grid.MaxUp)
            {
                return;
            }

            int first = table.IndexOf(below, end - below), second = table.IndexOf(above, end - above);
            double kilowatts = Between(health.Kilowatts(below, end - below), health.Kilowatts(above, end - above), part);
            double energy = Between(table.Kilowatts[first], table.Kilowatts[second], part) * (grid.Hours / 1000);
            double total = (ratio * Between(table.Wear[first], table.Wear[second], part)) - tariff.Revenue(price, energy)
                + (tieBreak * Math.Abs(end - position)) + ToGo(outlook, end);
            if (total < cost && Math.Abs(kilowatts) <= tariff.MaxKilowatts)
            {
                (cost, best) = (total, new(kilowatts, grid.At(end)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(double a, double b, double weight) => a + (weight * (b - a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Between(Vector<double> a, Vector<double> b, double weight) => a + (weight * (b - a));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Between(double[] values, int first, int second, double weight) =>
        Between(new Vector<double>(values, first), new Vector<double>(values, second), weight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Move, double Cost) BestWholeMove(Outlook outlook, double price, int below, int above, double part, Health health)
    {
        double perKilowatt = table.Grid.Hours / 1000;
        Vector<double> buy = new((price + tariff.BuyFee) * perKilowatt), sell = new((price - tariff.SellFee) * perKilowatt);
        Vector<double> limit = new(tariff.MaxKilowatts), least = new(double.PositiveInfinity), chosen = Vector<double>.Zero;
        for (int move = table.LowestMove(below), last = table.HighestMove(above); move <= last; move += Vector<double>.Count)
        {
            int first = table.IndexOf(below, move), second = table.IndexOf(above, move);
            Vector<double> moves = Vector<double>.Indices + new Vector<double>(move);
            Vector<double> kilowatts = Between(table.Kilowatts, first, second, part);
            Vector<double> toGo = Between(
                Between(expected, outlook.Lower + below + move, outlook.Lower + above + move, part),
                Between(expected, outlook.Upper + below + move, outlook.Upper + above + move, part),
                outlook.Weight);
            Vector<double> cost =
                (kilowatts * Vector.ConditionalSelect(Vector.GreaterThan(kilowatts, Vector<double>.Zero), buy, sell))
                + (ratio * Between(table.Wear, first, second, part))
                + (tieBreak * Vector.Abs(moves))
                + toGo;

            Vector<double> real = Between(kilowatts, Between(health.Far.Kilowatts, first, second, part), health.Weight);
            Vector<long> better = Vector.LessThan(cost, least) & Vector.LessThanOrEqual(Vector.Abs(real), limit);
            least = Vector.ConditionalSelect(better, cost, least);
            chosen = Vector.ConditionalSelect(better, moves, chosen);
        }

        (double bestMove, double bestCost) = (chosen[0], least[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            (bestMove, bestCost) = least[lane] < bestCost ? (chosen[lane], least[lane]) : (bestMove, bestCost);
        }

        return ((int)bestMove, bestCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ToGo(Outlook outlook, int level) =>
        Between(expected[outlook.Lower + level], expected[outlook.Upper + level], outlook.Weight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outlook OutlookAt(int phase, double price)
    {
        ReadOnlySpan<double> prices = chain.Prices(phase);
        int point = 0;
        for (int span = prices.Length; span > 1; span -= span / 2)
        {
            point += prices[point + (span / 2)] <= price ? span / 2 : 0;
        }

        int row = ((phase * prices.Length) + point) * table.Grid.Levels;
        return price > prices[point] && point + 1 < prices.Length
            ? new(row, row + table.Grid.Levels, (price - prices[point]) / (prices[point + 1] - prices[point]))
            : new(row, row, 0);
    }

    /// <summary>
    /// Where the rows of the price points either side of a price start, and how far it is towards the upper one.
    /// </summary>
    private readonly record struct Outlook(int Lower, int Upper, double Weight);
}
