namespace Bess.Optimization.Pricing;

/// <summary>How the autoregressive model becomes a chain on a grid of prices.</summary>
public enum PriceDiscretization
{
    /// <summary>The paper's chain: the price is uniform within its cell. The cells add variance, and so revenue.</summary>
    UniformCell,

    /// <summary>The same cells, with the noise shrunk until a step of the chain has the model's variance.</summary>
    MatchedVariance,
}
