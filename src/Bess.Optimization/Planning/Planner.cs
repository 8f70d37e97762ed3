namespace Bess.Optimization;

/// <summary>
/// Plans from a scenario's models, with no need of a solve: for known prices, on a site or with reserves. Wear is priced by a
/// flat cost, such as an appraisal gives, or by a policy.
/// </summary>
public sealed class Planner
{
    /// <summary>By this share a policy's battery may differ in size from the scenario's.</summary>
    private const double SizeTolerance = 0.05;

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
    /// A value is out of range, nothing prices wear, the policy is of another battery, the series do not fit together, or a
    /// requirement or limit cannot be kept.
    /// </exception>
    public Plan Plan(MarketSeries market, double stateOfCharge, double capacityLoss, PlanOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(market);
        options ??= new();
        Plant plant = new(market.WithStep(scenario), plugIns, splitsMoves: true);
        Check(plant, stateOfCharge, capacityLoss, options);
        PlanRules.CheckSize(market.Prices, plant.Grid, points: 1);
        Remarks remarks = new();
        remarks.Assumptions.AddRange(plant.Notes);
        remarks.Warnings.AddRange([.. plant.Warnings, .. scenario.UnusedAppraisalKeys("plan")]);
        Timeline timeline = new(market, plant, years: null, scales: null, remarks);
        timeline.StateLimits(remarks);
        Requirements required = new(options.Required, timeline.Curve);
        BatteryTable table = new PlantTables(plant, plant.Grid, sharesAges: false).Priced(capacityLoss, 0, 0, default);
        if (Policy is not null)
        {
            CheckSameBattery(Policy, table);
            PlanRules.WarnOfCurrency(market.Prices, Policy, remarks);
        }

        Doses losses = options.Losses(capacityLoss, plant.HasSeparateDoses, () => ExpectedLosses(plant, capacityLoss), remarks);
        StretchBrief brief = new(timeline.Steps, Wear(plant, losses, options))
        {
            Required = required.AfterSteps,
            FinalCosts = () => FinalCosts(table, timeline.Curve, stateOfCharge, options),
        };
        if (Policy is null && options.FinalValuePerMegawattHour is null && !required.HoldAtEnd)
        {
            remarks.Assume($"Energy left at the end is worth nothing. Give it a final value, or require a charge then.");
        }

        Operation operation = new(plant, plant.Battery.Law.Start(losses, stateOfCharge), stateOfCharge);
        (Stretch Stretch, CostToGo Decisions)[] parts = [.. Live(timeline, plant, operation, brief)];
        Ledger ledger = new(timeline, Array.ConvertAll(parts, part => part.Stretch));
        ledger.CheckImportLimit();
        Stretch last = parts[^1].Stretch;
        ScheduleStep[] steps = [.. ledger];
        double final = last.StatesOfCharge[^1];
        required.Check(steps, final);
        PlanRules.WarnOfState(plant.Grid, stateOfCharge, (capacityLoss, last.LossAfter), plant.Battery.EndOfLife, remarks);
        StepTotals totals = new(ledger, plant.Tariff, 0, steps.Length);
        return new(timeline.Curve, Array.ConvertAll(parts, part => (part.Stretch.First, part.Decisions)), steps, final, remarks)
        {
            RevenueBySource = totals.BySource(),
            Site = totals.Site(),
            ReserveBids = [.. Bids(timeline, steps)],
        };
    }

    /// <summary>In one stretch, or one for each period of a demand charge. A run of its own keeps each one's decisions.</summary>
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
            foreach (ReserveStep sold in steps[first].Reserves.Where(sold => double.IsFinite(sold.PricePerMegawattHour)))
            {
                yield return new(
                    sold.Product, steps[first].Time, timeline.Curve.TimeAt(end), sold.Kilowatts, sold.PricePerMegawattHour);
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
            errors.Add($"A deviation needs a policy alone, without a scenario, a wear cost, a site or reserves. Leave it out.");
        }

