namespace Bess.Optimization.Pricing;

/// <summary>How the price's deviation from its mean moves.</summary>
public enum PriceModelKind
{
    /// <summary>The paper's model: one persistence, and Laplace innovations of one scale.</summary>
    Autoregressive,

    /// <summary>A persistence and observed residuals for each time of day. It keeps spikes, and needs a fit.</summary>
    Empirical,
}
