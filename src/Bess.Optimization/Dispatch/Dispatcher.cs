using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Finds the best way through a market for a battery at one health. Policies, plans, foresight, the backtest's strategies and
/// appraisals all go through it. One thread uses it at a time.
/// </summary>
internal sealed class Dispatcher : IDisposable
{
    private readonly SolverOptions options;
    private readonly double largestPrice;
    private readonly PriceChain? deviation;
    private readonly PricedMoves moves;
    private Horizon? horizon;
    private double pricedAt = double.NaN;

    /// <param name="table">The battery.</param>
    /// <param name="tariff">Fees and the limit of the connection.</param>
    /// <param name="options">The widest vectors to use.</param>
    /// <param name="largestPrice">About the greatest size of a market's price, which scales the breaking of ties.</param>
    /// <param name="deviation">How real prices stray from a market's; <see langword="null"/> if they do not.</param>
    public Dispatcher(BatteryTable table, Tariff tariff, SolverOptions options, double largestPrice, PriceChain? deviation = null)
    {
        (Table, Tariff) = (table, tariff);
        (this.options, this.largestPrice, this.deviation) = (options, largestPrice, deviation);
        moves = new(table.Grid.Levels, table.Grid.MaxDown, table.Grid.MaxUp, options);
    }

    public BatteryTable Table { get; }

    public Tariff Tariff { get; }

    /// <summary>How many values a cost to go has: one for each level at each point of the deviation.</summary>
    public int States => (deviation?.Points ?? 1) * Table.Grid.Levels;

    private Horizon Horizon => horizon ??= new(Table.ToMoves(Tariff), deviation, largestPrice, options);

    /// <summary>Replaces the cost to go after a market's last step by that before its first.</summary>
    public void Sweep(Market market, double priceOfWear, Span<double> values) => Sweep(market, priceOfWear, values, []);

    /// <summary>Sweeps a market, and keeps the decisions of its first steps. They hold until the price of wear changes.</summary>
    public CostToGo Decisions(Market market, double priceOfWear, Span<double> values, int steps)
    {
        double[] expected = GC.AllocateUninitializedArray<double>(steps * States);
        Sweep(market, priceOfWear, values, expected);
        Price(priceOfWear);
        return new(moves, Table, Tariff, PointPrices(market, steps), deviation?.Points ?? 1, expected);
    }

    /// <summary>The cheapest path from the lowest level through certain prices: the level before each step, and at the end.</summary>
    public int[] BestPath(ReadOnlySpan<double> prices, double priceOfWear, CancellationToken cancellationToken) =>
        Horizon.BestPath(prices, priceOfWear, cancellationToken);

    public void Dispose() => horizon?.Dispose();

    private void Sweep(Market market, double priceOfWear, Span<double> values, Span<double> expected)
    {
        if (deviation is not null)
        {
            Horizon.Sweep(market.Prices, priceOfWear, values, expected, market.FirstPhase, market.Scales);
            return;
        }

        Price(priceOfWear);
        double limit = Tariff.MaxKilowatts * (Table.Grid.Hours / 1000);
        for (int step = market.Steps - 1, kept = expected.Length / values.Length; step >= 0; step--)
        {
            if (step < kept)
            {
                values.CopyTo(expected[(step * values.Length)..]);
            }

            moves.StepBack(Market.Terms(market.Prices[step], (-limit, limit), Tariff.ReachesLimit), values, values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(double priceOfWear)
    {
        if (priceOfWear == pricedAt)
        {
            return;
        }

        ChargeGrid grid = Table.Grid;
        double[] quantities = new double[grid.Levels * grid.MoveCount], costs = new double[quantities.Length];
        for (int index = 0; index < quantities.Length; index++)
        {
            quantities[index] = Table.Kilowatts[index] * (grid.Hours / 1000);
            costs[index] = Tariff.Fees(quantities[index]) + (priceOfWear * Table.Wear[index]);
        }

        moves.Load(quantities, costs, largestPrice + (deviation?.LargestPrice() ?? 0));
        pricedAt = priceOfWear;
    }

    /// <summary>The price at each point of the deviation in each of the first steps.</summary>
    private double[] PointPrices(Market market, int steps)
    {
        if (deviation is null)
        {
            return [];
        }

        double[] prices = new double[steps * deviation.Points];
        double centre = 0;
        for (int step = 0, at = 0; step < steps; step++)
        {
            centre = double.IsNaN(market.Prices[step]) ? centre : market.Prices[step];
            foreach (double offset in deviation.Prices((market.FirstPhase + step) % deviation.Period))
            {
                prices[at++] = centre + ((market.Scales?[step] ?? 1) * offset);
            }
        }

        return prices;
    }
}
