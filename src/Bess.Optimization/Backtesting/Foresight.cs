namespace Bess.Optimization;

/// <summary>
/// The schedule with the greatest revenue per capacity lost, had all prices been known: exact on the grid of charge levels,
/// starting empty and ending anywhere. Its battery does not age. Where the backtest's did, it is frozen at that run's average:
/// it has the mean capacity, and the rates of wear at which the run's own moves lose just what they lost. For a cell, each of
/// the two doses is priced so, and time counts as wear too: see <see cref="TimeLoss"/>.
/// </summary>
public sealed class Foresight
{
    private Foresight(ScheduleStep[] steps, double timeLoss, double? greatestProfit)
    {
        Steps = Array.AsReadOnly(steps);
        (Revenue, CapacityLost) = Schedule.Totals(steps);
        TimeLoss = timeLoss;
        GreatestProfit = greatestProfit;
    }

    /// <summary>What the steps earn after fees.</summary>
    public double Revenue { get; }

    /// <summary>The share of the new capacity that the steps use up.</summary>
    public double CapacityLost { get; }

    /// <summary>
    /// For a cell, the capacity that the run's time is worth, which the capture adds to both capacities lost; otherwise 0.
    /// </summary>
    public double TimeLoss { get; }

    /// <summary>One for each step of the backtest.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>
    /// With your own <see cref="BacktestOptions.ValuePerCapacityLoss"/>: the most that any schedule earns less its wear at that
    /// price. That schedule is not the one of <see cref="Steps"/>.
    /// </summary>
    public double? GreatestProfit { get; }

    /// <summary>The best schedule for the times and prices of a run.</summary>
    internal static Foresight Of(ScheduleStep[] run, BatteryTable table, double timeOverWear, TraderBrief brief)
    {
        Plant plant = brief.Plant;
        double[] prices = Array.ConvertAll(run, step => step.PricePerMegawattHour);
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, prices.LargestPrice());
        BestRatioSearch search = new(dispatcher, prices) { SplitsMoves = plant.Tariff.ReachesLimit };
        (double revenue, double lost) = Schedule.Totals(run);
        double timeLoss = timeOverWear * lost;
        double[] path = search.BestPath(Math.Max(0, revenue / (lost + timeLoss)), timeLoss / run.Length, brief.CancellationToken);

        var steps = new ScheduleStep[run.Length];
        for (int step = 0; step < steps.Length; step++)
        {
            (double kilowatts, double earned, double wear) = search.Books.StepOf(path, step);
            steps[step] = new(run[step].Time, prices[step], kilowatts, table.Grid.At(path[step]), earned, wear);
        }

        if (brief.ValuePerCapacityLoss is not { } priceOfWear)
        {
            return new(steps, timeLoss, null);
        }

        (revenue, lost) = search.Books.PerStep(search.CheapestPath(priceOfWear, brief.CancellationToken));
        return new(steps, timeLoss, run.Length * (revenue - (priceOfWear * lost)));
    }
}
