using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Bess.Optimization.Solver;

/// <summary>Solves many problems that differ smoothly in one parameter, on several threads.</summary>
public static class RatioFamily
{
    /// <summary>
    /// Solves the two ends, then fills the widest gap again and again, each problem from a guess interpolated between earlier
    /// ones. Which ones does not depend on the number of threads, so neither does any bit of the result.
    /// </summary>
    /// <param name="solver">What solves each problem.</param>
    /// <param name="parameters">
    /// Each problem's parameter, in rising order, on a scale in which the solution varies evenly.
    /// </param>
    /// <param name="problem">Builds the problem of an index. All must have the same levels and price points.</param>
    /// <param name="maxThreads">The most threads to use.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A solution for each parameter.</returns>
    /// <exception cref="InvalidInputException">The parameters do not rise.</exception>
    /// <exception cref="NotConvergedException">One of the problems did not converge.</exception>
    public static IReadOnlyList<RatioSolution> SolveFamily(
        this IRatioSolver solver,
        IReadOnlyList<double> parameters,
        Func<int, RatioProblem> problem,
        int maxThreads = int.MaxValue,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(problem);
        for (int i = 1; i < parameters.Count; i++)
        {
            if (!(parameters[i] > parameters[i - 1] && double.IsFinite(parameters[i] - parameters[i - 1])))
            {
                throw InputErrors.Error(
                    $"Parameter {i} is {parameters[i]} after {parameters[i - 1]}; they must be finite and rise.");
            }
        }

        int[] order = Families.CoarseToFine(parameters);
        var solved = new TaskCompletionSource<RatioSolution>[order.Length];
        for (int index = 0; index < solved.Length; index++)
        {
            solved[index] = new();
        }

        // Each job looks at the token itself: one that is taken must always end its task, or those that wait for it never would.
        Workers.Run(order.Length, Math.Min(maxThreads, Environment.ProcessorCount), Solve, progress, CancellationToken.None);
        return Array.ConvertAll(solved, Await);

        void Solve(int job)
        {
            int index = order[job];
            try
            {
                cancellationToken.ThrowIfCancellationRequested();

                // The latest quarter may still be under way on other threads, so the guess does without them.
                int[] known = order[..Math.Max(0, job - 1 - (job / 4))];
                RatioProblem built = problem(index);
                RatioSolution? guess = known.Length == 0 ? null : Interpolate(parameters, solved, known, index);
                solved[index].SetResult(solver.Solve(built, guess, cancellationToken));
            }
            catch (Exception error)
            {
                solved[index].SetException(error);
                throw;
            }
        }
    }

    private static RatioSolution Await(TaskCompletionSource<RatioSolution> solution) => solution.Task.GetAwaiter().GetResult();

    /// <summary>Lagrange's polynomial through the nearest solutions.</summary>
    private static RatioSolution Interpolate(
        IReadOnlyList<double> parameters,
        TaskCompletionSource<RatioSolution>[] solved,
        int[] known,
        int index)
    {
        Array.Sort(known);
        (int lower, int upper) = Families.Around(known, index);
        RatioSolution below = Await(solved[lower]), above = Await(solved[upper]);
        double[] values = new double[above.Values.Length], distribution = new double[values.Length];
        double ratio = 0, wear = 0;
        foreach ((int node, double weight) in Families.Lagrange(parameters, known, index))
        {
            RatioSolution solution = Await(solved[node]);
            ratio += weight * solution.Ratio;
            wear += weight * solution.WearPerStep;
            Spans.AddScaled(values, solution.Values.AsSpan(), weight);
            Spans.AddScaled(distribution.AsSpan(0, solution.Distribution.Length), solution.Distribution.AsSpan(), weight);
        }

        return above with
        {
            Ratio = ratio,
            LowerBound = double.NegativeInfinity,
            UpperBound = double.PositiveInfinity,
            WearPerStep = wear,
            Values = ImmutableCollectionsMarshal.AsImmutableArray(values),
            Distribution = ImmutableCollectionsMarshal.AsImmutableArray(distribution),
            ValueSlopes = Mean(below.ValueSlopes, above.ValueSlopes),
        };
    }

    private static ImmutableArray<double> Mean(ImmutableArray<double> first, ImmutableArray<double> second)
    {
        if (first.IsDefaultOrEmpty || second.IsDefaultOrEmpty)
        {
            return first.IsDefaultOrEmpty ? second : first;
        }

        double[] mean = new double[first.Length];
        Spans.AddScaled(mean, first.AsSpan(), 0.5);
        Spans.AddScaled(mean, second.AsSpan(), 0.5);
        return ImmutableCollectionsMarshal.AsImmutableArray(mean);
    }
}
