namespace Bess.Optimization;

/// <summary>One of the equal slices of capacity loss that a life is cut into.</summary>
public sealed class HealthSlice
{
    internal HealthSlice(Plant plant, int index, SolvedSlice solved)
    {
        CapacityLoss = plant.SliceLoss(index);
        ValuePerCapacityLoss = solved.Solution.Ratio;
        Years = plant.SliceWidth / solved.LossPerYear;
        Revenue = (ValuePerCapacityLoss * plant.SliceWidth) + (solved.CostOfTime * Years);
        CyclesPerDay = solved.Solution.LevelsMovedPerStep * plant.Grid.Spacing / 2 * (24 / plant.Grid.Hours);
        WearCostPerMegawattHour = FullCycle.Of(plant.Battery, CapacityLoss) is { KilowattHoursDelivered: > 0 } cycle
            ? ValuePerCapacityLoss * cycle.CyclingLoss / (cycle.KilowattHoursDelivered / 1000)
            : 0;
    }

    /// <summary>The share of the new capacity that is lost in the middle of the slice.</summary>
    public double CapacityLoss { get; }

    /// <summary>The price of wear, θ: losing 1 % of the new capacity at this age costs θ / 100.</summary>
    public double ValuePerCapacityLoss { get; }

    /// <summary>What the slice earns after fees, before fixed costs and discounting.</summary>
    public double Revenue { get; }

    /// <summary>How long the slice lasts.</summary>
    public double Years { get; }

    /// <summary>
    /// The wear cost to use in other tools: θ × the cycling wear of a cycle at full power, per MWh that it delivers.
    /// </summary>
    public double WearCostPerMegawattHour { get; }

    /// <summary>The charge moved in a day, in full cycles of the present capacity.</summary>
    public double CyclesPerDay { get; }
}
