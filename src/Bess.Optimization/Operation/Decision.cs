namespace Bess.Optimization;

/// <summary>What to do in one step.</summary>
/// <param name="GridKilowatts">The power to hold at the grid connection, positive when charging.</param>
/// <param name="NextStateOfCharge">Where that brings the state of charge; exactly the present one when idle.</param>
public readonly record struct Decision(double GridKilowatts, double NextStateOfCharge);
