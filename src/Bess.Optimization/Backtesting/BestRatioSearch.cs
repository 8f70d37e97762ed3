namespace Bess.Optimization;

/// <summary>The best that could have been done with prices that are past.</summary>
/// <param name="dispatcher">The battery's moves, for prices that are certain.</param>
/// <param name="prices">NaN where the battery must idle.</param>
/// <param name="fade">The weight of each step, as a share of that of the next.</param>
internal sealed class BestRatioSearch(Dispatcher dispatcher, double[] prices, double fade = 1)
{
    /// <summary>The method closes in faster than geometrically, and takes under ten passes.</summary>
    private const int MaxPasses = 200;

    /// <summary>
    /// The levels, before each step and after the last, with the greatest (revenue − cost) / wear. By Dinkelbach's method: the
    /// cheapest path at one price of wear has a ratio that is a better price, until it is the best.
    /// </summary>
    /// <param name="guess">Any ratio; a near one saves passes.</param>
    /// <param name="costPerStep">What a step costs, whatever is done in it.</param>
    /// <param name="tolerance">
    /// It stops when a pass moves the ratio by less than this share. The error is about the square of that.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public int[] BestPath(double guess, double costPerStep, double tolerance, CancellationToken cancellationToken)
    {
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            int[] path = dispatcher.BestPath(prices, guess, cancellationToken);
            (double revenue, double wear) = PerStep(path);

            // A cost that trading cannot cover is a reason to retire, and none to seek wear.
            double ratio = Math.Max((revenue - costPerStep) / wear, costPerStep > 0 ? 0 : double.NegativeInfinity);
            if ((pass == 0 ? Math.Abs(ratio - guess) : ratio - guess) <= tolerance * Math.Abs(ratio))
            {
                return path;
            }

            guess = ratio;
        }

        throw new NotConvergedException(
            $"Perfect foresight did not settle in {MaxPasses} passes. Check the scale of the prices and of the wear.");
    }

    /// <summary>What a path earns and wears in a mean step.</summary>
    /// <param name="path">Levels, before each step and after the last.</param>
    /// <param name="first">The step at which it starts.</param>
    public (double Revenue, double Wear) PerStep(ReadOnlySpan<int> path, int first = 0)
    {
        (double revenue, double wear, double weight) = (0, 0, 0);
        for (int step = 0; step + 1 < path.Length; step++)
        {
            double price = prices[first + step];
            int index = dispatcher.Table.IndexOf(path[step], path[step + 1] - path[step]);
            double megawattHours = dispatcher.Table.Kilowatts[index] * (dispatcher.Table.Grid.Hours / 1000);
            revenue = (fade * revenue) + (double.IsNaN(price) ? 0 : dispatcher.Tariff.Revenue(price, megawattHours));
            (wear, weight) = ((fade * wear) + dispatcher.Table.Wear[index], (fade * weight) + 1);
        }

        return (revenue / weight, wear / weight);
    }
}
