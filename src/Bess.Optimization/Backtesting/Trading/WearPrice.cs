namespace Bess.Optimization;

/// <summary>What wear costs a trader.</summary>
/// <param name="Table">The battery's moves, with the two doses weighted against each other.</param>
/// <param name="Ratio">Money per unit of the table's wear.</param>
/// <param name="Retires">Whether the rest of the battery's life is worth less than its salvage value.</param>
internal sealed record WearPrice(BatteryTable Table, double Ratio, bool Retires);
