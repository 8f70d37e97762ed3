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

    /// <summary>
    /// At the root, the bounds on θ are as many times wider than those on ρ as the wear is above the least. Beyond this many,
    /// one probe on each side of it closes them sooner.
    /// </summary>
    private const double ProbingWear = 300;

    /// <summary>A guess that has not led to the answer by then is given up: a wild one can be worse than none.</summary>
    private const int GuessSweeps = 500;

    /// <summary>
    /// At a θ where two policies tie, the values can take for ever to tell the sign. Any other θ narrows the bounds sooner.
    /// </summary>
    private const int StuckSweeps = 1000;

    /// <summary>After a step in θ of more than this share, the rate of wear is measured again.</summary>
    private const double LargeStep = 0.01;

    /// <summary>
    /// Rounding may keep the bounds further apart than the tolerance, which the gap then shows, but not than this.
    /// </summary>
    private const double MaxGap = 0.01;

    private readonly double floor = Floor(sweep);
    private double lower = double.NegativeInfinity;
    private double upper = double.PositiveInfinity;
    private double widthWhenStuck = double.PositiveInfinity;

    public RatioSolution Run(RatioSolution? guess, CancellationToken cancellationToken)
    {
        double[] values = guess is null ? new double[sweep.States] : guess.Values.AsSpan().ToArray();
        Span<double> change = sweep.Zeros();
        double ratio = guess?.Ratio ?? 0;
        LongRun longRun = new(sweep, guess, cancellationToken);
        Accelerator accelerator = new();
        Aitken aitken = new(sweep.Zeros());
        double[]? slopes = guess?.ValueSlopes.AsSpan().Length == values.Length ? guess.ValueSlopes.AsSpan().ToArray() : null;
        Secant secant = new(slopes, sweep.Zeros());
        Thrift thrift = new(sweep.CanBeRough, needsMoves: !longRun.IsKnown);
        for (int sweeps = 1; sweeps <= maxSweeps; sweeps++)
        {
            if (guess is not null && sweeps > GuessSweeps)
            {
                RatioSolution afresh = new RatioIteration(sweep, tolerance, maxSweeps).Run(null, cancellationToken);
                return afresh with { Sweeps = GuessSweeps + afresh.Sweeps };
            }

            bool isBold = sweeps <= BoldSweeps;
            if (!isBold || sweeps == maxSweeps)
            {
                thrift.End();
            }

            Yield given = thrift.Next;
            CostRate rate = sweep.Backward(ratio, given, values, longRun.Distribution, change, cancellationToken);
            if (given.Proof)
            {
                Narrow(ratio, rate);
            }
            else if (!double.IsFinite(rate.Lower + rate.Upper + rate.Estimate))
            {
                // Singles overflow sooner.
                thrift.End();
                continue;
            }

            bool signIsKnown = rate.Lower > 0 || rate.Upper < 0, isStuck = sweeps % StuckSweeps == 0;
            bool isFar = !longRun.IsKnown || Math.Abs(rate.Estimate / longRun.Wear) > LargeStep * Scale(ratio);
            if (given.Moves && (isBold ? isFar : signIsKnown || isStuck))
            {
                longRun.Advance(isRough: isBold);
            }

            double root = Math.Clamp(ratio - (rate.Estimate / longRun.Wear), lower, upper), scale = Scale(root);
            double allowed = Math.Max(tolerance * scale, 16 * rate.Slack / longRun.Wear);
            bool fits = Math.Max(rate.Upper, -rate.Lower) <= 10 * allowed * longRun.Wear;
            double reachable = sweeps < ProbingSweeps ? 0 : 4 * rate.Slack / sweep.Profile.LeastWear;
            if (given == Yield.Everything && fits && upper - lower <= Math.Max(allowed, reachable))
            {
                Spans.AddScaled(values, change, 1);
                return Finish(root, values, secant.Slopes ?? [], longRun, sweeps);
            }

            if (isBold)
            {
                bool probes = longRun.Wear > ProbingWear * sweep.Profile.LeastWear;
                bool staysFar = Math.Abs(root - ratio) > 4 * LargeStep * scale;
                thrift.Choose(rate, longRun.Wear * scale, allowed / scale, needsMoves: staysFar, needsProof: probes && !isFar);
                aitken.Step(values, change, mayLeap: Math.Abs(rate.Estimate) < 0.05 * (rate.Upper - rate.Lower));
                double step = secant.Refine(values, ratio, root - ratio, scale);
                step = isFar && thrift.IsOrderly ? Curved(step, ratio, rate.Estimate, longRun.Wear) : step;
                double next = Math.Clamp(ratio + step, lower, upper);
                next = probes && double.IsFinite(upper - lower) ? NextProbe(ratio, next, allowed) : next;
                secant.Follow(values, (next - ratio) / scale);
                ratio = next;
                continue;
            }

            accelerator.Step(values, change, rate.Upper - rate.Lower);
            if (signIsKnown || isStuck || rate.Upper - rate.Lower <= allowed * longRun.Wear / 6)
            {
                ratio = (isStuck ? FarProbe(sweeps / StuckSweeps) : null) ?? NextProbe(ratio, root, allowed);
                accelerator.MapChanged();
            }
        }

        throw OutOfSweeps(longRun);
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

    /// <summary>
    /// Newton's step falls short, because trade dwindles as θ rises. This is the step to the root if the gain from trade, over
    /// staying at the least wear, falls exponentially with θ.
    /// </summary>
    private double Curved(double newton, double ratio, double costRate, double wear)
    {
        double least = sweep.Profile.LeastWear, staying = (ratio * least) + sweep.Problem.CostPerStep;
        double gain = staying - costRate, decay = (wear - least) / gain, step = newton;
        if (!(gain > 0 && decay > 0 && newton * costRate < 0))
        {
            return newton;
        }

        for (int refinement = 0; refinement < 3; refinement++)
        {
            double left = gain * Math.Exp(-decay * step);
            step += (left - staying - (step * least)) / ((decay * left) + least);
        }

        return step / newton is > 0 and < 3 ? step : newton;
    }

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

    /// <summary>
    /// Where probes near the estimate have not halved the bounds since last time, one of their quartiles in turn.
    /// </summary>
    private double? FarProbe(int turn)
    {
        bool hasHalved = upper - lower <= widthWhenStuck / 2;
        widthWhenStuck = upper - lower;
        return hasHalved ? null : double.Lerp(lower, upper, ((turn % 3) + 1) / 4.0);
    }

    private NotConvergedException OutOfSweeps(LongRun longRun)
    {
        bool isStill = maxSweeps > BoldSweeps && longRun.LevelsMoved * sweep.Period * maxSweeps < sweep.Levels;
        string remedy = isStill
            ? "Moves that pay are too rare to be valued in so many. Raise Solver:Tolerance; check the costs of moving "
                + "(for a battery, its fees, losses and cycling wear), and that moves connect all levels."
            : "Raise Solver:MaxSweeps or Solver:Tolerance, and check that moves connect all levels.";
        return new(FormattableString.Invariant(
            $"The solver did not converge in {maxSweeps} sweeps: θ lies between {lower:G8} and {upper:G8}. {remedy}"));
    }

    private RatioSolution Finish(double root, double[] values, double[] slopes, LongRun longRun, int sweeps)
    {
        double gap = (upper - lower) / Scale(root);
        if (gap > MaxGap)
        {
            double range = sweep.Profile.Largest.Wear / sweep.Profile.LeastWear;
            throw new NotConvergedException(
                FormattableString.Invariant(
                    $"Rounding leaves θ between {lower:G8} and {upper:G8}, because one move wears {range:G2} times as much as ")
                + "another. Raise the least wear (for a battery, Degradation:CalendarRate; with a cell that hardly ages when "
                + "empty, Battery:MinStateOfCharge).");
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
            ValueSlopes = ImmutableCollectionsMarshal.AsImmutableArray(slopes),
            Distribution = [.. longRun.Distribution.AsSpan()],
            LevelShares = [.. sweep.Visits],
            Sweeps = sweeps,
            VectorBits = sweep.Chain.Kernels.VectorBits,
        };
    }
}
