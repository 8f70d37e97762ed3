using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>Moves through known prices from the lowest level, with what they earn and wear.</summary>
internal sealed record Hindsight(short[] Moves, double Revenue, double Wear)
{
    /// <summary>The method closes in faster than geometrically, and takes under ten passes.</summary>
    private const int MaxPasses = 200;

    /// <summary>
    /// The moves with the greatest (revenue − cost) / wear, by Dinkelbach's method: the cheapest moves at one price of wear have
    /// a ratio that is a better price, until it is the best.
    /// </summary>
    /// <param name="lookahead">For prices that are certain.</param>
    /// <param name="prices">NaN where the battery must idle.</param>
    /// <param name="guess">Any ratio; a near one saves passes.</param>
    /// <param name="cost">What the whole time costs, whatever is done in it.</param>
    /// <param name="tolerance">It stops when a pass moves the ratio by less than this share. The error is about the square of that.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Hindsight Best(
        Lookahead lookahead, ReadOnlySpan<double> prices, double guess, double cost, double tolerance, CancellationToken cancellationToken)
    {
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            Hindsight best = Of(lookahead.BestMoves(prices, guess, cancellationToken), prices, lookahead.Moves);

            // A cost that trading cannot cover is a reason to retire, and none to seek wear.
            double ratio = cost > 0 ? Math.Max(0, (best.Revenue - cost) / best.Wear) : (best.Revenue - cost) / best.Wear;
            if ((pass == 0 ? Math.Abs(ratio - guess) : ratio - guess) <= tolerance * Math.Abs(ratio))
            {
                return best;
            }

            guess = ratio;
        }

        throw new NotConvergedException($"Perfect foresight did not settle in {MaxPasses} passes. Check the scale of the prices and of the wear.");
    }

    private static Hindsight Of(short[] moves, ReadOnlySpan<double> prices, MoveTable table)
    {
        (double revenue, double wear) = (0, 0);
        for (int step = 0, level = 0; step < moves.Length; level += moves[step++])
        {
            MoveOutcome outcome = table.Column(moves[step])[level];
            revenue -= double.IsNaN(prices[step]) ? 0 : (prices[step] * outcome.Quantity) + outcome.Cost;
            wear += outcome.Wear;
        }

        return new(moves, revenue, wear);
    }
}
