namespace Bess.Optimization;

/// <summary>Replays real prices to a battery that starts empty, and compares what it earns with perfect foresight.</summary>
public sealed class Backtester
{
    /// <summary>The share of the progress that the strategy takes; the rest is for foresight.</summary>
    private const double StrategyShare = 0.9;

    private readonly Plant plant;

    /// <summary>Checks a scenario and builds its models. Later changes to the scenario do not reach them.</summary>
    /// <param name="scenario">The battery and its costs; the paper's case if not given.</param>
    /// <param name="plugIns">
    /// Your own models, if any. A price model and a solver serve only <see cref="BacktestStrategy.Fixed"/>.
    /// </param>
    /// <exception cref="InvalidInputException">A setting is wrong; the message lists all that are.</exception>
    public Backtester(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        plant = new(scenario, plugIns);
        plant.Warnings.AddRange(plant.Given.RefuseMarkets("backtest"));
    }

    /// <summary>Runs one backtest. Several can run at once, and the same input gives the same result.</summary>
    /// <param name="prices">The history and the days to trade. They are resampled to the scenario's step.</param>
    /// <param name="options">The dates, the strategy and the battery's age.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Revenue, wear, capture and every step.</returns>
    /// <exception cref="InvalidInputException">
    /// An option is wrong, the dates have no price, the fixed strategy has no history to fit, or a controller gave an unusable
    /// answer.
    /// </exception>
    public BacktestResult Run(
        PriceSeries prices,
        BacktestOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(prices);
        ArgumentNullException.ThrowIfNull(options);
        InputErrors.Check(errors => options.Check(errors, plant.Battery.EndOfLife));
        List<string> warnings = [.. plant.Warnings];
        Replay replay = new(prices, options, plant.Grid, warnings);
        TraderBrief brief = new(plant, options.Strategy, options.ValuePerCapacityLoss)
        {
            HoldHealth = options.HoldHealth,
            CancellationToken = cancellationToken,
        };
        CalendarGauge gauge = new();
        IController controller = CreateController(replay.Known, options.Controller, brief, gauge, warnings);
        using var trader = controller as TraderStrategy;
        double retirement = plant.RetirementUnder(controller);
        if (options.CapacityLoss >= retirement)
        {
            throw InputErrors.Error(
                $"The policy retires the battery at a capacity loss of {retirement:G4}, and the backtest starts at",
                $"{options.CapacityLoss}. Start younger, or lower the costs in Economics.");
        }

        Doses start = StartingLosses.Of(options, controller as Policy, replay.Known, brief, warnings);
        Operation operation = new(plant, start, options.HoldHealth);
        List<ScheduleStep> steps = new(replay.End - replay.First);
        bool isRetired = false;
        for (int step = replay.First; step < replay.End && !isRetired; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (steps.Count % 256 == 0)
            {
                progress?.Report(StrategyShare * steps.Count / (replay.End - replay.First));
            }

            replay.AdvanceTo(step);
            gauge.Loss = Math.Min(plant.Battery.Law.Losses(operation.Health.Doses).Calendar, operation.CapacityLoss);
            steps.Add(operation.Step(replay.Prices.TimeAt(step), replay.Prices.Prices[step], controller));
            isRetired = operation.CapacityLoss >= retirement || trader is { Retires: true };
        }

        warnings.AddRange(trader?.Warnings() ?? []);
        if (isRetired)
        {
            string why =
                operation.CapacityLoss >= plant.Battery.EndOfLife
                    ? "reached its end of life"
                    : "was retired, as it earns less than it costs to keep,";
            warnings.Add(
                FormattableString.Invariant($"The battery {why} on {steps[^1].Time:yyyy-MM-dd}; the backtest stops there."));
        }

        ScheduleStep[] run = [.. steps];
        MoveTally moves = new(
            plant, [.. run.Select(step => step.StateOfCharge), operation.StateOfCharge], new double[run.Length]);
        BatteryTable average = AverageBattery.Of(plant, run, moves, start, operation, options.HoldHealth);
        var foresight = Foresight.Of(run, average, ProjectTime.OverWear(plant, moves), brief);
        progress?.Report(1);
        return new(
            plant.Given, replay.Options, prices.Currency ?? plant.Given.Prices.Currency, run, foresight, isRetired, warnings);
    }

    /// <summary>A strategy is not given the options, since they hold the whole forecast.</summary>
    private static IController CreateController(
        KnownPrices known, Func<KnownPrices, IController>? create, TraderBrief brief, CalendarGauge gauge, List<string> warnings)
    {
        if (create is not null)
        {
            return create(known)
                ?? throw new InvalidInputException("The controller's factory returned null; it must return a controller.");
        }

        return brief.Strategy == BacktestStrategy.Fixed
            ? FixedStrategy.Create(known, brief, gauge, warnings)
            : new TraderStrategy(known, brief, gauge);
    }
}
