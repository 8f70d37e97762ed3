namespace Bess.Optimization;

/// <summary>How many lives to simulate, from which age, and with which prices.</summary>
public sealed class SimulationOptions
{
    /// <summary>How many lives: from 1 to a million.</summary>
    public int Runs { get; init; } = 100;

    /// <summary>Fixes the prices of every run, so that controllers can be compared on the same ones.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The share of the new capacity that is lost at the start. Revenue and years count from then on.</summary>
    public double CapacityLoss { get; init; }

    /// <summary>For a measured cell, the part of that loss from calendar wear; what a solve expects if not given.</summary>
    public double? CalendarLoss { get; init; }
}