        if (Policy is null && options is { WearCostPerMegawattHour: null, ValuePerCapacityLoss: null })
        {
            errors.Add($"Nothing prices wear. Give a policy, or a wear cost per MWh such as an appraisal finds; 0 for none.");
        }

        errors.ThrowIfAny();
        Policy?.CheckState(0, stateOfCharge, capacityLoss);
    }

    /// <summary>A policy's prices are in money for its own battery's doses, and mean nothing for another size or cell.</summary>
    private void CheckSameBattery(Policy policy, BatteryTable table)
    {
        const string Remedy = "Solve a policy for this battery, or describe the policy's battery in the scenario.";
        double solved = KilowattHours(policy.Data.TableAt(table.CapacityLoss, wearOfSlice: true)), given = KilowattHours(table);
        if (Math.Abs(given - solved) > SizeTolerance * solved)
        {
            throw InputErrors.Error(
                $"The policy's battery holds about {solved:#,0.#} kWh at this age, and the scenario's {given:#,0.#}.",
                $"{Remedy}");
        }

        if (policy.Scenario is { Cell.Model: var cell }
            && !string.Equals(cell, scenario.Cell.Model, StringComparison.OrdinalIgnoreCase))
        {
            const string Paper = "the paper's law";
            throw InputErrors.Error(
                $"The policy's battery ages by {cell ?? Paper}, and the scenario's by {scenario.Cell.Model ?? Paper}.",
                $"{Remedy}");
        }

        static double KilowattHours(BatteryTable table) =>
            1000 * table.StoredMegawattHours()[^1] / (table.Grid.Max - table.Grid.Min);
    }

    private Doses ExpectedLosses(Plant plant, double capacityLoss) =>
        Policy?.ExpectedLosses(capacityLoss) ?? LifeSolver.ExpectedLosses(plant, capacityLoss, CancellationToken.None);

    private WearPrices Wear(Plant plant, Doses losses, PlanOptions options)
    {
        if (options.WearCostPerMegawattHour is { } flat)
        {
            return new(default, flat, PerDayFull: options.HoldingCostPerDay);
        }

        if (Policy is { Data: var data } && options.ValuePerCapacityLoss is null)
        {
            return new(Policy.DosePrices(losses.Sum), PerDayFull: options.HoldingCostPerDay)
            {
                RatesLoss = (data.SliceAt(losses.Sum) + 0.5) * data.SliceWidth,
            };
        }

        // As in a policy, the steep start of a new battery is priced as the middle of its first slice.
        AgeingLaw law = plant.Battery.Law;
        double least = plant.SliceLoss(0);
        Doses slopes = law.Slopes(law.DosesOf(new(Math.Max(losses.Calendar, least / 2), Math.Max(losses.Cycling, least / 2))));
        return new(options.ValuePerCapacityLoss.GetValueOrDefault() * slopes, PerDayFull: options.HoldingCostPerDay)
        {
            RatesLoss = Math.Max(losses.Sum, least),
        };
    }

    private double[] FinalCosts(BatteryTable table, PriceSeries prices, double stateOfCharge, PlanOptions options) =>
        PlanRules.FinalCosts(table, table.Grid.LevelsOutside(stateOfCharge), options.FinalValuePerMegawattHour, () =>
            Policy is null ? new double[table.Grid.Levels] : CostToGoOn(table, Policy, prices));

    /// <summary>What a policy expects after the last step, from the levels of a table that may not be its own.</summary>
    private static double[] CostToGoOn(BatteryTable table, Policy policy, PriceSeries prices)
    {
        double[] values = PolicyPlanner.CostToGoAfter(policy, prices, table.CapacityLoss, offset: 0);
        return [.. Enumerable.Range(0, table.Grid.Levels)
            .Select(level => policy.Data.Grid.LevelOf(table.Grid.At(level)))
            .Select(at => double.Lerp(values[(int)at], values[(int)Math.Ceiling(at)], at - (int)at))];
    }
}
