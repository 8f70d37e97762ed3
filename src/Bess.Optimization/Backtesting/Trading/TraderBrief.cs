namespace Bess.Optimization;

/// <summary>All that a built-in strategy is told beside the prices and the battery's state.</summary>
/// <param name="Plant">The battery and its costs.</param>
/// <param name="Strategy">What is known when.</param>
/// <param name="ValuePerCapacityLoss">The user's price of wear, if any.</param>
internal sealed record TraderBrief(Plant Plant, BacktestStrategy Strategy, double? ValuePerCapacityLoss)
{
    /// <summary>Whether the battery stays at its first age.</summary>
    public bool HoldHealth { get; init; }

    public CancellationToken CancellationToken { get; init; }

    public bool KnowsDay => Strategy == BacktestStrategy.DayAhead;
}
