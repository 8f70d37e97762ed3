using System.Collections.Concurrent;
using System.Collections.Immutable;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>Turns slices and their terms into ratio problems, and solves those on several threads.</summary>
internal sealed class SliceSolver(Plant plant, PriceChain chain, int threads, CancellationToken cancellationToken)
{
    private int sweeps;

    public int Sweeps => sweeps;

    /// <summary>Ageing laws are powers of the capacity loss, so solutions vary most evenly in a root of it.</summary>
    public double[] Parameters { get; } = ParametersOf(plant);

    /// <summary>Solves some slices, in rising order, each from its own earlier solution or else from its neighbours'.</summary>
    public void SolveFamily(
        IRatioSolver solver, int[] chosen, SliceTerms[] terms, SolvedSlice?[] slices, IProgress<double>? progress)
    {
        Helped helped = new(solver);
        IReadOnlyList<RatioSolution> solutions = helped.SolveFamily(
            Array.ConvertAll(chosen, slice => Parameters[slice]),
            job => helped.StartFrom(slices[chosen[job]]?.GuessFor(terms[chosen[job]]), Problem(chosen[job], terms[chosen[job]])),
            threads,
            progress,
            cancellationToken);
        for (int job = 0; job < chosen.Length; job++)
        {
            slices[chosen[job]] = Book(chosen[job], terms[chosen[job]], solutions[job]);
        }
    }

    /// <summary>Solves some slices again, on new terms.</summary>
    public void SolveAgain(IRatioSolver solver, List<int> chosen, SliceTerms[] terms, SolvedSlice?[] slices) =>
        Workers.Run(
            chosen.Count,
            threads,
            job =>
            {
                int slice = chosen[job];
                RatioSolution? guess = slices[slice]?.GuessFor(terms[slice]);
                slices[slice] =
                    Book(slice, terms[slice], Checked(solver, Problem(slice, terms[slice]), guess, cancellationToken));
            },
            null,
            cancellationToken);

    /// <summary>
    /// A year's revenue, and the state of charge that it moves, for a battery at mid-life whose wear costs nothing.
    /// </summary>
    public (double Revenue, double Moved) SolveWithoutWear(IRatioSolver solver)
    {
        BatteryTable table = plant.Tabulate(plant.Battery.EndOfLife / 2);
        Array.Fill(table.Wear, 1);
        RatioSolution solution = Checked(solver, new(chain, table.ToMoves(plant.Tariff)), null, cancellationToken);
        Interlocked.Add(ref sweeps, solution.Sweeps);
        double steps = MarketTime.HoursPerYear / plant.Grid.Hours;
        return (solution.Ratio * steps, solution.LevelsMovedPerStep * plant.Grid.Spacing * steps);
    }

    private static double[] ParametersOf(Plant plant)
    {
        double[] parameters = new double[plant.Slices];
        for (int slice = 0; slice < parameters.Length; slice++)
        {
            parameters[slice] = Math.Sqrt(plant.SliceLoss(slice));
        }

        return parameters;
    }

    /// <summary>Lets no unusable number of a plug-in solver through.</summary>
    private static RatioSolution Checked(IRatioSolver solver, RatioProblem problem, RatioSolution? guess, CancellationToken token)
    {
        RatioSolution? solution = solver.Solve(problem, guess, token);
        int states = problem.Chain.Points * problem.Moves.Levels;
        return
            solution is { WearPerStep: > 0, LevelsMovedPerStep: >= 0, Values.IsDefault: false, Distribution.IsDefault: false }
            && double.IsFinite(solution.Ratio + solution.OptimalityGap + solution.WearPerStep + solution.LevelsMovedPerStep)
            && solution.Values.Length == states
            && (solution.Distribution.IsEmpty || solution.Distribution.Length == states)
            && (solution.LevelShares.IsDefaultOrEmpty || solution.LevelShares.Length == problem.Moves.Levels)
            && Finite.All(solution.Values.AsSpan())
            && Finite.All(solution.LevelShares.AsSpan())
            ? solution
            : throw InputErrors.Error(
                $"{solver.GetType().Name} gave an unusable solution;",
                $"it must have finite numbers, a wear above 0, and {states} values.");
    }

    private RatioProblem Problem(int slice, SliceTerms terms) =>
        new(
            chain,
            BatteryTable.Moves(plant.Battery, plant.Grid, plant.SliceLoss(slice), plant.Tariff, terms.Weights),
            terms.CostOfTime * plant.Grid.Hours / MarketTime.HoursPerYear);

    /// <summary>The calendar dose follows from the time spent at each level, and the rest of the wear is from cycling.</summary>
    private SolvedSlice Book(int slice, SliceTerms terms, RatioSolution solution)
    {
        Interlocked.Add(ref sweeps, solution.Sweeps);
        ImmutableArray<double> shares = solution.LevelShares.IsDefaultOrEmpty
            ? new RatioSolver(new() { Tolerance = 0.01 }).Solve(Problem(slice, terms), solution, cancellationToken).LevelShares
            : solution.LevelShares;
        double wear = solution.WearPerStep * MarketTime.HoursPerYear / plant.Grid.Hours, calendar = 0;
        for (int level = 0; level < shares.Length; level++)
        {
            BatteryMove idle = new(plant.SliceLoss(slice), plant.Grid.At(level), plant.Grid.At(level), plant.Grid.Hours);
            calendar += shares[level] * plant.Battery.RatesPerHour(idle).Calendar * MarketTime.HoursPerYear;
        }

        calendar = Math.Min(calendar, wear);
        return new(solution, terms, wear, new(calendar, (wear - calendar) / terms.Weights.Cycling));
    }

    /// <summary>A solver that knows a better start for some problems than the one that it is offered.</summary>
    private sealed class Helped(IRatioSolver solver) : IRatioSolver
    {
        private readonly ConcurrentDictionary<RatioProblem, RatioSolution> starts = [];

        public RatioProblem StartFrom(RatioSolution? start, RatioProblem problem)
        {
            if (start is not null)
            {
                starts[problem] = start;
            }

            return problem;
        }

        public RatioSolution Solve(RatioProblem problem, RatioSolution? guess, CancellationToken cancellationToken) =>
            Checked(solver, problem, starts.TryRemove(problem, out RatioSolution? start) ? start : guess, cancellationToken);
    }
}
