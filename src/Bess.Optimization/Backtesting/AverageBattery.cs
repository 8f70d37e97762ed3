namespace Bess.Optimization;

/// <summary>
/// The battery that does not age and is most like one that did. Giving foresight the run's health at each time would flatter it:
/// it would idle through the first days, whose wear is high, though no real battery can skip them.
/// </summary>
internal static class AverageBattery
{
    /// <summary>The run's mean capacity, with the wear of the age at which its moves would lose just what they did.</summary>
    public static BatteryTable Of(Plant plant, ScheduleStep[] run, double capacityLoss, double finalStateOfCharge)
    {
        Dictionary<(double From, double To), int> moves = [];
        (double loss, double mean) = (capacityLoss, 0);
        for (int step = 0; step < run.Length; loss += run[step++].CapacityLost)
        {
            (double, double) move =
                (run[step].StateOfCharge, step + 1 < run.Length ? run[step + 1].StateOfCharge : finalStateOfCharge);
            moves[move] = moves.GetValueOrDefault(move) + 1;
            mean += (loss + (run[step].CapacityLost / 2)) / run.Length;
        }

        (double hours, double lost) = (plant.Grid.Hours, loss - capacityLoss);
        double Excess(double age) =>
            (hours * moves.Sum(move => move.Value * plant.Battery.LossPerHour(new(age, move.Key.From, move.Key.To, hours))))
            - lost;

        (double youngest, double oldest) = (Math.Max(capacityLoss, 1e-9 * loss), Math.Min(loss, plant.Battery.EndOfLife));
        int sign = Math.Sign(Excess(youngest));
        BatteryTable table = plant.Tabulate(Math.Min(mean, oldest));
        BatteryTable worn = plant.Tabulate(Bisection.LastTrue(youngest, oldest, age => Math.Sign(Excess(age)) == sign));
        for (int index = 0; index < table.Wear.Length; index++)
        {
            table.Wear[index] = worn.Wear[index] > 0 ? worn.Wear[index] : table.Wear[index];
        }

        return table;
    }
}
