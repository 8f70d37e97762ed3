using System.Collections.Immutable;

namespace Bess.Optimization;

/// <summary>
/// The answer to a <see cref="RatioProblem"/>. <see cref="Ratio"/> and <see cref="Values"/> determine the whole policy.
/// </summary>
public sealed record RatioSolution
{
    /// <summary>
    /// The greatest profit per unit of wear, θ. It is also the price of wear: the best policy is the cheapest for cost + θ ×
    /// wear.
    /// </summary>
    public required double Ratio { get; init; }

    /// <summary>The true optimum is proven to be at least this.</summary>
    public required double LowerBound { get; init; }

    /// <summary>The true optimum is proven to be at most this.</summary>
    public required double UpperBound { get; init; }

    /// <summary>The distance between the bounds as a share of the ratio, or of a floor where the ratio is near 0.</summary>
    public required double OptimalityGap { get; init; }

    /// <summary>The long-run wear in a step. Where that depends on the start, it is for a start at level 0.</summary>
    public required double WearPerStep { get; init; }

    /// <summary>The long-run size of a move, up or down, in levels.</summary>
    public required double LevelsMovedPerStep { get; init; }

    /// <summary>
    /// The cost to go, for cost + θ × wear, from each state of phase 0: the levels of point 0, then those of point 1, and
    /// so on. Only differences between the levels of one point have a meaning.
    /// </summary>
    public required ImmutableArray<double> Values { get; init; }

    /// <summary>
    /// The long-run probability of each state of phase 0, laid out as <see cref="Values"/>; empty if a solver does not find it.
    /// </summary>
    public ImmutableArray<double> Distribution { get; init; } = [];

    /// <summary>The long-run share of all steps that start at each level; empty if a solver does not find it.</summary>
    public ImmutableArray<double> LevelShares { get; init; } = [];

    /// <summary>How many times the solver went through the period.</summary>
    public int Sweeps { get; init; }

    /// <summary>The width of the vectors that it computed with; 64 without any.</summary>
    public int VectorBits { get; init; } = 64;

    /// <summary>
    /// Roughly how <see cref="Values"/> change with the logarithm of θ, laid out as they are; empty if a solver does not know.
    /// It only improves guesses.
    /// </summary>
    public ImmutableArray<double> ValueSlopes { get; init; } = [];
}
