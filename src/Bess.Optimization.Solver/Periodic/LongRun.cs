using System.Runtime.CompilerServices;

namespace Bess.Optimization.Solver;

/// <summary>
/// Where the latest policy spends its time, and so how fast it wears: found by following its probabilities forwards.
/// </summary>
internal sealed class LongRun
{
    /// <summary>
    /// θ is flat in the policy at the optimum and the rate of wear is not, so it is given this many times θ's tolerance.
    /// </summary>
    private const double Leeway = 300;

    private const int PlainPasses = 4;

    /// <summary>The tightest tolerance of θ at which rough products are good enough for the rate of wear.</summary>
    private const double RoughTolerance = 1e-7;

    private readonly PeriodSweep sweep;
    private readonly CancellationToken cancellationToken;
    private ArraySegment<double> previous;

    public LongRun(PeriodSweep sweep, RatioSolution? guess, CancellationToken cancellationToken)
    {
        (this.sweep, this.cancellationToken) = (sweep, cancellationToken);
        (previous, Distribution) = (sweep.Zeros(), sweep.Zeros());
        if (guess?.Distribution.Length == sweep.States)
        {
            guess.Distribution.CopyTo(Distribution.AsSpan());
        }

        Normalize();
        IsKnown = guess?.WearPerStep > 0;
        Wear = Math.Clamp(IsKnown ? guess!.WearPerStep : 0, sweep.Profile.LeastWear, sweep.Profile.Largest.Wear);
    }

    /// <summary>The probability of each state at phase 0.</summary>
    public ArraySegment<double> Distribution { get; private set; }

    /// <summary>Whether <see cref="Wear"/> is an estimate yet.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>Per step.</summary>
    public double Wear { get; private set; }

    /// <summary>Per step.</summary>
    public double LevelsMoved { get; private set; }

    /// <summary>Follows the policy for one sweep.</summary>
    public void Advance(bool isRough)
    {
        (previous, Distribution) = (Distribution, previous);
        Usage usage = sweep.Forward(previous, Distribution, isRough, cancellationToken);
        Wear = Math.Clamp(usage.Wear, sweep.Profile.LeastWear, sweep.Profile.Largest.Wear);
        (LevelsMoved, IsKnown) = (Math.Max(0, usage.LevelsMoved), true);
    }

    /// <summary>Follows the policy until a sweep ends as it began.</summary>
    public void Settle(double tolerance, int maxPasses, bool fromLowestLevel)
    {
        if (fromLowestLevel)
        {
            Distribution.AsSpan().Clear();
            Normalize();
        }

        Accelerator accelerator = new();
        double wearPerLevel = WearPerLevel();
        for (int pass = 1; pass <= maxPasses; pass++)
        {
            Advance(isRough: pass < PlainPasses && tolerance >= RoughTolerance);
            double drift = LevelsApart(previous, Distribution, sweep.Levels) * wearPerLevel / (Wear * sweep.Period);

            // The more passes it takes, the more slowly it mixes, and the further a given drift is from the end.
            if (drift * Math.Min((double)pass * pass, 1000) <= Math.Min(Leeway * tolerance, 1e-3))
            {
                Normalize();
                return;
            }

            if (pass >= PlainPasses)
            {
                Spans.AddScaled(Distribution, previous, -1);
                accelerator.Step(previous, Distribution, drift);
                (previous, Distribution) = (Distribution, previous);
            }
        }

        throw new NotConvergedException(FormattableString.Invariant(
            $"The rate of wear did not settle in {maxPasses} sweeps. Raise Solver:MaxSweeps or Solver:Tolerance."));
    }

    /// <summary>How far probability must be carried, in levels, to turn one distribution into the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LevelsApart(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int levels)
    {
        double distance = 0;
        for (int row = 0; row < first.Length; row += levels)
        {
            double surplus = 0;
            for (int state = row; state < row + levels; state++)
            {
                distance += Math.Abs(surplus += first[state] - second[state]);
            }
        }

        return distance;
    }

    /// <summary>
    /// About how much it can change a sweep's wear to start one level off: by one more level moved, or by a sweep spent there.
    /// </summary>
    private double WearPerLevel()
    {
        MoveTable moves = sweep.Problem.Moves;
        double moving =
            (sweep.Profile.Largest.Wear - sweep.Profile.LeastWear) / Math.Max(1, Math.Max(moves.MaxDown, moves.MaxUp));
        double staying = Math.Abs(moves.Outcomes(0)[^1].Wear - moves.Outcomes(0)[0].Wear) / moves.Levels * sweep.Period;
        return Math.Max(moving + staying, Wear / moves.Levels);
    }

    /// <summary>Gives each price its stationary probability; where it has none yet, at level 0.</summary>
    private void Normalize()
    {
        ReadOnlySpan<double> stationary = sweep.Chain.Stationary;
        for (int point = 0; point < stationary.Length; point++)
        {
            Spans.Normalize(Distribution.AsSpan(point * sweep.Levels, sweep.Levels), stationary[point]);
        }
    }
}
