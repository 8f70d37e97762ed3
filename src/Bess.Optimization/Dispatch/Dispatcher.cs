using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Finds the best way through a market for a battery at one health. Policies, plans, foresight, the backtest's strategies and
/// appraisals all go through it. One thread uses it at a time.
/// </summary>
internal sealed class Dispatcher : IDisposable
{
    /// <summary>Missing a required level by one costs as much as this many of the dearest moves.</summary>
    private const double ShortfallMoves = 1000;

    private readonly SolverOptions options;
    private readonly double largestPrice;
    private readonly PriceChain? deviation;
    private readonly PricedMoves moves;
    private readonly double[] quantities;
    private readonly double[] costs;
    private Horizon? horizon;
    private double pricedAt = double.NaN;

    /// <param name="table">The battery.</param>
    /// <param name="tariff">Fees and the limit of the connection.</param>
    /// <param name="options">The widest vectors to use.</param>
    /// <param name="largestPrice">About the greatest size of a market's price, which scales the breaking of ties.</param>
    /// <param name="deviation">How real prices stray from a market's; <see langword="null"/> if they do not.</param>
    public Dispatcher(BatteryTable table, Tariff tariff, SolverOptions options, double largestPrice, PriceChain? deviation = null)
    {
        Table = table;
        Tariff = tariff;
        this.options = options;
        this.largestPrice = largestPrice + (deviation?.LargestPrice() ?? 0);
        this.deviation = deviation;
        moves = new(table.Grid.Levels, table.Grid.MaxDown, table.Grid.MaxUp, options);
        quantities = GC.AllocateUninitializedArray<double>(table.Kilowatts.Length);
        costs = GC.AllocateUninitializedArray<double>(table.Kilowatts.Length);
    }

    public BatteryTable Table { get; private set; }

    public Tariff Tariff { get; }

    /// <summary>How many values a cost to go has: one for each level at each point of the deviation.</summary>
    public int States => (deviation?.Points ?? 1) * Table.Grid.Levels;

    private Horizon Horizon =>
        horizon ??= new(Table.ToMoves(Tariff), deviation, largestPrice - (deviation?.LargestPrice() ?? 0), options);

    /// <summary>Changes to another table on the same grid. Earlier decisions no longer hold.</summary>
    public void Use(BatteryTable table)
    {
        Dispose();
        Table = table;
        pricedAt = double.NaN;
    }

    /// <summary>Replaces the cost to go after a market's last step by that before its first.</summary>
    public void Sweep(Market market, double priceOfWear, Span<double> values) =>
        Sweep(WithShortfall(market, priceOfWear), priceOfWear, values, []);

    /// <summary>Sweeps a market, and keeps the decisions of its first steps. They hold until the price of wear changes.</summary>
    /// <param name="market">The horizon.</param>
    /// <param name="priceOfWear">What a unit of the table's wear costs.</param>
    /// <param name="values">The cost to go after the last step, which is replaced by that before the first.</param>
    /// <param name="steps">How many steps to keep.</param>
    /// <param name="memory">Where to keep them, if there is an array to use again.</param>
    public CostToGo Decisions(Market market, double priceOfWear, Span<double> values, int steps, double[]? memory = null)
    {
        market = WithShortfall(market, priceOfWear);
        memory ??= GC.AllocateUninitializedArray<double>(steps * States);
        Sweep(market, priceOfWear, values, memory.AsSpan(0, steps * States));
        Price(priceOfWear);
        return new(moves, Table, Tariff, market, PointPrices(market, steps), deviation?.Points ?? 1, memory);
    }

    /// <summary>
    /// The cheapest path from the lowest level through certain prices: the level before each step, and at the end.
    /// </summary>
    public int[] BestPath(ReadOnlySpan<double> prices, double priceOfWear, CancellationToken cancellationToken) =>
        Horizon.BestPath(prices, priceOfWear, cancellationToken);

    public void Dispose()
    {
        horizon?.Dispose();
        horizon = null;
    }

    /// <summary>The market with a cost on missing its required levels.</summary>
    private Market WithShortfall(Market market, double priceOfWear)
    {
        if (market.Required.Count == 0)
        {
            return market;
        }

        Price(priceOfWear);
        return market with { ShortfallCost = ShortfallMoves * DearestMove() };
    }

    private void Sweep(Market market, double priceOfWear, Span<double> values, Span<double> expected)
    {
        if (deviation is not null)
        {
            SweepUncertain(market, priceOfWear, values, expected);
            return;
        }

        Price(priceOfWear);
        var limits = MoveLimits.Of(Tariff, Table.Grid);
        if (market.Reserves is { } reserves)
        {
            reserves.Sweep(moves, market, limits, values, expected);
        }
        else
        {
            moves.Sweep(market, 0, market.Steps, limits, values, expected);
        }
    }

    /// <summary>Goes back from one required level to the one before.</summary>
    private void SweepUncertain(Market market, double priceOfWear, Span<double> values, Span<double> expected)
    {
        for (int index = market.Required.Count - 1, end = market.Steps; index >= -1; index--)
        {
            int first = index < 0 ? 0 : market.Required[index].Step + 1;
            Horizon.Sweep(
                market.Prices.AsSpan(first..end),
                priceOfWear,
                values,
                expected[Math.Min(expected.Length, first * States)..],
                market.FirstPhase + first,
                market.Scales is { } scales ? scales.AsSpan(first..end) : default);
            market.AddShortfall(first - 1, values, Table.Grid.Levels);
            end = first;
        }
    }

    private double DearestMove()
    {
        double dearest = 0;
        for (int index = 0; index < costs.Length; index++)
        {
            double size = Math.Abs((largestPrice + 1) * quantities[index]) + Math.Abs(costs[index]);
            dearest = size > dearest ? size : dearest;
        }

        return dearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(double priceOfWear)
    {
        if (priceOfWear == pricedAt)
        {
            return;
        }

        (double[] kilowatts, double[] wear) = (Table.Kilowatts, Table.Wear);
        double perKilowatt = Table.Grid.Hours / 1000;
        Tariff tariff = Tariff;
        for (int index = 0; index < kilowatts.Length; index++)
        {
            double megawattHours = quantities[index] = kilowatts[index] * perKilowatt;
            costs[index] = tariff.Fees(megawattHours) + (priceOfWear * wear[index]);
        }

        moves.Load(quantities, costs, largestPrice);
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
