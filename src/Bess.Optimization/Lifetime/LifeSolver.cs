using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Solves the slices of one life. The rest of the life enters a slice through its <see cref="SliceTerms"/>. So slices are
/// solved, the life is valued, and those whose terms have moved are solved again: policy iteration over the life. It runs first
/// on a few slices at a loose tolerance, after which most of the others need to be solved only once.
/// </summary>
internal sealed class LifeSolver
{
    private const int MaxPasses = 500;
    private const int MaxSketchPasses = 8;
    private const int MaxChecks = 4;

    /// <summary>With six nodes to a polynomial, these give the worth of the whole life to about 1e-5.</summary>
    private const int SketchSlices = 7;

    /// <summary>The bounds are far wider than the error of θ, so the loosest tolerance is enough for a sketch.</summary>
    private const double SketchTolerance = 0.01;

    private const double SketchLeeway = 0.05;

    /// <summary>
    /// Terms are settled when they would move the prices of the doses by less than this many times θ's tolerance. What is left
    /// is booked in θ to the first order, so its square must also be within the tolerance.
    /// </summary>
    private const double Leeway = 60;

    /// <summary>The correction is only known to about this share, so prices that rest on it are settled no further.</summary>
    private const double SampledLeeway = 0.02;

    /// <summary>After a greater change of a correction, the policy has changed enough to measure it again.</summary>
    private const double LargeCorrection = 0.1;

    private readonly Plant plant;
    private readonly PriceChain chain;
    private readonly int threads;
    private readonly CancellationToken cancellationToken;
    private readonly SliceSolver solver;
    private readonly SolvedSlice[] slices;
    private readonly SliceTerms[] terms;

    private LifeSolver(Plant plant, int maxThreads, CancellationToken cancellationToken)
    {
        this.plant = plant;
        this.cancellationToken = cancellationToken;
        chain = plant.CreateChain();
        threads = SizeLimits.Threads(plant.Grid, chain, plant.Slices, maxThreads);
        solver = new(plant, chain, threads, cancellationToken);
        slices = new SolvedSlice[plant.Slices];
        terms = new SliceTerms[plant.Slices];
        Array.Fill(terms, new(plant.Scenario.Economics.FixedCostPerYear, CyclingWeight: 1, Correction: 1));
    }

    public static LifetimeSolution Solve(
        Plant plant, int maxThreads, IProgress<double>? progress, CancellationToken cancellationToken) =>
        new LifeSolver(plant, maxThreads, cancellationToken).Solve(progress);

    /// <summary>The parts of a capacity loss that a solve expects to be from each dose. It solves only if they matter.</summary>
    public static Doses ExpectedLosses(Plant plant, double capacityLoss, CancellationToken cancellationToken) =>
        PolicyData.ExpectedLosses(
            plant.HasSeparateDoses && capacityLoss > 0
                ? Solve(plant, plant.Scenario.Solver.Threads(), null, cancellationToken).PolicySlices
                : [],
            plant.SliceWidth,
            capacityLoss);

    private LifetimeSolution Solve(IProgress<double>? progress)
    {
        LifeSketch whole = new(solver.Parameters, [.. Enumerable.Range(0, slices.Length)]);
        if (plant.Scenario.Economics.DiscountRatePerYear == 0 && !plant.HasSeparateDoses)
        {
            solver.SolveFamily(plant.Solver, whole.Known, terms, slices, progress);
            return new(plant, chain, slices, Value(whole), solver.Sweeps);
        }

        Sketch(ProgressPart.Of(progress, 0, 0.2));
        solver.SolveFamily(plant.Solver, whole.Known, terms, slices, ProgressPart.Of(progress, 0.2, 0.8));
        double tolerance = plant.Scenario.Solver.Tolerance;
        double leeway = plant.HasSeparateDoses ? SampledLeeway : Math.Min(Leeway * tolerance, Math.Sqrt(tolerance) / 5);
        return Settle(whole, plant.Solver, leeway, MaxPasses, ProgressPart.Of(progress, 0.8, 1))
            ? new(plant, chain, slices, Value(whole), solver.Sweeps)
            : throw new NotConvergedException(
                $"The value of the life did not settle in {MaxPasses} passes over it. Raise Solver:Tolerance.");
    }

    /// <summary>Estimates the terms of all slices from rough solutions of a few.</summary>
    private void Sketch(IProgress<double>? progress)
    {
        int[] few = Families.CoarseToFine(solver.Parameters)[..Math.Min(SketchSlices, slices.Length)];
        Array.Sort(few);
        LifeSketch sketch = new(solver.Parameters, few);
        SolverOptions options = plant.Scenario.Solver;
        IRatioSolver rough = plant.PlugIns.Solver ?? new RatioSolver(
            new() { Tolerance = SketchTolerance, MaxSweeps = options.MaxSweeps, MaxVectorBits = options.MaxVectorBits });
        AdoptTerms(new(plant, HardUse(rough, sketch), default));
        solver.SolveFamily(rough, few, terms, slices, progress);
        Settle(sketch, rough, SketchLeeway, MaxSketchPasses, null);
        if (plant.HasSeparateDoses)
        {
            RainflowCheck check = new(plant, chain);
            double change = double.PositiveInfinity;
            for (int round = 0; round < MaxChecks && change > LargeCorrection; round++)
            {
                change = Correct(sketch, check);
                Settle(sketch, rough, SketchLeeway, MaxSketchPasses, null);
            }
        }

        AdoptTerms(Value(sketch));
    }

