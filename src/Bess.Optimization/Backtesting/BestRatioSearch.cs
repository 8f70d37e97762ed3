namespace Bess.Optimization;

/// <summary>The best that could have been done with prices that are past, as a path of levels.</summary>
/// <param name="dispatcher">The battery's moves, for prices that are certain.</param>
/// <param name="prices">NaN where the battery must idle.</param>
internal sealed class BestRatioSearch(Dispatcher dispatcher, double[] prices)
{
    /// <summary>The method closes in faster than geometrically, and takes under ten passes.</summary>
    private const int MaxPasses = 200;

    /// <summary>How many steps' costs to go are held at once for a path that moves between levels.</summary>
    private const int StretchSteps = 1024;

    public PathBooks Books { get; } = new(dispatcher.Table, dispatcher.Tariff, prices);

    /// <summary>Whether a move may end between levels, so as to be exactly at the grid's limit.</summary>
    public bool SplitsMoves { get; init; }

    /// <summary>
    /// The path with the greatest revenue per wear. By Dinkelbach's method: the cheapest path at one price of wear has a
    /// ratio that is a better price, until it is the best.
    /// </summary>
    /// <param name="guess">Any ratio; a near one saves passes.</param>
    /// <param name="wearPerStep">What a step counts as beside its own wear.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double[] BestPath(double guess, double wearPerStep, CancellationToken cancellationToken)
    {
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            double[] path = CheapestPath(guess, cancellationToken);
            (double revenue, double wear) = Books.PerStep(path);
            double ratio = Math.Max(revenue / (wear + wearPerStep), 0);
            if ((pass == 0 ? Math.Abs(ratio - guess) : ratio - guess) <= 1e-13 * ratio)
            {
                return path;
            }

            guess = ratio;
        }

        throw new NotConvergedException(
            $"Perfect foresight did not settle in {MaxPasses} passes. Check the scale of the prices and of the wear.");
    }

    /// <summary>The path with the greatest revenue less wear at a price.</summary>
    public double[] CheapestPath(double priceOfWear, CancellationToken cancellationToken) => SplitsMoves
        ? SplitPath(priceOfWear, cancellationToken)
        : Array.ConvertAll(dispatcher.BestPath(prices, priceOfWear, cancellationToken), level => (double)level);

    /// <summary>Keeps only the cost to go after each stretch, and sweeps the stretch again on the way forwards.</summary>
    private double[] SplitPath(double priceOfWear, CancellationToken cancellationToken)
    {
        double[][] stretches = [.. prices.Chunk(StretchSteps)];
        Stack<double[]> after = new([new double[dispatcher.States]]);
        foreach (double[] stretch in stretches.Skip(1).Reverse())
        {
            cancellationToken.ThrowIfCancellationRequested();
            after.Push([.. after.Peek()]);
            dispatcher.Sweep(new(stretch), priceOfWear, after.Peek());
        }

        ChargeGrid grid = dispatcher.Table.Grid;
        List<double> path = new(prices.Length + 1) { 0 };
        foreach (double[] stretch in stretches)
        {
            cancellationToken.ThrowIfCancellationRequested();
            CostToGo plan = dispatcher.Decisions(new(stretch), priceOfWear, after.Pop(), stretch.Length);
            for (int step = 0; step < stretch.Length; step++)
            {
                path.Add(
                    grid.LevelOf(plan.Decide(step, stretch[step], grid.At(path[^1]), new(dispatcher.Table)).NextStateOfCharge));
            }
        }

        return [.. path];
    }
}
