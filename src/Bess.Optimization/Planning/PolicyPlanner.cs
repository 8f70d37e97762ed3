using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>Makes a <see cref="Optimization.Plan"/> from a policy's own tables, so that it needs none of the models.</summary>
internal static class PolicyPlanner
{
    /// <summary>How far the deviation's grid reaches, in standard deviations of its long-run law.</summary>
    private const double SpreadsOnGrid = 4.5;

    public static Plan Plan(Policy policy, PriceSeries prices, double stateOfCharge, double capacityLoss, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(prices);
        policy.CheckState(0, stateOfCharge, capacityLoss);
        InputErrors.Check(errors => options.Check(errors, capacityLoss));
        if (options.WearCostPerMegawattHour is not null || options.HoldingCostPerDay != 0)
        {
            throw new InvalidInputException(
                "A policy prices wear itself. Leave out the wear and holding costs, or plan without it.");
        }

        PolicyData data = policy.Data;
        PriceChain? deviation = Deviation(options, policy.Step);
        PlanRules.CheckSize(prices, data.Grid, deviation?.Points ?? 1);
        Remarks remarks = new();
        PlanRules.WarnOfCurrency(prices, policy, remarks);
        prices = Schedule.AtStep(prices, policy.Step, remarks.Warnings);
        Requirements required = new(options.Required, prices);
        double[] forecast = [.. prices.Prices];

        // Within a slice θ rises as the rate of wear falls, so the slice's θ goes with the slice's wear, as in Policy.Decide.
        BatteryTable table = data.TableAt(capacityLoss, wearOfSlice: options.ValuePerCapacityLoss is null);
        double ratio = options.ValuePerCapacityLoss ?? policy.ValuePerCapacityLoss(capacityLoss);
        int outside = data.Grid.LevelsOutside(stateOfCharge);

        // A policy's whole moves may stop short of the connection's limit, which a requirement can need.
        Tariff tariff = options.Required.Count > 0 ? data.Tariff with { ReachesLimit = true } : data.Tariff;
        using Dispatcher dispatcher =
            new(table.Extended(outside), tariff, policy.SolverOptions, forecast.LargestPrice(), deviation);
        double[] values =
        [
            .. (deviation?.Prices(0).ToArray() ?? [0]).SelectMany(offset => PlanRules.FinalCosts(
                table, outside, options.FinalValuePerMegawattHour, () => CostToGoAfter(policy, prices, capacityLoss, offset))),
        ];
        Market market = new Market(forecast).Requiring(required.AfterSteps, dispatcher.Table.Grid);
        CostToGo decisions = dispatcher.Decisions(market, ratio, values, forecast.Length);

        var steps = new ScheduleStep[forecast.Length];
        double final = Follow(prices, decisions, data.Tariff, stateOfCharge, steps);
        required.Check(steps, final);
        double loss = Age(policy, steps, final, capacityLoss, options, remarks);
        Schedule.ReportGaps(steps, remarks.Warnings);
        PlanRules.WarnOfState(data.Grid, stateOfCharge, (capacityLoss, loss), data.Retirement, remarks);
        return new(prices, [(0, decisions)], steps, final, remarks);
    }

    /// <summary>What the policy expects from each of its levels after the last step, at the last price plus an offset.</summary>
    public static double[] CostToGoAfter(Policy policy, PriceSeries prices, double capacityLoss, double offset)
    {
        ReadOnlySpan<double> known = prices.Prices.AsSpan();
        return policy.CostToGoAt(capacityLoss).After(
            policy.PhaseOf(prices.TimeAt(known.Length - 1)), known[known.LastIndexOfAnyExcept(double.NaN)] + offset);
    }

    private static PriceChain? Deviation(PlanOptions options, TimeSpan step) =>
        options.DeviationScale == 0 ? null : PriceModel.Create(new()
        {
            Mean = [0],
            SampleMinutes = 60,
            Persistence = options.DeviationPersistence,
            LaplaceScale = options.DeviationScale,
            HalfWidth = SpreadsOnGrid * Spread(options, step.TotalHours),
            Discretization = PriceDiscretization.MatchedVariance,
        }).CreateChain(step);

    /// <summary>The standard deviation of the deviation's long-run law.</summary>
    private static double Spread(PlanOptions options, double hours) =>
        options.DeviationScale * Math.Sqrt(2 * hours / (1 - Math.Pow(options.DeviationPersistence, 2 * hours)));

    /// <summary>Fills in the steps but for their wear, and returns the state of charge after them.</summary>
    private static double Follow(
        PriceSeries prices, CostToGo decisions, Tariff tariff, double stateOfCharge, ScheduleStep[] steps)
    {
        for (int step = 0; step < steps.Length; step++)
        {
            double price = prices.Prices[step];
            Decision decision = decisions.Decide(step, price, stateOfCharge, new(decisions.Table));
            double megawattHours = decision.GridKilowatts * prices.Step.TotalHours / 1000;
            double revenue = double.IsNaN(price) ? 0 : tariff.Revenue(price, megawattHours);
            steps[step] = new(prices.TimeAt(step), price, decision.GridKilowatts, stateOfCharge, revenue, CapacityLost: 0);
            stateOfCharge = decision.NextStateOfCharge;
        }

        return stateOfCharge;
    }

    /// <summary>
    /// Fills in the steps' wear, and returns the capacity loss after them. Tables cannot know a cycle's depth, so a cell is built
    /// again from the policy's scenario.
    /// </summary>
    private static double Age(
        Policy policy, ScheduleStep[] steps, double final, double capacityLoss, PlanOptions options, Remarks remarks)
    {
        Battery? cell = policy.Scenario is { Cell.Model: not null } scenario ? new Plant(scenario, null).Battery : null;
        Doses losses = options.Losses(capacityLoss, cell is not null, () => policy.ExpectedLosses(capacityLoss), remarks);
        Health? health = cell?.Law.Start(losses, steps[0].StateOfCharge);
        if (cell is null && policy.Data.Slices.Any(slice => slice.Weights != Doses.One))
        {
            remarks.Assume($"The capacity lost is the policy's estimate. A Planner with your cell counts it exactly.");
        }

        double loss = capacityLoss;
        for (int step = 0; step < steps.Length; step++)
        {
            double next = step + 1 < steps.Length ? steps[step + 1].StateOfCharge : final;
            BatteryMove move = new(loss, steps[step].StateOfCharge, next, policy.Step.TotalHours);
            double lost = cell is not null && health is not null
                ? health.Age(move, cell.Climate.In(steps[step].Time.Month))
                : policy.Data.CapacityLost(loss, move.StateOfCharge, move.NextStateOfCharge);
            steps[step] = steps[step] with { CapacityLost = lost };
            loss += lost;
        }

        return double.IsFinite(loss)
            ? loss
            : throw InputErrors.Error(
                $"The rate of wear has no finite sum from a capacity loss of {capacityLoss}; plan from a larger one.");
    }
}
