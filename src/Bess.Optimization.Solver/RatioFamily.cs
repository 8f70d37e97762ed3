using System.Runtime.InteropServices;

namespace Bess.Optimization.Solver;

/// <summary>Solves many problems that differ smoothly in one parameter, on several threads.</summary>
public static class RatioFamily
{
    /// <summary>How many solved problems on each side a guess is interpolated from.</summary>
    private const int Neighbours = 3;

    /// <summary>
    /// Solves the two ends, then fills the widest gaps in waves of doubling size, each problem from a guess interpolated between
    /// those of earlier waves. The waves do not depend on the number of threads, so neither does any bit of the result.
    /// </summary>
    /// <param name="solver">What solves each problem.</param>
    /// <param name="parameters">Each problem's parameter, in rising order, on a scale in which the solution varies evenly.</param>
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
                throw InputErrors.Error($"Parameter {i} is {parameters[i]} after {parameters[i - 1]}; they must be finite and rise.");
            }
        }

        RatioSolution[] solutions = new RatioSolution[parameters.Count];
        List<int> solved = [];
        while (solved.Count < solutions.Length)
        {
            List<int> wave = NextWave(parameters, solved);
            IProgress<double>? part = ProgressPart.Of(progress, (double)solved.Count / solutions.Length, (double)(solved.Count + wave.Count) / solutions.Length);
            Workers.Run(wave.Count, Math.Min(maxThreads, Environment.ProcessorCount), job => Solve(wave[job]), part, cancellationToken);
            solved.AddRange(wave);
            solved.Sort();
        }

        return solutions;

        void Solve(int index) =>
            solutions[index] = solver.Solve(problem(index), Interpolate(parameters, solutions, solved, index), cancellationToken);
    }

    /// <summary>As many problems as are solved, each as far as can be from those before it.</summary>
    private static List<int> NextWave(IReadOnlyList<double> parameters, List<int> solved)
    {
        if (solved.Count == 0)
        {
            return parameters.Count == 1 ? [0] : [0, parameters.Count - 1];
        }

        double[] distances = new double[parameters.Count];
        distances.AsSpan().Fill(double.PositiveInfinity);
        solved.ForEach(Take);
        List<int> wave = [];
        while (wave.Count < Math.Min(solved.Count, parameters.Count - solved.Count))
        {
            int farthest = 0;
            for (int i = 1; i < distances.Length; i++)
            {
                farthest = distances[i] > distances[farthest] ? i : farthest;
            }

            wave.Add(farthest);
            Take(farthest);
        }

        return wave;

        void Take(int index)
        {
            for (int i = 0; i < distances.Length; i++)
            {
                distances[i] = Math.Min(distances[i], Math.Abs(parameters[i] - parameters[index]));
            }
        }
    }

    /// <summary>Lagrange's polynomial through the nearest solutions.</summary>
    private static RatioSolution? Interpolate(IReadOnlyList<double> parameters, RatioSolution[] solutions, List<int> solved, int index)
    {
        if (solved.Count == 0)
        {
            return null;
        }

        int count = Math.Min(2 * Neighbours, solved.Count);
        List<int> nodes = solved.GetRange(Math.Clamp(~solved.BinarySearch(index) - Neighbours, 0, solved.Count - count), count);
        double[] values = new double[solutions[nodes[0]].Values.Length], distribution = new double[values.Length];
        double ratio = 0, wear = 0;
        foreach (int node in nodes)
        {
            double weight = 1;
            foreach (int other in nodes)
            {
                weight *= other == node ? 1 : (parameters[index] - parameters[other]) / (parameters[node] - parameters[other]);
            }

            RatioSolution solution = solutions[node];
            ratio += weight * solution.Ratio;
            wear += weight * solution.WearPerStep;
            Spans.AddScaled(values, solution.Values.AsSpan(), weight);
            Spans.AddScaled(distribution.AsSpan(0, solution.Distribution.Length), solution.Distribution.AsSpan(), weight);
        }

        return new()
        {
            Ratio = ratio,
            LowerBound = double.NegativeInfinity,
            UpperBound = double.PositiveInfinity,
            Gap = double.PositiveInfinity,
            WearPerStep = wear,
            LevelsMovedPerStep = 0,
            Values = ImmutableCollectionsMarshal.AsImmutableArray(values),
            Distribution = ImmutableCollectionsMarshal.AsImmutableArray(distribution),
        };
    }
}
