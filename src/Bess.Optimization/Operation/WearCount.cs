namespace Bess.Optimization;

/// <summary>A battery aged through a log.</summary>
/// <param name="Lost">The capacity that each dose cost.</param>
/// <param name="Cycles">The energy taken out of store, in nameplates.</param>
/// <param name="Hours">The log's length.</param>
/// <param name="HoursToEndOfLife">When life ended, if it did within the log.</param>
internal sealed record WearCount(Doses Lost, double Cycles, double Hours, double? HoursToEndOfLife)
{
    /// <summary>A log is followed beyond the end of life, but not to where nothing is left.</summary>
    public const double MaxCapacityLoss = 0.999;

    /// <summary>Ages a health in place.</summary>
    public static WearCount Of(ChargeLog log, AgeingLaw law, Health health, double endOfLife, CancellationToken cancellationToken)
    {
        Doses before = law.Losses(health.Doses);
        double cycles = 0, hours = 0;
        double? ended = health.CapacityLoss >= endOfLife ? 0 : null;
        for (int step = 0; step < log.Steps; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (BatteryMove move, double celsius) = log[step];
            double loss = health.CapacityLoss, lost = health.Age(move with { CapacityLoss = loss }, celsius);
            if (!(loss + lost < MaxCapacityLoss))
            {
                throw InputErrors.Error(
                    $"The battery has no capacity left after the step at {log.TimeOf(step):yyyy-MM-dd HH:mm:ss},",
                    $"of {move.Hours:G3} h",
                    $"at {Math.Abs(move.CRate):G3} C. Check the log's times and states of charge, and the ageing law's scales.");
            }

            ended ??= loss + lost >= endOfLife ? hours + (move.Hours * (endOfLife - loss) / lost) : null;
            cycles += Math.Max(0, move.StateOfCharge - move.NextStateOfCharge) * (1 - loss);
            hours += move.Hours;
        }

        return new(law.Losses(health.Doses) - before, cycles, log.Hours, ended);
    }
}
