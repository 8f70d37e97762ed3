namespace Bess.Optimization;

/// <summary>Lives one project again and again at different prices of wear: in full, or roughly while searching.</summary>
internal sealed class Lives
{
    /// <summary>A search plans on the fewest levels from this many up that reach full power.</summary>
    private const int RoughLevels = 21;

    /// <summary>Fade is measured in one stretch of so many, which over the years takes in every season.</summary>
    private const int FadeStride = 5;

    private readonly PlantTables full;
    private readonly PlantTables rough;
    private readonly int threads;
    private readonly CancellationToken cancellationToken;
    private readonly Lock reporting = new();
    private double work;

    public Lives(Timeline timeline, Plant plant, int threads, CancellationToken cancellationToken)
    {
        Timeline = timeline;
        Plant = plant;
        this.threads = threads;
        this.cancellationToken = cancellationToken;
        Ends = timeline.StretchEnds();
        Growths = [.. Ends.Select((end, index) => Math.Exp(
            plant.Scenario.Economics.ForceOfInterest * timeline.YearsAt(((index > 0 ? Ends[index - 1] : 0) + end) / 2.0)))];
        MarketRun.CheckSize(timeline, plant.Grid, Ends);
        full = new(plant, plant.Grid, sharesAges: true);
        rough = RoughGrid(plant) is { } grid ? new(plant, grid, sharesAges: true) : full;
    }

    public Timeline Timeline { get; }

    public Plant Plant { get; }

    /// <summary>One past the last step of each stretch. They are the same in every life.</summary>
    public int[] Ends { get; }

    /// <summary>By stretch, what money of the first day has grown to by its middle.</summary>
    public double[] Growths { get; }

    public IProgress<double>? Progress { get; set => (field, work) = (value, 0); }

    /// <summary>A life on the scenario's own grid, with its steps.</summary>
    public Life Live(WearPricing pricing) => Live(pricing, isRough: false);

    /// <summary>Lives on a coarser grid, side by side. They keep only their sums.</summary>
    public Life[] LiveRoughly(params WearPricing[] pricings)
    {
        var lives = new Life[pricings.Length];
        Workers.Run(lives.Length, threads, index => lives[index] = Live(pricings[index], isRough: true), null, cancellationToken);
        return lives;
    }

    /// <summary>None if it would not be much coarser than the scenario's.</summary>
    private static ChargeGrid? RoughGrid(Plant plant)
    {
        (BatteryLimits limits, ChargeGrid grid) = (plant.Battery.Limits, plant.Grid);
        int fewest = 2 + ((grid.Levels - 1) / Math.Min(grid.MaxUp, grid.MaxDown));
        for (int levels = Math.Max(RoughLevels, fewest); levels < 0.7 * grid.Levels; levels++)
        {
            List<string> shortOfPower = [];
            var rough = ChargeGrid.Of(
                limits, new() { StepMinutes = (int)grid.Step.TotalMinutes, StateOfChargePoints = levels }, shortOfPower);
            if (shortOfPower.Count == 0)
            {
                return rough;
            }
        }

        return null;
    }

    private Life Live(WearPricing pricing, bool isRough)
    {
        MarketRun run = new(
            Timeline, isRough ? rough : full, new(Plant, losses: default), Plant.Scenario.Appraisal.MaxCyclesPerYear);
        List<Stretch> stretches = [];
        List<double> cyclePrices = [];
        while (stretches.Count < Ends.Length && run.State.Operation.CapacityLoss < Plant.Battery.EndOfLife)
        {
            int first = stretches.Count, year = Timeline.YearOf(run.State.Now);
            double guess = pricing.CyclePrice(year) ?? (cyclePrices is [.., double last] ? last : 0);
            (List<Stretch> lived, double price) = CycleCap.Keep(
                run, Timeline, Plant, guess, isRough, price => LiveYear(run, pricing, first, price, isRough));
            stretches.AddRange(lived);
            cyclePrices.Add(price);
            Report((isRough ? 1.0 : 4.0) * (lived[^1].End - lived[0].First) / Timeline.Steps);
        }

        return new(Timeline, Plant, [.. stretches], [.. cyclePrices]);
    }

    private List<Stretch> LiveYear(MarketRun run, WearPricing pricing, int first, double cyclePrice, bool isRough)
    {
        List<Stretch> lived = [];
        int year = Timeline.YearOf(run.State.Now);
        double endOfLife = Plant.Battery.EndOfLife;
        for (int index = first; index < Ends.Length && Timeline.YearOf(run.State.Now) == year; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            WearPrices prices = pricing.At(index, run.State.Operation.Health.Doses) with { PerCycle = cyclePrice };
            Stretch stretch = run.Advance(new(Ends[index], prices)
            {
                Retirement = endOfLife,
                MeasuresFade = isRough && pricing.MeasuresFade && (index % FadeStride == 0 || Ends.Length < 3 * FadeStride),
            }).Stretch;
            lived.Add(stretch);
            if (isRough)
            {
                stretch.ForgetSteps();
            }

            if (stretch.LossAfter >= endOfLife)
            {
                break;
            }
        }

        return lived;
    }

    /// <summary>How many lives a search takes is not known ahead, so the share closes in on 1.</summary>
    private void Report(double done)
    {
        lock (reporting)
        {
            work += done;
            Progress?.Report(1 - Math.Exp(-work / 10));
        }
    }
}
