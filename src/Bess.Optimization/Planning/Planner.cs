namespace Bess.Optimization;

/// <summary>
/// Plans from a scenario's models, with no need of a solve: for known prices, on a site or with reserves. Wear is priced by a flat
/// cost, such as an appraisal gives, or by a policy.
/// </summary>
public sealed class Planner
{
    private readonly Scenario scenario;
    private readonly PlugIns? plugIns;

    /// <summary>Checks a scenario. Later changes to it do not reach the planner.</summary>
    /// <param name="scenario">The battery, its fees, its site and its reserves; the paper's battery if not given.</param>
    /// <param name="plugIns">Your own models, if any.</param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public Planner(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        this.scenario = scenario?.Copy() ?? new();
        this.plugIns = plugIns;
        InputErrors.Check(errors => this.scenario.Check(errors));
    }

    /// <summary>A policy for the same battery, to price wear and the energy left where the options do not.</summary>
    public Policy? Policy { get; init; }

    /// <summary>The best schedule, and the reserves to bid with it.</summary>
    /// <param name="market">The horizon, of at most 366 days. The battery idles where there is no price.</param>
    /// <param name="stateOfCharge">At the start: from 0 to 1, as a share of the present capacity.</param>
    /// <param name="capacityLoss">The share of the new capacity that is lost at the start.</param>
    /// <param name="options">The cost of wear, the value of the energy left, and any required charge.</param>
    /// <returns>The schedule, aged exactly.</returns>
    /// <exception cref="InvalidInputException">
    /// A value is out of range, nothing prices wear, the series do not fit together, or a requirement or limit cannot be kept.
    /// </exception>
    public Plan Plan(MarketSeries market, double stateOfCharge, double capacityLoss, PlanOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(market);
        options ??= new();
        Plant plant = new(market.WithStep(scenario), plugIns);
        Check(plant, stateOfCharge, capacityLoss, options);
        PlanRules.CheckSize(market.Prices, plant.Grid, points: 1);
        Remarks remarks = new();
        remarks.Warnings.AddRange([.. plant.Warnings, .. scenario.UnusedAppraisalKeys("plan")]);
        Timeline timeline = new(market, plant, years: null, scales: null, remarks);
        timeline.StateLimits(remarks);
        Requirements required = new(options.Required, timeline.Curve);
        Doses losses = Losses(plant, capacityLoss, options, remarks);
        StretchBrief brief = new(timeline.Steps, Wear(plant, losses, options))
        {
            Required = required.AfterSteps,
            FinalCosts = FinalCosts(plant, timeline.Curve, stateOfCharge, capacityLoss, options),
        };
        if (Policy is not null)
        {
            PlanRules.WarnOfCurrency(market.Prices, Policy, remarks);
        }
        else if (options.FinalValuePerMegawattHour is null && !required.HoldAtEnd)
        {
            remarks.Assume($"Energy left at the end is worth nothing. Give it a final value, or require a charge then.");
        }

        Operation operation = new(plant, plant.Battery.Law.Start(losses, stateOfCharge), stateOfCharge);
        (Stretch Stretch, CostToGo Decisions)[] parts = [.. Live(timeline, plant, operation, brief)];
        Ledger ledger = new(timeline, Array.ConvertAll(parts, part => part.Stretch));
        ledger.CheckImportLimit();
        Stretch last = parts[^1].Stretch;
        ScheduleStep[] steps = [.. ledger];
        required.Check(steps, last.StatesOfCharge[^1]);
        PlanRules.WarnOfState(plant.Grid, stateOfCharge, (capacityLoss, last.LossAfter), plant.Battery.EndOfLife, remarks);
        StepTotals totals = new(ledger, plant.Tariff, 0, steps.Length);
        return new(timeline.Curve, Array.ConvertAll(parts, part => (part.Stretch.First, part.Decisions)), steps, last.StatesOfCharge[^1], remarks)
        {
            RevenueBySource = totals.BySource(),
            Site = totals.Site(),
            ReserveBids = [.. Bids(timeline, steps)],
        };
    }

    /// <summary>In one stretch, or one for each period of a demand charge. Each has a run of its own, which keeps its decisions.</summary>
    private static IEnumerable<(Stretch, CostToGo)> Live(Timeline timeline, Plant plant, Operation operation, StretchBrief brief)
    {
        PlantTables tables = new(plant, plant.Grid, sharesAges: false);
        for (RunState state = new MarketRun(timeline, tables, operation).State; state.Now < timeline.Steps;)
        {
            MarketRun run = new(timeline, tables, operation) { State = state };
            yield return run.Advance(brief with { End = timeline.PeriodAt(state.Now).End });
            state = run.State;
        }
    }

    private static IEnumerable<ReserveBid> Bids(Timeline timeline, ScheduleStep[] steps)
    {
        for (int first = 0, end; timeline.Reserves is { } curve && first < steps.Length; first = end)
        {
            end = timeline.BlockAt(curve, first).End;
            foreach ((string product, double kilowatts, double price) in steps[first].Reserves.Where(sold => double.IsFinite(sold.PricePerMegawattHour)))
            {
                yield return new(product, steps[first].Time, timeline.Curve.TimeAt(end), kilowatts, price);
            }
        }
    }

    private void Check(Plant plant, double stateOfCharge, double capacityLoss, PlanOptions options)
    {
        InputErrors errors = new();
        errors.Share("The state of charge", stateOfCharge);
        errors.Require(
            "The capacity loss",
            capacityLoss,
            capacityLoss >= 0 && capacityLoss <= plant.Battery.EndOfLife,
            InputErrors.Text($"a share from 0 to Degradation:EndOfLifeCapacityLoss ({plant.Battery.EndOfLife})"));
        options.Check(errors, capacityLoss);
        if (options.DeviationScale > 0)
        {
            errors.Add($"A deviation needs a policy, and does not combine with a site or reserves. Leave it out.");
        }

        if (Policy is null && options is { WearCostPerMegawattHour: null, ValuePerCapacityLoss: null })
        {
            errors.Add($"Nothing prices wear. Give a policy, or a wear cost per MWh such as an appraisal finds; 0 for none.");
        }

        errors.ThrowIfAny();
        Policy?.CheckState(0, stateOfCharge, capacityLoss);
    }

    private Doses Losses(Plant plant, double capacityLoss, PlanOptions options, Remarks remarks)
    {
        if (options.Losses(capacityLoss) is { } given)
        {
            return given;
        }

        Doses losses = Policy?.ExpectedLosses(capacityLoss) ?? LifeSolver.ExpectedLosses(plant, capacityLoss, CancellationToken.None);
        if (plant.HasSeparateDoses && capacityLoss > 0)
        {
            remarks.Assume($"Of the capacity lost so far, {losses.Calendar:G3} is taken as calendar wear, as a solve expects.");
        }

        return losses;
    }

    private WearPrices Wear(Plant plant, Doses losses, PlanOptions options)
    {
        // As in a policy, the steep start of a new battery is priced as the middle of its first slice.
        AgeingLaw law = plant.Battery.Law;
        Doses perDose = options.WearCostPerMegawattHour is not null ? default
            : options.ValuePerCapacityLoss is { } ratio ? ratio * law.Slopes(law.DosesOf(new(AtLeast(losses.Calendar), AtLeast(losses.Cycling))))
            : Policy?.DosePrices(losses.Sum) ?? default;
        return new(perDose, options.WearCostPerMegawattHour ?? 0, PerDayFull: options.HoldingCostPerDay)
        {
            RatesLoss = Policy is null || options.ValuePerCapacityLoss is not null
                ? Math.Max(losses.Sum, plant.SliceLoss(0))
                : (Policy.Data.SliceAt(losses.Sum) + 0.5) * Policy.Data.SliceWidth,
        };

        double AtLeast(double loss) => Math.Max(loss, plant.SliceLoss(0) / 2);
    }

    private Func<double[]> FinalCosts(Plant plant, PriceSeries prices, double stateOfCharge, double capacityLoss, PlanOptions options)
    {
        BatteryTable table = new PlantTables(plant, plant.Grid, sharesAges: false).Priced(capacityLoss, 0, 0, default);
        return () => PlanRules.FinalCosts(
            table, plant.Grid.LevelsOutside(stateOfCharge), options.FinalValuePerMegawattHour ?? (Policy is null ? 0 : null), OfPolicy);

        double[] OfPolicy()
        {
            double[] values = Policy is null ? [] : PolicyPlanner.CostToGoAfter(Policy, prices, capacityLoss, offset: 0);
            return [.. Enumerable.Range(0, plant.Grid.Levels).Select(level =>
            {
                double at = Policy?.Data.Grid.LevelOf(plant.Grid.At(level)) ?? 0;
                return double.Lerp(values[(int)at], values[(int)Math.Ceiling(at)], at - (int)at);
            })];
        }
    }
}
