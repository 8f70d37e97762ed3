using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Solves the slices of one life. Fixed costs and discounting enter a slice as one number, the cost of time, which depends on
/// what the later slices are worth. So all slices are solved, the life is valued, and those whose cost of time has moved are
/// solved again: policy iteration over the life, which takes one pass without discounting and about four with it.
/// </summary>
internal sealed class LifeSolver
{
    private const int MaxPasses = 500;

    /// <summary>A cost of time is settled when it would move θ by less than this many times θ's tolerance.</summary>
    private const double Leeway = 5;

    private readonly Plant plant;
    private readonly PriceChain chain;
    private readonly int threads;
    private readonly CancellationToken cancellationToken;
    private readonly SolvedSlice[] slices;
    private int sweeps;

    private LifeSolver(Plant plant, int maxThreads, CancellationToken cancellationToken)
    {
        (this.plant, this.cancellationToken) = (plant, cancellationToken);
        chain = plant.CreateChain();
        threads = SizeLimits.Threads(plant.Grid, chain, plant.Slices, maxThreads);
        slices = new SolvedSlice[plant.Slices];
    }

    public static LifetimeSolution Solve(
        Plant plant,
        int maxThreads,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        LifeSolver solver = new(plant, maxThreads, cancellationToken);
        bool discounts = plant.Scenario.Economics.DiscountRatePerYear > 0;
        solver.SolveAll(discounts ? ProgressPart.Of(progress, 0, 0.5) : progress);
        Valuation valuation = discounts ? solver.Settle(progress) : new(plant, solver.slices);
        return new(plant, solver.chain, solver.slices, valuation, solver.sweeps);
    }

    /// <summary>The parts of a capacity loss that a solve expects to be from each dose. It solves only if they matter.</summary>
    public static Doses ExpectedLosses(Plant plant, double capacityLoss, CancellationToken cancellationToken) =>
        PolicyData.ExpectedLosses([], plant.SliceWidth, capacityLoss);

    private void SolveAll(IProgress<double>? progress)
    {
        double costOfTime = plant.Scenario.Economics.FixedCostPerYear;

        // Ageing laws are powers of the capacity loss, so solutions vary most evenly in a root of it.
        double[] parameters = new double[slices.Length];
        for (int slice = 0; slice < slices.Length; slice++)
        {
            parameters[slice] = Math.Sqrt(plant.SliceLoss(slice));
        }

        IReadOnlyList<RatioSolution> solutions = new CheckedSolver(plant.Solver)
            .SolveFamily(parameters, slice => Problem(slice, costOfTime), threads, progress, cancellationToken);
        for (int slice = 0; slice < slices.Length; slice++)
        {
            Keep(slice, solutions[slice], costOfTime);
        }
    }

    private Valuation Settle(IProgress<double>? progress)
    {
        double[] lastChange = new double[slices.Length], damping = new double[slices.Length];
        damping.AsSpan().Fill(1);
        for (int pass = 1; pass <= MaxPasses; pass++)
        {
            Valuation valuation = new(plant, slices);
            List<int> unsettled = [];
            for (int slice = 0; slice < slices.Length; slice++)
            {
                // With few policies to choose from, the cost of time can swing between two for ever. Halving finds where they tie.
                double change = valuation.CostsOfTime[slice] - slices[slice].CostOfTime;
                damping[slice] /=
                    change * lastChange[slice] < 0 && Math.Abs(change * damping[slice]) > Math.Abs(lastChange[slice]) / 2 ? 2 : 1;
                lastChange[slice] = change * damping[slice];
                if (Math.Abs(lastChange[slice]) > Leeway * plant.Scenario.Solver.Tolerance * valuation.YearlyTurnover)
                {
                    unsettled.Add(slice);
                }
            }

            progress?.Report(unsettled.Count == 0 ? 1 : 1 - Math.Pow(0.5, pass));
            if (unsettled.Count == 0)
            {
                return valuation;
            }

            Workers.Run(
                unsettled.Count,
                threads,
                job => SolveAgain(unsettled[job], lastChange[unsettled[job]]),
                null,
                cancellationToken);
        }

        throw new NotConvergedException(
            $"The discounted value did not settle in {MaxPasses} passes over the life. Raise Solver:Tolerance.");
    }

    private void SolveAgain(int slice, double change)
    {
        double costOfTime = slices[slice].CostOfTime + change;
        RatioSolution last = slices[slice].Solution;
        RatioSolution guess = last with { Ratio = last.Ratio - (change / slices[slice].LossPerYear) };
        Keep(slice, new CheckedSolver(plant.Solver).Solve(Problem(slice, costOfTime), guess, cancellationToken), costOfTime);
    }

    private RatioProblem Problem(int slice, double costOfTime) =>
        new(
            chain,
            BatteryTable.Moves(plant.Battery, plant.Grid, plant.SliceLoss(slice), plant.Tariff),
            costOfTime * plant.Grid.Hours / MarketTime.HoursPerYear);

    private void Keep(int slice, RatioSolution solution, double costOfTime)
    {
        slices[slice] = new(solution, costOfTime, solution.WearPerStep * MarketTime.HoursPerYear / plant.Grid.Hours);
        Interlocked.Add(ref sweeps, solution.Sweeps);
    }

    /// <summary>Lets no unusable number of a plug-in solver through.</summary>
    private sealed class CheckedSolver(IRatioSolver solver) : IRatioSolver
    {
        public RatioSolution Solve(RatioProblem problem, RatioSolution? guess, CancellationToken cancellationToken)
        {
            RatioSolution? solution = solver.Solve(problem, guess, cancellationToken);
            int states = problem.Chain.Points * problem.Moves.Levels;
            return
                solution is { WearPerStep: > 0, LevelsMovedPerStep: >= 0, Values.IsDefault: false, Distribution.IsDefault: false }
                && double.IsFinite(solution.Ratio + solution.OptimalityGap + solution.WearPerStep + solution.LevelsMovedPerStep)
                && solution.Values.Length == states
                && (solution.Distribution.IsEmpty || solution.Distribution.Length == states)
                && Finite.All(solution.Values.AsSpan())
                ? solution
                : throw InputErrors.Error(
                    $"{solver.GetType().Name} gave an unusable solution; it must have finite numbers, a wear above 0, and {states} values.");
        }
    }
}
