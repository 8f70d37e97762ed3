using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>Makes a <see cref="Optimization.Plan"/> from nothing but a policy's own tables.</summary>
internal static class PolicyPlanner
{
    private const int MaxDays = 366;

    /// <summary>How far the deviation's grid reaches, in standard deviations of its long-run law.</summary>
    private const double SpreadsOnGrid = 4.5;

    public static Plan Plan(Policy policy, PriceSeries prices, double stateOfCharge, double capacityLoss, PlanOptions options)
    {
        ArgumentNullException.ThrowIfNull(prices);
        policy.CheckState(0, stateOfCharge, capacityLoss);
        InputErrors.Check(options.Check);
        PolicyData data = policy.Data;
        PriceChain? deviation = Deviation(options, policy.Step);
        CheckSize(prices, data.Grid, deviation?.Points ?? 1);
        List<string> warnings = [];
        if (
            prices.Currency is { } given
            && policy.Currency is { } solved
            && !given.Equals(solved, StringComparison.OrdinalIgnoreCase))
        {
            warnings.Add($"The prices are in {given}, but the policy prices wear and stored energy in {solved}. Solve a policy for this market.");
        }

        prices = Schedule.AtStep(prices, policy.Step, warnings);
        ReadOnlySpan<double> forecast = prices.Prices.AsSpan();

        // Within a slice θ rises as the rate of wear falls, so the slice's θ goes with the slice's wear, as in Policy.Decide.
        BatteryTable table = data.TableAt(capacityLoss, wearOfSlice: options.ValuePerCapacityLoss is null);
        double ratio = options.ValuePerCapacityLoss ?? policy.ValuePerCapacityLoss(capacityLoss);
        using Dispatcher dispatcher = new(table, data.Tariff, policy.SolverOptions, forecast.LargestPrice(), deviation);
        double[] values = new double[dispatcher.States];
        double lastPrice = forecast[forecast.LastIndexOfAnyExcept(double.NaN)];
        for (int point = 0; point < (deviation?.Points ?? 1); point++)
        {
            FinalCosts(lastPrice + (deviation?.Prices(0)[point] ?? 0)).CopyTo(values, point * data.Grid.Levels);
        }

        CostToGo costToGo = dispatcher.Decisions(new([.. forecast]), ratio, values, forecast.Length);
        return Follow(data, prices, costToGo, new(table), stateOfCharge, capacityLoss, warnings);

        double[] FinalCosts(double price) => options.FinalValuePerMegawattHour is { } value
            ? Array.ConvertAll(table.StoredMegawattHours(), stored => -value * stored)
            : policy.CostToGoAt(capacityLoss).After(policy.PhaseOf(prices.TimeAt(prices.Prices.Length - 1)), price);
    }

    private static PriceChain? Deviation(PlanOptions options, TimeSpan step) =>
        options.DeviationScale == 0 ? null : PriceModel.Create(new()
        {
            Mean = [0],
            SampleMinutes = 60,
            Persistence = options.DeviationPersistence,
            LaplaceScale = options.DeviationScale,
            HalfWidth = SpreadsOnGrid
                * Spread(options, step.TotalHours),
            Discretization = PriceDiscretization.MatchedVariance,
        }).CreateChain(step);

    /// <summary>The standard deviation of the deviation's long-run law.</summary>
    private static double Spread(PlanOptions options, double hours) =>
        options.DeviationScale * Math.Sqrt(2 * hours / (1 - Math.Pow(options.DeviationPersistence, 2 * hours)));

    private static void CheckSize(PriceSeries prices, ChargeGrid grid, int points)
    {
        double days = prices.Prices.Length * prices.Step.TotalDays;
        double most =
            Math.Min(MaxDays, Math.Floor(Ceilings.States / ((double)grid.Levels * points) * grid.Step.TotalDays));
        if (days > most + 1e-9)
        {
            throw InputErrors.Error($"The prices span {days:0.#} days, and a plan on this grid spans at most {most}. Choose fewer days, or run a backtest.");
        }
    }

    private static Plan Follow(
        PolicyData data,
        PriceSeries prices,
        CostToGo costToGo,
        TableBlend health,
        double stateOfCharge,
        double capacityLoss,
        List<string> warnings)
    {
        var steps = new ScheduleStep[prices.Prices.Length];
        double loss = capacityLoss;
        for (int step = 0; step < steps.Length; step++)
        {
            double price = prices.Prices[step];
            Decision decision = double.IsNaN(price)
                ? new(health.Kilowatts(data.Grid.LevelOf(stateOfCharge), data.Grid.LevelOf(stateOfCharge)), stateOfCharge)
                : costToGo.Decide(step, price, stateOfCharge, health);
            double revenue =
                double.IsNaN(price) ? 0 : data.Tariff.Revenue(price, decision.GridKilowatts * data.Grid.Hours / 1000);
            double lost = data.CapacityLost(loss, stateOfCharge, decision.NextStateOfCharge);
            steps[step] = new(prices.TimeAt(step), price, decision.GridKilowatts, stateOfCharge, revenue, lost);
            (stateOfCharge, loss) = (decision.NextStateOfCharge, loss + lost);
        }

        if (!double.IsFinite(loss))
        {
            throw InputErrors.Error(
                $"The rate of wear has no finite sum from a capacity loss of {capacityLoss}; plan from a larger one.");
        }

        Schedule.ReportGaps(steps, warnings);
        if (loss > data.Retirement)
        {
            warnings.Add(
                FormattableString.Invariant(
                    $"The plan runs past the battery's end of life, at a capacity loss of {data.Retirement:G4}."));
        }
        else if (loss - capacityLoss > 0.01)
        {
            warnings.Add(FormattableString.Invariant(
                $"The battery loses {loss - capacityLoss:G2} of its capacity during the plan, but power and the price of wear are those of its start. Plan fewer days at a time."));
        }

        return new(prices, costToGo, health, steps, stateOfCharge, warnings);
    }
}
