namespace Bess.Optimization;

/// <summary>
/// The schedule with the greatest revenue per capacity lost, had all prices been known: exact on the grid of charge levels,
/// starting empty and ending anywhere. Its battery does not age. Where the backtest's did, it is frozen at that run's average:
/// it has the mean capacity, and the rates of wear at which the run's own moves lose just what they lost.
/// </summary>
public sealed class Foresight
{
    private Foresight(ScheduleStep[] steps)
    {
        Steps = Array.AsReadOnly(steps);
        (Revenue, CapacityLost) = Schedule.Totals(steps);
    }

    /// <summary>What the steps earn after fees.</summary>
    public double Revenue { get; }

    /// <summary>The share of the new capacity that the steps use up.</summary>
    public double CapacityLost { get; }

    /// <summary>One for each step of the backtest.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>The best schedule for the times and prices of a run.</summary>
    internal static Foresight Of(ScheduleStep[] run, BatteryTable table, Plant plant, CancellationToken cancellationToken)
    {
        double[] prices = Array.ConvertAll(run, step => step.PricePerMegawattHour);
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, prices.LargestPrice());
        (double revenue, double lost) = Schedule.Totals(run);
        BestRatioSearch search = new(dispatcher, prices);
        int[] path = search.BestPath(Math.Max(0, revenue / lost), costPerStep: 0, tolerance: 1e-13, cancellationToken);

        var steps = new ScheduleStep[run.Length];
        for (int step = 0; step < steps.Length; step++)
        {
            int level = path[step], index = table.IndexOf(level, path[step + 1] - level);
            double price = prices[step], kilowatts = table.Kilowatts[index];
            double earned = double.IsNaN(price) ? 0 : plant.Tariff.Revenue(price, kilowatts * table.Grid.Hours / 1000);
            steps[step] = new(run[step].Time, price, kilowatts, table.Grid.At(level), earned, table.Wear[index]);
        }

        return new(steps);
    }
}
