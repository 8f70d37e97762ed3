namespace Bess.Optimization;

/// <summary>Limits of size that more than one assembly keeps.</summary>
internal static class Ceilings
{
    /// <summary>Far beyond any price cap in any currency, and far below where sums overflow.</summary>
    public const double Price = 1e12;

    /// <summary>Far above the worth of any battery in any currency.</summary>
    public const double ValuePerCapacityLoss = 1e18;

    /// <summary>About 190 years of 5-minute prices.</summary>
    public const int Intervals = 20_000_000;

    public const int Levels = 10_001;

    /// <summary>Levels × moves.</summary>
    public const int TableEntries = 4_100_000;

    /// <summary>Levels × points × phases. The solver keeps two bytes for each, and a policy eight.</summary>
    public const long States = 64_000_000;
}
