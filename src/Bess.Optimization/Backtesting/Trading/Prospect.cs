namespace Bess.Optimization;

/// <summary>The prices that a trader expects, as seen at one step. It does not depend on the battery's state.</summary>
/// <param name="First">That step.</param>
/// <param name="Known">How many steps' prices, from the log's first, it rests on.</param>
/// <param name="End">The first step of the next prospect.</param>
/// <param name="Near">The steps from the first on, whose prices are known or follow the deviation.</param>
/// <param name="Deviation">How they stray; <see langword="null"/> if they are taken as certain.</param>
/// <param name="Far">The steps after those, which only give a value to the energy that is left.</param>
/// <param name="PricesLearnt">How many prices the forecast has learnt from.</param>
internal sealed record Prospect(int First, int Known, int End, Market Near, PriceChain? Deviation, Market Far, int PricesLearnt)
{
    /// <summary>The whole day as the forecast column alone has it, if there is one, and how much say that gets.</summary>
    public (Prospect Day, double Share)? SecondOpinion { get; init; }
}