    private void AdoptTerms(Valuation valuation)
    {
        for (int slice = 0; slice < terms.Length; slice++)
        {
            terms[slice] = new(valuation.CostsOfTime[slice], valuation.CyclingWeights[slice], terms[slice].Correction);
        }
    }

    /// <summary>
    /// About what a battery would earn and gather if wear cost nothing. From there the terms settle in a few passes; from time
    /// that costs nothing, a cell that keeps well would start with a life of centuries.
    /// </summary>
    private SliceUse[] HardUse(IRatioSolver rough, LifeSketch sketch)
    {
        (double revenue, double movedPerYear) = solver.SolveWithoutWear(rough);
        var uses = new SliceUse[slices.Length];
        foreach (int slice in sketch.Known)
        {
            double loss = plant.SliceLoss(slice), middle = (plant.Grid.Min + plant.Grid.Max) / 2;
            double calendar = plant.Battery.RatesPerHour(new(loss, middle, middle, plant.Grid.Hours)).Calendar;
            double perMoved = FullCycle.Of(plant.Battery, loss, new(0, 1)) is { Depth: > 0, CyclingLoss: > 0 } cycle
                ? cycle.CyclingLoss / (2 * cycle.Depth)
                : 0;
            uses[slice] = new(revenue, new(calendar * MarketTime.HoursPerYear, perMoved * movedPerYear));
        }

        return sketch.Uses(slice => uses[slice]);
    }

    /// <summary>Measures the corrections anew, and returns the greatest share by which one has changed.</summary>
    private double Correct(LifeSketch sketch, RainflowCheck check)
    {
        double[] measured = new double[slices.Length];
        int[] few = sketch.Known;
        Workers.Run(few.Length, threads, job => Measure(few[job]), null, cancellationToken);
        double[] corrections = sketch.Straight(slice => measured[slice]);
        double change = 0;
        for (int slice = 0; slice < terms.Length; slice++)
        {
            change = Math.Max(change, Math.Abs(Math.Log(corrections[slice] / terms[slice].Correction)));
            terms[slice] = terms[slice] with { Correction = corrections[slice] };
        }

        return change;

        void Measure(int slice) => measured[slice] = check.Correction(slice, slices[slice]);
    }

    private Valuation Value(LifeSketch sketch) =>
        new(plant, sketch.Uses(slice => slices[slice].Use(terms[slice].Correction)), default);

    /// <summary>Solves the known slices of a sketch again until their terms hold, and says whether they came to.</summary>
    private bool Settle(LifeSketch sketch, IRatioSolver ratioSolver, double leeway, int maxPasses, IProgress<double>? progress)
    {
        var steps = new (DampedStep Time, DampedStep Weight)[slices.Length];
        for (int pass = 1; pass <= maxPasses; pass++)
        {
            Valuation valuation = Value(sketch);
            double least = 5 * plant.Scenario.Solver.Tolerance * valuation.YearlyTurnover;
            List<int> unsettled = [];
            foreach (int index in sketch.Known)
            {
                SolvedSlice slice = slices[index];
                double time = steps[index].Time.Next(valuation.CostsOfTime[index] - slice.Terms.CostOfTime);
                double weight = steps[index].Weight.Next(Math.Log(valuation.CyclingWeights[index] / slice.Terms.CyclingWeight));
                terms[index] =
                    new(slice.Terms.CostOfTime + time, slice.Terms.CyclingWeight * Math.Exp(weight), terms[index].Correction);
                if (Math.Abs(time) > Math.Max(least, leeway * Math.Abs(slice.Solution.Ratio * slice.WearPerYear))
                    || Math.Abs(Math.Log(terms[index].Weights.Cycling / slice.Terms.Weights.Cycling)) > leeway)
                {
                    unsettled.Add(index);
                }
            }

            progress?.Report(unsettled.Count == 0 ? 1 : 1 - Math.Pow(0.5, pass));
            if (unsettled.Count == 0)
            {
                Array.ForEach(sketch.Known, index => slices[index] = slices[index].At(terms[index].CostOfTime));
                return true;
            }

            solver.SolveAgain(ratioSolver, unsettled, terms, slices);
        }

        return false;
    }

    /// <summary>With few policies to choose from, a term can swing between two for ever. Halving finds where they tie.</summary>
    private struct DampedStep
    {
        private double last;
        private int halvings;

        public double Next(double wanted)
        {
            halvings += wanted * last < 0 && Math.Abs(Math.ScaleB(wanted, -halvings)) > Math.Abs(last) / 2 ? 1 : 0;
            return last = Math.ScaleB(wanted, -halvings);
        }
    }
}
