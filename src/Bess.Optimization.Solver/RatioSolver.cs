using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// Value iteration on the cost + θ × wear, with Dinkelbach's steps in θ, on the widest vectors that the processor has.
/// The same problem and guess give the same bits on the same machine. It can be used from several threads at once.
/// </summary>
public sealed class RatioSolver : IRatioSolver
{
    private readonly ConditionalWeakTable<PriceChain, ChainOperator> chains = [];
    private readonly Kernels kernels;
    private readonly double tolerance;
    private readonly int? maxSweeps;

    /// <summary>Creates a solver.</summary>
    /// <param name="options">The tolerance and limits; the defaults if not given.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public RatioSolver(SolverOptions? options = null)
    {
        options ??= new();
        InputErrors.Check(options.Check);
        (kernels, tolerance, maxSweeps) = (Kernels.Widest(options.MaxVectorBits), options.Tolerance, options.MaxSweeps);
    }

    /// <inheritdoc/>
    public RatioSolution Solve(RatioProblem problem, RatioSolution? guess = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        int states = problem.Chain.Points * problem.Moves.Levels;
        if (guess is not null && guess.Values.Length != states)
        {
            throw InputErrors.Error(
                $"The guess has {guess.Values.Length} values where the problem needs {states};",
                $"take it from a problem of the same size.");
        }

        using Arena arena = new();
        ChainOperator chain = chains.GetValue(problem.Chain, prices => new(prices, kernels));
        int sweeps = maxSweeps ?? Math.Clamp(2_000_000 / problem.Chain.Period, 2_000, 200_000);
        return new RatioIteration(new PeriodSweep(arena, chain, problem), tolerance, sweeps).Run(guess, cancellationToken);
    }
}
