namespace Bess.Optimization;

/// <summary>
/// A periodic Markov decision process whose aim is the greatest long-run ratio of profit to wear. The state is a level
/// that we move, the point of a price chain that we do not, and the phase. In each step we see the price, then move.
/// </summary>
public sealed class RatioProblem
{
    /// <summary>Creates the problem.</summary>
    /// <param name="chain">The prices.</param>
    /// <param name="moves">What we can do.</param>
    /// <param name="costPerStep">What each step costs whatever we do; it is taken off the profit.</param>
    /// <exception cref="InvalidInputException">There are more than 64 million states, or the cost is not finite.</exception>
    public RatioProblem(PriceChain chain, MoveTable moves, double costPerStep = 0)
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(moves);
        InputErrors errors = new();
        errors.Finite(nameof(costPerStep), costPerStep);
        long states = (long)moves.Levels * chain.Points * chain.Period;
        if (states > Ceilings.States)
        {
            errors.Add(
                $"The problem has {states:N0} states and the limit is {Ceilings.States:N0};",
                $"use fewer levels, price points or phases.");
        }

        errors.ThrowIfAny();
        (Chain, Moves, CostPerStep) = (chain, moves, costPerStep);
    }

    /// <summary>The prices.</summary>
    public PriceChain Chain { get; }

    /// <summary>What we can do.</summary>
    public MoveTable Moves { get; }

    /// <summary>What each step costs whatever we do.</summary>
    public double CostPerStep { get; }
}
