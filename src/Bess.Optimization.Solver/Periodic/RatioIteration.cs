using System.Runtime.InteropServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// Finds the θ at which ρ(θ), the least average of cost + θ × wear, is zero. ρ rises with θ at the rate of wear, which lies
/// between the least and the greatest in the table, so bounds on ρ at any θ are bounds on the root.
/// </summary>
internal sealed class RatioIteration(PeriodSweep sweep, double tolerance, int maxSweeps)
{
    /// <summary>
    /// For this many sweeps θ follows its estimate, which is all that a usual problem needs. Doing so for ever can cycle, as
    /// the paper's section 4.2 does; after them θ moves only when the bounds fix the sign of ρ.
    /// </summary>
    private const int BoldSweeps = 12;

    /// <summary>
    /// Where the least wear is tiny, so that rounding keeps one sweep's bounds wide, probes on either side of the root can
    /// still close them. They are given this long.
    /// </summary>
    private const int ProbingSweeps = 400;

    /// <summary>A guess that has not led to the answer by then is given up: a wild one can be worse than none.</summary>
    private const int GuessSweeps = 500;

    /// <summary>
    /// At a θ where two policies tie, the values can take for ever to tell the sign. Any other θ narrows the bounds sooner.
    /// </summary>
    private const int StuckSweeps = 1000;

    /// <summary>After a step in θ of more than this share, the rate of wear is measured again.</summary>
    private const double LargeStep = 0.005;

    /// <summary>
    /// Rounding may keep the bounds further apart than the tolerance, which the gap then shows, but not than this.
    /// </summary>
    private const double MaxGap = 0.01;

    private readonly double floor = Floor(sweep);
    private double lower = double.NegativeInfinity;
    private double upper = double.PositiveInfinity;

    public RatioSolution Run(RatioSolution? guess, CancellationToken cancellationToken)
    {
        double[] values = guess is null ? new double[sweep.States] : guess.Values.AsSpan().ToArray();
        Span<double> change = sweep.Zeros();
        double ratio = guess?.Ratio ?? 0;
        LongRun longRun = new(sweep, guess, cancellationToken);
        Accelerator accelerator = new();
        Secant secant = new(guess?.ValueSlopes.AsSpan().Length == values.Length ? guess.ValueSlopes.AsSpan().ToArray() : null, sweep.Zeros());
        for (int sweeps = 1; sweeps <= maxSweeps; sweeps++)
        {
            if (guess is not null && sweeps > GuessSweeps)
            {
                RatioSolution afresh = new RatioIteration(sweep, tolerance, maxSweeps).Run(null, cancellationToken);
                return afresh with { Sweeps = GuessSweeps + afresh.Sweeps };
            }

            CostRate rate = sweep.Backward(ratio, values, longRun.Distribution, change, cancellationToken);
            Narrow(ratio, rate);
            bool isBold = sweeps <= BoldSweeps;
            bool signIsKnown = rate.Lower > 0 || rate.Upper < 0;
            if (isBold ? !longRun.IsKnown || Math.Abs(rate.Estimate / longRun.Wear) > LargeStep * Scale(ratio) : signIsKnown)
            {
                longRun.Advance();
            }

            double root = Math.Clamp(ratio - (rate.Estimate / longRun.Wear), lower, upper);
            double allowed = Math.Max(tolerance * Scale(root), 16 * rate.Slack / longRun.Wear);
            bool fits = Math.Max(rate.Upper, -rate.Lower) <= 10 * allowed * longRun.Wear;
            double reachable = sweeps < ProbingSweeps ? 0 : 4 * rate.Slack / sweep.Profile.LeastWear;
            if (fits && upper - lower <= Math.Max(allowed, reachable))
            {
                Spans.AddScaled(values, change, 1);
                return Finish(root, values, longRun, sweeps) with { ValueSlopes = ImmutableCollectionsMarshal.AsImmutableArray(secant.Slopes ?? []) };
            }

            if (isBold)
            {
                Spans.AddScaled(values, change, 1);
                double next = Math.Clamp(ratio + secant.Refine(values, ratio, root - ratio, Scale(root)), lower, upper);
                secant.Follow(values, (next - ratio) / Scale(root));
                ratio = next;
                continue;
            }

            accelerator.Step(values, change, rate.Upper - rate.Lower);
            if (signIsKnown || rate.Upper - rate.Lower <= allowed * longRun.Wear / 6 || sweeps % StuckSweeps == 0)
            {
                ratio = NextProbe(ratio, root, allowed);
                accelerator.MapChanged();
            }
        }

        throw new NotConvergedException(FormattableString.Invariant(
            $"The solver did not converge in {maxSweeps} sweeps: θ is only known to lie between {lower:G8} and {upper:G8}. Raise Solver:MaxSweeps or Solver:Tolerance, and check that moves connect all levels."));
    }

