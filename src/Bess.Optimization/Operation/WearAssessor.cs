using Bess.Optimization.Degradation;

namespace Bess.Optimization;

/// <summary>
/// Says what a schedule or an operating log did to a battery, by the scenario's cell or ageing law. The states of charge are
/// taken as they are, whatever the scenario's limits. It can be used from several threads at once.
/// </summary>
public sealed class WearAssessor
{
    private readonly Battery battery;
    private readonly double endOfLife;
    private readonly string lawName;
    private readonly List<string> warnings = [];

    /// <summary>Checks the scenario. Later changes to it do not reach the assessor.</summary>
    /// <param name="scenario">The battery; the paper's if not given.</param>
    /// <param name="plugIns">Your own models, if any.</param>
    /// <exception cref="InvalidInputException">A setting is wrong, or the datasheet cannot be met.</exception>
    public WearAssessor(Scenario? scenario = null, PlugIns? plugIns = null)
    {
        Scenario given = scenario ?? new();
        plugIns ??= new();
        InputErrors.Check(errors => given.Check(errors, beforeFit: true));
        Scenario resolved = DatasheetFit.Resolve(given, plugIns);
        PlantWarnings.OfSettings(given, resolved, plugIns, warnings);
        endOfLife = resolved.Degradation.EndOfLifeCapacityLoss;
        resolved.Degradation.EndOfLifeCapacityLoss = WearCount.MaxCapacityLoss;
        battery = new(resolved, plugIns);
        object? model = (object?)plugIns.Ageing ?? plugIns.Cell ?? MeasuredCells.Find(given.Cell.Model);
        lawName = model?.GetType().Name ?? nameof(PetitAgeing);
    }

    /// <summary>Ages the battery through a log. Each step runs at constant current and at the temperature of its start.</summary>
    /// <param name="samples">
    /// In order of time: N samples are N − 1 steps. One without a temperature has that of <see cref="CellOptions.Celsius"/>.
    /// </param>
    /// <param name="options">The battery's age at the start.</param>
    /// <param name="cancellationToken">Stops the count.</param>
    /// <returns>The wear.</returns>
    /// <exception cref="InvalidInputException">A sample or an option is wrong, or a model gave a wrong answer.</exception>
    public WearResult Assess(
        IEnumerable<ChargeSample> samples, WearOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(samples);
        Doses start = new(options?.CalendarLoss ?? 0, options?.CyclingLoss ?? 0);
        InputErrors.Check(errors =>
        {
            errors.Share("The calendar loss at the start", start.Calendar);
            errors.Share("The cycling loss at the start", start.Cycling);
            errors.Require("The whole loss at the start", start.Sum, start.Sum < 0.99, "a share below 0.99");
        });

        ChargeLog log = new(samples, battery.Climate);
        List<string> found = [.. warnings];
        log.Warn(battery.Law, found);
        Health health = battery.Law.Start(start, log[0].Move.StateOfCharge);
        var count = WearCount.Of(log, battery.Law, health, endOfLife, cancellationToken);
        if (count.HoursToEndOfLife is not null)
        {
            found.Add(InputErrors.Text(
                $"The capacity loss reaches {health.CapacityLoss:G4}, beyond the end of life at {endOfLife}."));
        }

        double hours = count.HoursToEndOfLife ?? (log.Hours + HoursLeft(log, health, cancellationToken));
        return new(lawName, count, hours / MarketTime.HoursPerYear, endOfLife, found);
    }

    /// <summary>The states of charge of a plan, a backtest or a simulated life, to assess.</summary>
    /// <param name="schedule">At least two steps, all of one length.</param>
    /// <param name="finalStateOfCharge">
    /// Where the last step ends, which a schedule does not hold. Without it that step is left out, as from a schedule's file.
    /// </param>
    /// <returns>A sample at the start of each step, and one at the end if its state of charge is given.</returns>
    public static IEnumerable<ChargeSample> SamplesOf(IEnumerable<ScheduleStep> schedule, double? finalStateOfCharge = null)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return Samples();

        IEnumerable<ChargeSample> Samples()
        {
            (DateTimeOffset? previous, DateTimeOffset? last) = (null, null);
            foreach (ScheduleStep step in schedule)
            {
                (previous, last) = (last, step.Time);
                yield return new(step.Time, step.StateOfCharge);
            }

            if (finalStateOfCharge is { } final && last + (last - previous) is { } end)
            {
                yield return new(end, final);
            }
        }
    }

    /// <summary>
    /// From the end of a log to the end of life, if the battery returns to the log's start and goes round again.
    /// </summary>
    private double HoursLeft(ChargeLog log, Health health, CancellationToken cancellationToken)
    {
        AgeingLaw law = battery.Law;
        BatteryMove? back = log.Return();
        double roundHours = log.Hours + (back?.Hours ?? 0), lost = health.CapacityLoss;
        if (!law.HasSeparateDoses)
        {
            return roundHours * LifeIntegral.Of(lost, endOfLife, loss => 1 / GoRound(law.Start(new(loss, 0), 0).Held()));
        }

        // The first round left half cycles open. Every later one closes them, and gathers the same doses as the second.
        Doses first = health.Doses;
        GoRound(health);
        Doses each = health.Doses - first;
        double logRounds = Bisection.LastTrue(-60, 60, log => law.Losses(first + (Math.Exp(log) * each)).Sum <= endOfLife);
        return roundHours * Math.Exp(logRounds);

        double GoRound(Health aged)
        {
            double sum = back is { } move ? aged.Age(move, log[log.Steps - 1].Celsius) : 0;
            for (int step = 0; step < log.Steps; step++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                (BatteryMove next, double celsius) = log[step];
                sum += aged.Age(next, celsius);
            }

            return sum;
        }
    }
}
