namespace Bess.Optimization;

/// <summary>Plans through one prospect after another, and keeps the last plan.</summary>
internal sealed class ProspectPlanner(Plant plant, WearPrice wear, double largestPrice) : IDisposable
{
    private readonly Dispatcher certain = new(wear.Table, plant.Tariff, plant.Scenario.Solver, largestPrice);
    private (PriceChain Deviation, Dispatcher Dispatcher)? uncertain;
    private (Prospect Prospect, CostToGo Decisions)? last;
    private double[] memory = [];

    public StepView At(Prospect prospect, int step) => new(Through(prospect), step - prospect.First);

    public void Dispose()
    {
        certain.Dispose();
        uncertain?.Dispatcher.Dispose();
    }

    /// <summary>The decisions from a prospect's first step up to and including the first of the next.</summary>
    private CostToGo Through(Prospect prospect)
    {
        if (last is { } planned && ReferenceEquals(planned.Prospect, prospect))
        {
            return planned.Decisions;
        }

        Dispatcher near = prospect.Deviation is { } deviation ? Under(deviation) : certain;
        double[] values = new double[near.States];
        Span<double> left = values.AsSpan(0, certain.States);
        certain.Sweep(prospect.Far, wear.Ratio, left);
        for (int row = left.Length; row < values.Length; row += left.Length)
        {
            left.CopyTo(values.AsSpan(row));
        }

        // The last decisions are overwritten: fresh memory for every hour slows a five-minute backtest.
        int steps = prospect.End + 1 - prospect.First;
        memory = memory.Length < steps * near.States ? new double[steps * near.States] : memory;
        CostToGo decisions = near.Decisions(prospect.Near, wear.Ratio, values, steps, memory);
        last = (prospect, decisions);
        return decisions;
    }

    private Dispatcher Under(PriceChain deviation)
    {
        if (uncertain is { } built && built.Deviation == deviation)
        {
            return built.Dispatcher;
        }

        uncertain?.Dispatcher.Dispose();
        Dispatcher dispatcher = new(wear.Table, plant.Tariff, plant.Scenario.Solver, largestPrice, deviation);
        uncertain = (deviation, dispatcher);
        return dispatcher;
    }
}
