namespace Bess.Optimization;

/// <summary>One of the equal slices of capacity loss that a life is cut into.</summary>
public sealed class HealthSlice
{
    internal HealthSlice(Plant plant, int index, SolvedSlice solved, Valuation valuation)
    {
        CapacityLoss = plant.SliceLoss(index);
        Years = valuation.Years[index];
        Revenue = solved.RevenuePerYear * Years;
        CyclesPerDay = solved.Solution.LevelsMovedPerStep * plant.Grid.Spacing / 2 * (24 / plant.Grid.Hours);

        // Wear is rescaled to capacity lost, so that θ means the same under every law.
        double lossPerWear = plant.HasSeparateDoses ? plant.SliceWidth / (Years * solved.WearPerYear) : 1;
        ValuePerCapacityLoss = solved.Solution.Ratio / lossPerWear;
        Doses before = index == 0 ? default : valuation.EndLosses[index - 1], after = valuation.EndLosses[index];
        CalendarLoss = after.Calendar - before.Calendar;
        CyclingLoss = after.Cycling - before.Cycling;
        Policy = new(ValuePerCapacityLoss, solved.Solution.Values)
        {
            Weights = lossPerWear * solved.Terms.Weights,
            CalendarShare = after.Calendar / after.Sum,
        };

        Doses weights = lossPerWear * new Doses(1, solved.Terms.CyclingWeight * RainflowCheck.OfFullCycle(plant));
        WearCostPerMegawattHour = FullCycle.Of(plant.Battery, CapacityLoss, weights) is { KilowattHoursDelivered: > 0 } cycle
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

    /// <summary>The share of the new capacity that time takes within the slice.</summary>
    public double CalendarLoss { get; }

    /// <summary>The share of the new capacity that cycling takes within the slice.</summary>
    public double CyclingLoss { get; }

    internal PolicySlice Policy { get; }
}
