namespace Bess.Optimization;

/// <summary>What a plan does at each price, in one step and from one state.</summary>
/// <param name="plant">The battery.</param>
/// <param name="view">What the plan expects.</param>
/// <param name="stay">The real battery, idling.</param>
internal sealed class StepChoice(Plant plant, StepView view, BatteryMove stay)
{
    /// <summary>Whether the plan is too poorly informed to follow.</summary>
    public bool Idles { get; init; }

    /// <summary>The prices between which the plan's view of the future is interpolated; at least one.</summary>
    public ReadOnlySpan<double> PointPrices => view.PointPrices is [_, ..] prices ? prices : [0];

    public Decision At(double price)
    {
        Decision planned = Idles || double.IsNaN(price)
            ? new(0, stay.StateOfCharge)
            : view.Decide(price, stay.StateOfCharge);

        // A battery that is older than the table's must move a little further to reach the grid's limit.
        bool isAtLimit = plant.Tariff.ReachesLimit && Math.Abs(planned.GridKilowatts) >= (1 - 1e-9) * plant.Tariff.MaxKilowatts;
        double target = isAtLimit
            ? double.Lerp(stay.StateOfCharge, planned.NextStateOfCharge, 1 + (plant.SliceWidth / (1 - stay.CapacityLoss)))
            : planned.NextStateOfCharge;
        BatteryMove move = plant.Battery.Limit(stay with { NextStateOfCharge = target });
        return new(plant.Battery.GridKilowatts(move), move.NextStateOfCharge);
    }
}