    /// <summary>
    /// A hundredth of what the largest move is worth per unit of its wear: below that, the tolerance is absolute.
    /// </summary>
    private static double Floor(PeriodSweep sweep)
    {
        double price = 0;
        for (int phase = 0; phase < sweep.Problem.Chain.Period; phase++)
        {
            price += Spans.WeightedSize(sweep.Problem.Chain.Prices(phase), sweep.Chain.Stationary) / sweep.Problem.Chain.Period;
        }

        MoveOutcome largest = sweep.Profile.Largest;
        double money =
            (Math.Max(price, 0.01 * sweep.Chain.LargestPrice) * largest.Quantity)
            + largest.Cost
            + Math.Abs(sweep.Problem.CostPerStep);
        return money > 0 ? 0.01 * money / largest.Wear : 1;
    }

    private double Scale(double ratio) => Math.Max(Math.Abs(ratio), floor);

    private void Narrow(double ratio, CostRate rate)
    {
        if (!double.IsFinite(rate.Lower + rate.Upper + rate.Estimate))
        {
            throw new NotConvergedException(
                "The solver's values overflowed. Bring prices, quantities and wear nearer to 1 by a change of units.");
        }

        (double least, double most) = (sweep.Profile.LeastWear, sweep.Profile.Largest.Wear);
        lower = Math.Max(lower, ratio - (rate.Upper / (rate.Upper > 0 ? least : most)));
        upper = Math.Max(lower, Math.Min(upper, ratio - (rate.Lower / (rate.Lower < 0 ? least : most))));
    }

    /// <summary>
    /// Aims just past the root, towards the farther bound, so that the sign there is soon known and that bound closes in.
    /// </summary>
    private double NextProbe(double ratio, double root, double allowed)
    {
        double probe = root + (root - lower > upper - root ? -allowed / 4 : allowed / 4);
        return probe > lower && probe < upper && probe != ratio ? probe : (lower + upper) / 2;
    }

    private RatioSolution Finish(double root, double[] values, LongRun longRun, int sweeps)
    {
        double gap = (upper - lower) / Scale(root);
        if (gap > MaxGap)
        {
            throw new NotConvergedException(FormattableString.Invariant(
                $"Rounding leaves θ between {lower:G8} and {upper:G8}, because one move wears {sweep.Profile.Largest.Wear / sweep.Profile.LeastWear:G2} times as much as another. Raise the least wear (for a battery, Degradation:CalendarRate)."));
        }

        // Where trading does not pay, or nothing is random, the battery may stay for ever where it starts.
        longRun.Settle(tolerance, maxSweeps, fromLowestLevel: Math.Abs(root) < floor || sweep.Problem.Chain.Points == 1);
        Spans.Normalize(sweep.Visits, 1);
        return new()
        {
            Ratio = lower <= 0 && upper >= 0 ? 0 : root,
            LowerBound = lower,
            UpperBound = upper,
            OptimalityGap = gap,
            WearPerStep = longRun.Wear,
            LevelsMovedPerStep = longRun.LevelsMoved,
            Values = ImmutableCollectionsMarshal.AsImmutableArray(values),
            Distribution = [.. longRun.Distribution.AsSpan()],
            LevelShares = [.. sweep.Visits],
            Sweeps = sweeps,
            VectorBits = sweep.Chain.Kernels.VectorBits,
        };
    }
}
