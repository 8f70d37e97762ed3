using System.Numerics;
using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// The reserves of one market. For each block and level it takes the best offer, each of which is a short horizon with a narrower
/// window and less power. That is exact, with no integer programming.
/// </summary>
/// <remarks>
/// Selling more never helps the trading. So the cost to go under smaller offers bounds that under a larger one, which is swept
/// only if its income could make up the difference at some level.
/// </remarks>
/// <param name="products">What can be sold.</param>
/// <param name="offers">The combinations.</param>
/// <param name="starts">The first step of each block, and the market's end.</param>
/// <param name="rates">By block and product, what a kilowatt earns after its activation; NaN if it cannot be sold.</param>
/// <param name="grid">The levels.</param>
internal sealed class ReserveSteps(
    IReadOnlyList<ReserveProduct> products, ReserveOffer[] offers, int[] starts, double[] rates, ChargeGrid grid)
{
    private readonly int levels = grid.Levels;
    private readonly int pitch = grid.Levels + Vector<double>.Count;

    /// <summary>By block and level, the best offer.</summary>
    private readonly short[] picks = new short[(starts.Length - 1) * grid.Levels];

    /// <summary>By step, the offer that was sold.</summary>
    private readonly short[] sold = new short[starts[^1]];

    /// <summary>Scratch: for each offer, its cost to go before its income, or a bound below that.</summary>
    private readonly double[] bounds = new double[offers.Length * (grid.Levels + Vector<double>.Count)];
    private readonly double[] best = new double[grid.Levels + Vector<double>.Count];
    private readonly double[] incomes = new double[offers.Length];
    private readonly bool[] isSwept = new bool[offers.Length];

    public IReadOnlyList<ReserveOffer> Offers => offers;

    /// <summary>The offer that was sold for a step.</summary>
    public int SoldAt(int step) => sold[step];

    public MoveLimits LimitsAt(int step, MoveLimits connection) => sold[step] == 0 ? connection : offers[sold[step]].Limits;

    /// <summary>As <see cref="CertainSteps.Sweep"/>, through the whole market.</summary>
    public void Sweep(PricedMoves moves, Market market, MoveLimits connection, Span<double> values, Span<double> expected)
    {
        Array.Clear(picks);
        for (int block = starts.Length - 2; block >= 0; block--)
        {
            SweepBlock(moves, market, block, connection, values, expected);
        }
    }

    /// <summary>
    /// Chooses the offer of the block that starts with a step, and puts its cost to go in the place of the block's own.
    /// </summary>
    public void Sell(
        PricedMoves moves,
        Market market,
        int step,
        double level,
        MoveLimits connection,
        Span<double> expected,
        double mostActivated)
    {
        int block = Array.BinarySearch(starts, step), end = starts[block + 1], below = (int)level;
        int pick = picks[(block * levels) + below];
        double hours = (end - step) * grid.Hours;
        Span<double> after = expected.Slice((end - 1) * levels, levels), values = best.AsSpan(0, levels);
        bool isKnown = level == below && Activated(offers[pick]) * hours <= mostActivated;
        if (!isKnown && (pick > 0 || picks[(block * levels) + (int)Math.Ceiling(level)] > 0))
        {
            // Between levels, or short of cycles, the sweep's choice may not do, so all are weighed.
            SetIncomes(block);
            (pick, double least) = (0, double.PositiveInfinity);
            for (int offer = 0; offer < offers.Length; offer++)
            {
                MoveLimits limits = offer == 0 ? connection : offers[offer].Limits;
                if (!double.IsNaN(incomes[offer])
                    && level >= limits.Lowest
                    && level <= limits.Highest
                    && Activated(offers[offer]) * hours <= mostActivated)
                {
                    after.CopyTo(values);
                    moves.Sweep(market, step + 1, end, limits, values, []);
                    double cost =
                        moves.Choose(market.Terms(step, market.Prices[step], limits, []), level, values).Cost - incomes[offer];
                    (pick, least) = cost < least ? (offer, cost) : (pick, least);
                }
            }
        }

        sold.AsSpan(step..end).Fill((short)pick);
        if (pick > 0)
        {
            after.CopyTo(values);
            moves.Sweep(market, step, end, offers[pick].Limits, values, expected[..(end * levels)]);
        }
    }

    /// <summary>The mean absolute kilowatts that an offer is called for.</summary>
    public double Activated(ReserveOffer offer)
    {
        double kilowatts = 0;
        for (int product = 0; product < offer.Kilowatts.Length; product++)
        {
            kilowatts += offer.Kilowatts[product] * products[product].Activation;
        }

        return kilowatts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepBlock(
        PricedMoves moves, Market market, int block, MoveLimits connection, Span<double> values, Span<double> expected)
    {
        Span<double> plain = bounds.AsSpan(0, levels);
        values.CopyTo(plain);
        moves.Sweep(market, starts[block], starts[block + 1], connection, plain, expected);
        plain.CopyTo(best);
        Array.Clear(isSwept);
        SetIncomes(block);

        // What won in the block after this one is likely to be good here, and so rules much out.
        foreach (short offer in picks.AsSpan((block + 1) * levels, block + 2 < starts.Length ? levels : 0))
        {
            if (offer > 0 && !isSwept[offer] && !double.IsNaN(incomes[offer]))
            {
                Try(moves, market, block, offer, values);
            }
        }

        for (int offer = 1; offer < offers.Length; offer++)
        {
            if (!isSwept[offer] && !double.IsNaN(incomes[offer]) && CouldWin(offer))
            {
                Try(moves, market, block, offer, values);
            }
        }

        best.AsSpan(0, levels).CopyTo(values);
    }

    /// <summary>An offer with a product that does not pay has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetIncomes(int block)
    {
        ReadOnlySpan<double> rate = rates.AsSpan(block * products.Count, products.Count);
        for (int offer = 1; offer < offers.Length; offer++)
        {
            double[] kilowatts = offers[offer].Kilowatts;
            double income = 0;
            for (int product = 0; product < rate.Length; product++)
            {
                income += kilowatts[product] == 0 ? 0 : rate[product] > 0 ? rate[product] * kilowatts[product] : double.NaN;
            }

            incomes[offer] = income;
        }
    }

    /// <summary>
    /// Sets an offer's bound from those of the smaller ones, and says whether it is below the best at some level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CouldWin(int offer)
    {
        (_, MoveLimits limits, int[] smaller) = offers[offer];
        Vector<double> income = new(incomes[offer]), top = new(limits.Highest);
        Vector<long> wins = default;
        for (int level = (int)limits.Lowest, highest = (int)limits.Highest; level <= highest; level += Vector<double>.Count)
        {
            Vector<double> bound = new(bounds, (smaller[0] * pitch) + level);
            for (int other = 1; other < smaller.Length; other++)
            {
                bound = Vector.MaxNative(bound, new(bounds, (smaller[other] * pitch) + level));
            }

            bound.CopyTo(bounds, (offer * pitch) + level);
            wins |= Vector.LessThan(bound - income, new(best, level))
                & Vector.LessThanOrEqual(Vector<double>.Indices + new Vector<double>(level), top);
        }

        return wins != Vector<long>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(PricedMoves moves, Market market, int block, int offer, ReadOnlySpan<double> after)
    {
        MoveLimits limits = offers[offer].Limits;
        Span<double> values = bounds.AsSpan(offer * pitch, levels);
        Span<short> pick = picks.AsSpan(block * levels, levels);
        after.CopyTo(values);
        moves.Sweep(market, starts[block], starts[block + 1], limits, values, []);
        isSwept[offer] = true;
        double income = incomes[offer];
        for (int level = (int)limits.Lowest, highest = (int)limits.Highest; level <= highest; level++)
        {
            if (values[level] - income < best[level])
            {
                (best[level], pick[level]) = (values[level] - income, (short)offer);
            }
        }
    }
}
