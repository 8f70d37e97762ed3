using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// Proven bounds on the least average cost of a step, an estimate between them, and how much of each bound is for rounding.
/// </summary>
internal readonly record struct CostRate(double Lower, double Upper, double Estimate, double Slack);

/// <summary>
/// Goes through the period of one problem: backwards for values and moves, and forwards for where those moves lead.
/// </summary>
internal sealed unsafe class PeriodSweep
{
    private const double UnitRoundoff = 1.2e-16;

    /// <summary>The range of the dearest move in which single precision has room on both sides.</summary>
    private const double LeastRoughMoney = 1e-8, MostRoughMoney = 1e20;

    private readonly Arena arena;
    private readonly Stage stage;
    private readonly RoughPanels? panels;
    private readonly short* moves;
    private readonly double* visits;

    public PeriodSweep(Arena arena, ChainOperator chain, RatioProblem problem)
    {
        this.arena = arena;
        Chain = chain;
        Problem = problem;
        visits = arena.Take<double>(Levels);
        stage = new(arena, chain, problem.Moves, problem.CostPerStep);
        double money = (chain.LargestPrice * Profile.Largest.Quantity) + Profile.Largest.Cost;
        panels = money is > LeastRoughMoney and < MostRoughMoney ? chain.PanelsFor(arena, Levels) : null;
        moves = arena.Take<short>((long)stage.MovesPerStep * Period);
    }

    public ChainOperator Chain { get; }

    public RatioProblem Problem { get; }

    public MoveProfile Profile => stage.Costs.Profile;

    /// <summary>Whether a sweep is any faster without a proof.</summary>
    public bool CanBeRough => panels is not null;

    public int Period => Problem.Chain.Period;

    public int Levels => Problem.Moves.Levels;

    public int States => Levels * Problem.Chain.Points;

    /// <summary>How often the last <see cref="Forward"/> was at each level.</summary>
    public Span<double> Visits => new(visits, Levels);

    /// <summary>Scratch: a zero for each state of phase 0.</summary>
    public ArraySegment<double> Zeros() => arena.Zeros(States);

    /// <summary>
    /// Sweeps backwards from <paramref name="values"/> and writes how they change. The price ignores our moves, so under any
    /// policy it has its stationary law π, and with d the change, Σ π·min d ≤ least cost of a sweep ≤ Σ π·max d, min and max over
    /// levels. What depends on the price alone moves no decision, and is taken out of the change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CostRate Backward(
        double ratio,
        Yield wanted,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> distribution,
        Span<double> change,
        CancellationToken cancellationToken)
    {
        stage.Costs.SetPriceOfWear(ratio, breaksTies: wanted.Moves);
        Grid swept = Sweep(values, wanted, cancellationToken);
        double lower = 0, upper = 0, estimate = 0, largest = 0;
        ReadOnlySpan<double> stationary = Chain.Stationary;
        for (int point = 0; point < stationary.Length; point++)
        {
            double* after = swept[point];
            double least = double.MaxValue, most = double.MinValue, sum = 0;
            Span<double> changes = change.Slice(point * Levels, Levels);
            for (int level = 0, state = point * Levels; level < changes.Length; level++, state++)
            {
                double difference = changes[level] = after[level] - values[state];
                least = double.MinNative(least, difference);
                most = double.MaxNative(most, difference);
                largest = double.MaxNative(largest, Math.Abs(after[level]) + Math.Abs(values[state]));
                estimate += distribution[state] * difference;
                sum += difference;
            }

            lower += stationary[point] * least;
            upper += stationary[point] * most;
            double mean = sum / changes.Length;
            foreach (ref double difference in changes)
            {
                difference -= mean;
            }
        }

        double slack = stage.Costs.Distortion + ((stationary.Length + 16) * UnitRoundoff * largest);

        // Values that a leap has made huge round badly, but that passes, and is no reason to stop.
        double lasting = Math.Min(slack, 1e4 * stage.Costs.Distortion);
        return new((lower / Period) - slack, (upper / Period) + slack, estimate / Period, lasting);
    }

    /// <summary>
    /// Follows the moves that were last kept from <paramref name="start"/>, and returns the mean over the period's steps.
    /// </summary>
    public Usage Forward(ReadOnlySpan<double> start, Span<double> end, bool isRough, CancellationToken cancellationToken)
    {
        Grid present = stage.Values, moved = stage.Expected;
        present.CopyFrom(start);
        Visits.Clear();
        double wear = 0, levelsMoved = 0, steps = 0;
        for (int phase = 0; phase < Period; phase++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Usage usage = FlowKernel.Move(stage.Costs, MovesAt(phase), present, moved, visits);
            wear += usage.Wear;
            levelsMoved += usage.LevelsMoved;
            if (isRough && panels is { } rough)
            {
                Chain.AdvanceRoughly(phase, moved, rough);
                (present, moved) = (moved, present);
            }
            else
            {
                Chain.Advance(phase, moved, present);
            }
        }

        for (int level = 0; level < Levels; level++)
        {
            wear += visits[level] * stage.Costs.LevelWears[level];
            steps += visits[level];
        }

        // A rough product does not keep the total probability exactly.
        present.CopyTo(end);
        steps = isRough ? steps : Period;
        return new(wear / steps, levelsMoved / steps);
    }

    /// <summary>Returns the grid that has the values at the period's start.</summary>
    private Grid Sweep(ReadOnlySpan<double> values, Yield wanted, CancellationToken cancellationToken)
    {
        RoughPanels? rough = wanted.Proof ? null : panels;
        Grid grid = rough is null ? stage.Values : stage.Expected;
        grid.CopyFrom(values);
        for (int phase = Period - 1; phase >= 0; phase--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            short* kept = wanted.Moves ? MovesAt(phase) : null;
            if (rough is { } scratch)
            {
                stage.StepBackRoughly(phase, kept, scratch);
            }
            else
            {
                stage.StepBack(phase, kept);
            }
        }

        return grid;
    }

    private short* MovesAt(int phase) => moves + ((long)phase * stage.MovesPerStep);
}
