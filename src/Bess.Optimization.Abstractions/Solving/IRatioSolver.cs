namespace Bess.Optimization;

/// <summary>Solves a <see cref="RatioProblem"/>. It is called from several threads at once.</summary>
public interface IRatioSolver
{
    /// <summary>Finds the greatest ratio of profit to wear, and the values that give its policy.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="guess">
    /// An estimate from similar problems of the same size, to start from or to ignore. Its bounds prove nothing.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A converged solution.</returns>
    /// <exception cref="NotConvergedException">The bounds did not close.</exception>
    RatioSolution Solve(RatioProblem problem, RatioSolution? guess = null, CancellationToken cancellationToken = default);
}
