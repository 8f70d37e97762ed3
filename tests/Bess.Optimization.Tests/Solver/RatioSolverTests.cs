using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public class RatioSolverTests
{
    [SeededProperty(MaxTest = 60)]
    public void The_solver_agrees_with_exhaustive_search_and_its_bounds_contain_the_answer(int seed, long moreSeed)
    {
        Random random = new(seed + (1000 * (int)moreSeed));
        (int levels, int points, int period) = random.Pick((2, 2, 2), (3, 2, 1), (3, 1, 2), (2, 1, 4), (2, 3, 1), (4, 1, 1));
        RatioProblem problem = new(
            RandomProblems.Chain(random, points, period),
            RandomProblems.Moves(random, levels, 2),
            random.Pick(0, 0, 2));
        (double ratio, double wear) = ExhaustiveSearch.Best(problem);

        RatioSolution loose = new RatioSolver(new() { Tolerance = 0.01 }).Solve(problem),
            tight = new RatioSolver().Solve(problem);

        Assert.InRange(ratio, loose.LowerBound - 1e-9, loose.UpperBound + 1e-9);
        Assert.InRange(ratio, tight.LowerBound - 1e-9, tight.UpperBound + 1e-9);
        Assert.Equal(ratio, tight.Ratio, 1e-6 * Math.Max(1, Math.Abs(ratio)));
        Assert.InRange(tight.OptimalityGap, 0, 1e-6);
        if (ratio != 0)
        {
            Close.Relative(wear, tight.WearPerStep, 2e-3);
        }
    }

    [SeededProperty(MaxTest = 30)]
    public void Every_vector_width_and_any_guess_give_the_same_answer(int seed)
    {
        Random random = new(seed);
        PriceChain chain = RandomProblems.Chain(random, random.Next(1, 25), random.Next(1, 30), mirrored: seed % 2 == 0);
        RatioProblem problem = new(chain, RandomProblems.Moves(random, random.Next(2, 40), 12));
        RatioSolution first = new RatioSolver().Solve(problem);
        RatioSolution nonsense = first with
        {
            Ratio = -1e3,
            WearPerStep = 1e9,
            Values = [.. first.Values.Select(_ => 100 * random.NextDouble())],
            Distribution = [],
        };

        foreach (int bits in new[] { 256, 128, 64 })
        {
            RatioSolution other = new RatioSolver(new() { MaxVectorBits = bits }).Solve(problem, bits == 128 ? nonsense : null);
            Assert.True(other.VectorBits <= bits);
            Assert.True(other.LowerBound <= first.UpperBound && first.LowerBound <= other.UpperBound);
            Assert.Equal(first.Ratio, other.Ratio, 2e-6 * Math.Max(1, first.Ratio));
        }
    }

    [Theory]
    [InlineData(1e-45)]
    [InlineData(1e45)]
    public void Units_beyond_the_range_of_singles_change_no_answer(double unit)
    {
        PriceChain chain = RandomProblems.Chain(new(1), 21, 6);

        Close.Relative(unit * Ratio(1), Ratio(unit), 2e-6);

        double Ratio(double size) =>
            new RatioSolver().Solve(new(chain, new(20, 3, 3, (_, move) => new(size * move, 0, 1 + Math.Abs(move))))).Ratio;
    }

    [Fact]
    public void A_best_cycle_that_spans_several_periods_is_found()
    {
        // A kiln gains a level each step at a cost of 1, and sells only a full load of 7, for 20: 13 in 8 steps.
        MoveTable kiln = new(8, 7, 1, (_, move) => move switch
            {
                0 => new(0, 0, 1),
                1 => new(0, 1, 1),
                -7 => new(-1, 0, 1),
                _ => null,
            });

        RatioSolution solution = new RatioSolver().Solve(new(new(1, [20], [1]), kiln));

        Close.Relative(13.0 / 8, solution.Ratio, 1e-6);
        Close.Relative(14.0 / 8, solution.LevelsMovedPerStep, 1e-3);
    }

    [Fact]
    public void Values_that_drift_for_millions_of_sweeps_still_converge()
    {
        // Staying up costs a millionth a step and coming down costs 100, so plain iteration needs 10⁸ steps to see that it
        // should.
        MoveTable table = new(2, 1, 1, (level, move) => new(0, move == 0 ? 1 + (1e-6 * level) : 100, 1));

        RatioSolution solution = new RatioSolver(new() { Tolerance = 1e-9 }).Solve(new(new(1, [0], [1]), table));

        Assert.Equal(-1, solution.Ratio, 1e-8);
        Assert.InRange(solution.Sweeps, 1, 1000);
    }

    [Fact]
    public void A_chain_that_cycles_or_never_mixes_has_a_stationary_law()
    {
        MoveTable store = new(2, 1, 1, (_, move) => new(move, 0, 1));

        Close.Relative(4, new RatioSolver().Solve(new(new(2, [1, 9], [0, 1, 1, 0]), store)).Ratio, 1e-6);
        Assert.Equal(0, new RatioSolver().Solve(new(new(2, [1, 9], [1, 0, 0, 1]), store)).Ratio);
    }

    [Fact]
    public void Levels_that_moves_do_not_connect_give_an_error_and_no_number()
    {
        RatioProblem islands = new(new(1, [1], [1]), new(2, 1, 1, (level, move) => move == 0 ? new(0, -level, 1) : null));

        NotConvergedException error = Assert.Throws<NotConvergedException>(() =>
            new RatioSolver(new() { MaxSweeps = 500 }).Solve(islands));

        Assert.Contains("connect all levels", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_family_gives_each_problem_its_own_answer_on_any_number_of_threads()
    {
        PriceChain chain = RandomProblems.Chain(new(1), 9, 6);
        double[] fees = [.. Enumerable.Range(0, 11).Select(i => 0.1 * i)];
        RatioSolver solver = new();
        ProgressLog progress = new();

        IReadOnlyList<RatioSolution> one = solver.SolveFamily(fees, Problem, maxThreads: 1),
            many = solver.SolveFamily(fees, Problem, 8, progress);

        Assert.Equal(one.Select(solution => solution.Ratio), many.Select(solution => solution.Ratio));
        Assert.All(one, (solution, index) => Close.Relative(solver.Solve(Problem(index)).Ratio, solution.Ratio, 2e-6));
        Assert.Equal(progress.Shares.Order(), progress.Shares);
        Assert.Equal(1, progress.Shares[^1]);

        RatioProblem Problem(int index) =>
            new(chain, new(10, 3, 3, (_, move) => new(move, fees[index] * Math.Abs(move), 1 + Math.Abs(move))));
    }

    [Fact]
    public void A_failure_in_a_family_releases_the_problems_that_wait_for_it()
    {
        RatioProblem problem = new(new(1, [1], [1]), new(2, 1, 1, (_, move) => new(move, 0, 1)));

        Assert.Throws<TimeoutException>(() =>
            new RatioSolver().SolveFamily(
                [1, 2, 3, 4, 5, 6, 7, 8], index => index == 0 ? throw new TimeoutException() : problem));
    }

    [Fact]
    public void Unusable_tables_are_refused_with_the_place_at_fault()
    {
        Refusal.Says(() => new MoveTable(3, 1, 1, (level, _) => new(0, 0, level == 2 ? 0 : 1)), "from level 2", "wear");
        Refusal.Says(() => new MoveTable(3, 1, 1, (_, move) => new(move == 1 ? double.NaN : 0, 0, 1)), "The move 1", "finite");
        Refusal.Says(() => new MoveTable(3, 1, 1, (_, _) => null), "Staying at level 0");
        Refusal.Says(() => new MoveTable(10_000, 9_000, 9_000, (_, _) => null), "limit");
        Refusal.Says(() => new PriceChain(2, [1, 2], [0.5, 0.5, 0.5, 0.4]), "point 1", "sum to 0.9");
        Refusal.Says(() => new PriceChain(2, [1, double.NaN], [1, 0, 0, 1]), "point 1", "finite");
        Refusal.Says(() => new PriceChain(2, [1, 2], [1, 0, 1]), "3 transitions");
    }
}
