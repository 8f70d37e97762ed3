using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Bess.Optimization.Pricing;

/// <summary>
/// A distribution of the coming prices: in each step, a centre plus a scale times a deviation that follows a chain.
/// </summary>
public sealed class PriceOutlook
{
    internal PriceOutlook(double[] centres, double[] scales, PriceChain deviation, int firstPhase)
    {
        Centres = ImmutableCollectionsMarshal.AsImmutableArray(centres);
        Scales = ImmutableCollectionsMarshal.AsImmutableArray(scales);
        Deviation = deviation;
        FirstPhase = firstPhase;
    }

    /// <summary>For each step, the price per MWh at a deviation of 0.</summary>
    public ImmutableArray<double> Centres { get; }

    /// <summary>For each step, the price per MWh of a unit of deviation; above 0.</summary>
    public ImmutableArray<double> Scales { get; }

    /// <summary>
    /// The chain, with a phase for each step of a day. For <see cref="PriceForecaster.Outlook"/> it starts from a deviation of
    /// 0, and for <see cref="PriceForecaster.PublishedOutlook"/> from that of the last traded price.
    /// </summary>
    public PriceChain Deviation { get; }

    /// <summary>The chain's phase in the first step.</summary>
    public int FirstPhase { get; }
}
