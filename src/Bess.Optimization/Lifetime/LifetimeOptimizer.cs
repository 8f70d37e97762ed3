namespace Bess.Optimization;

/// <summary>Finds how to trade a battery so that it earns the most over its whole life, and what its wear costs.</summary>
public sealed class LifetimeOptimizer
{
    private readonly Plant plant;

    /// <summary>Checks a scenario and builds its models. Later changes to the scenario do not reach them.</summary>
    /// <param name="scenario">The battery and its market; the paper's case if not given.</param>
    /// <param name="plugIns">Your own models, if any.</param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public LifetimeOptimizer(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        plant = new(scenario, plugIns);
        plant.Warnings.AddRange(plant.Given.RefuseMarkets("solve"));
    }

    /// <summary>
    /// Solves every slice of health. The same input gives the same bits on the same machine, on any number of threads.
    /// </summary>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Revenue, life, the price of wear and the policy.</returns>
    /// <exception cref="InvalidInputException">A model gave an unusable answer, or the grid is too large for memory.</exception>
    /// <exception cref="NotConvergedException">A slice did not reach the tolerance.</exception>
    public LifetimeSolution Solve(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        LifeSolver.Solve(plant, plant.Scenario.Solver.Threads(), progress, cancellationToken);
}
