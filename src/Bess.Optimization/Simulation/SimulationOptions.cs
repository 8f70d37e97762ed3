namespace Bess.Optimization;

/// <summary>How many lives to simulate, and with which prices.</summary>
public sealed class SimulationOptions
{
    /// <summary>How many lives: from 1 to a million.</summary>
    public int Runs { get; init; } = 100;

    /// <summary>Fixes the prices of every run, so that controllers can be compared on the same ones.</summary>
    public int Seed { get; init; } = 1;
}
