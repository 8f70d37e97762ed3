namespace Bess.Optimization;

/// <summary>The best that could have been done with prices that are past. A path is a level before each step and after the last.</summary>
/// <param name="dispatcher">The battery's moves, for prices that are certain.</param>
/// <param name="prices">NaN where the battery must idle.</param>
internal sealed class BestRatioSearch(Dispatcher dispatcher, double[] prices)
{
    /// <summary>The method closes in faster than geometrically, and takes under ten passes.</summary>
    private const int MaxPasses = 200;

    /// <summary>How many steps' costs to go are held at once for a path that moves between levels.</summary>
    private const int StretchSteps = 1024;

    /// <summary>Whether a move may end between levels, so as to be exactly at the grid's limit.</summary>
    public bool SplitsMoves { get; init; }

    /// <summary>
    /// The path with the greatest (revenue − cost) / wear. By Dinkelbach's method: the cheapest path at one price of wear has a
    /// ratio that is a better price, until it is the best.
    /// </summary>
    /// <param name="guess">Any ratio; a near one saves passes.</param>
    /// <param name="costPerStep">What a step costs, whatever is done in it.</param>
    /// <param name="tolerance">
    /// It stops when a pass moves the ratio by less than this share. The error is about the square of that.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double[] BestPath(double guess, double costPerStep, double tolerance, CancellationToken cancellationToken)
    {
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            double[] path = CheapestPath(guess, cancellationToken);
            (double revenue, double wear) = PerStep(path);

            // A cost that trading cannot cover is a reason to retire, and none to seek wear.
            double ratio = Math.Max((revenue - costPerStep) / wear, 0);
            if ((pass == 0 ? Math.Abs(ratio - guess) : ratio - guess) <= tolerance * ratio)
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

    /// <summary>What a path earns and wears in a mean step.</summary>
    public (double Revenue, double Wear) PerStep(double[] path)
    {
        double revenue = 0, wear = 0;
        for (int step = 0; step < prices.Length; step++)
        {
            (_, double earned, double worn) = StepOf(path, step);
            revenue += earned;
            wear += worn;
        }

        return (revenue / prices.Length, wear / prices.Length);
    }

    public (double GridKilowatts, double Revenue, double Wear) StepOf(double[] path, int step)
    {
        (BatteryTable table, Tariff tariff) = (dispatcher.Table, dispatcher.Tariff);
        LevelBlend move = new(path[step], path[step + 1]);
        double kilowatts = move.Of(table.Kilowatts, table.Grid.MoveCount, table.Grid.MaxDown);
        kilowatts = Math.Clamp(kilowatts, -tariff.MaxKilowatts, tariff.MaxKilowatts);
        double revenue = double.IsNaN(prices[step]) ? 0 : tariff.Revenue(prices[step], kilowatts * table.Grid.Hours / 1000);
        return (kilowatts, revenue, move.Of(table.Wear, table.Grid.MoveCount, table.Grid.MaxDown));
    }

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
                path.Add(grid.LevelOf(plan.Decide(step, stretch[step], grid.At(path[^1]), new(dispatcher.Table)).NextStateOfCharge));
            }
        }

        return [.. path];
    }
}
