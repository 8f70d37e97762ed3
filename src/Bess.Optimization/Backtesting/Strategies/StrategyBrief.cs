namespace Bess.Optimization;

/// <summary>All that a built-in strategy is told beside the known prices.</summary>
/// <param name="Plant">The battery and its costs.</param>
/// <param name="HoldHealth">Whether the battery stays at its first age.</param>
/// <param name="ValuePerCapacityLoss">The user's price of wear, if any.</param>
/// <param name="CancellationToken">Stops the work.</param>
internal sealed record StrategyBrief(Plant Plant, bool HoldHealth, double? ValuePerCapacityLoss, CancellationToken CancellationToken)
{
    public int SliceAt(double capacityLoss) => Math.Min((int)(capacityLoss / Plant.SliceWidth), Plant.Slices - 1);

    /// <summary>The age for which to plan. As in a policy, that of an ageing battery is the middle of its slice.</summary>
    public double FrozenLoss(double capacityLoss) => HoldHealth ? capacityLoss : Plant.SliceLoss(SliceAt(capacityLoss));
}
