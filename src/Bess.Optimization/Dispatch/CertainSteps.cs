using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>The loop backwards through steps whose prices are certain.</summary>
internal static class CertainSteps
{
    /// <summary>Replaces the cost to go after some steps of a market by that before them.</summary>
    /// <param name="moves">The battery's moves.</param>
    /// <param name="market">The horizon.</param>
    /// <param name="first">The first step.</param>
    /// <param name="end">One past the last.</param>
    /// <param name="limits">What each of those steps allows.</param>
    /// <param name="values">The cost to go.</param>
    /// <param name="expected">Gets the cost to go after each step, for as many of the market's first steps as it holds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep(
        this PricedMoves moves, Market market, int first, int end, MoveLimits limits, Span<double> values, Span<double> expected)
    {
        Span<PriceBreak> breaks = stackalloc PriceBreak[Market.MaxBreaks];
        bool hasRequirements = market.Required.Count > 0;
        for (int step = end - 1; step >= first; step--)
        {
            if ((step + 1) * values.Length <= expected.Length)
            {
                values.CopyTo(expected[(step * values.Length)..]);
            }

            // What is kept leaves the shortfall out, so that the choice can stop exactly at a requirement between two levels.
            if (hasRequirements)
            {
                market.AddShortfall(step, values, values.Length);
            }

            moves.StepBack(market.Terms(step, market.Prices[step], limits, breaks), values, values);
        }
    }
}
