namespace Bess.Optimization;

/// <summary>
/// The battery that does not age and is most like the one of a run: the run's own moves cost it just what they did. So the run is
/// one of the schedules that foresight weighs, and cannot beat it. Giving foresight the run's health at each time would flatter
/// it: it would idle through the first days, whose wear is high, though no real battery can skip them.
/// </summary>
internal static class AverageBattery
{
    /// <summary>The run's mean capacity, with the wear of the age at which its moves would lose just what they did.</summary>
    /// <param name="plant">The battery.</param>
    /// <param name="run">Its steps.</param>
    /// <param name="moves">Their moves.</param>
    /// <param name="start">What each dose had cost before them.</param>
    /// <param name="end">The battery after them.</param>
    /// <param name="isHeld">Whether its health was held.</param>
    public static BatteryTable Of(Plant plant, ScheduleStep[] run, MoveTally moves, Doses start, Operation end, bool isHeld)
    {
        double first = isHeld ? end.CapacityLoss : start.Sum, lost = Schedule.Totals(run).CapacityLost;
        double oldest = isHeld ? first : Math.Min(first + lost, plant.Battery.EndOfLife);
        double youngest = Math.Max(first, 1e-9 * oldest), mean = Math.Min(first + MeanLost(run), oldest);

        double Excess(double age) => moves.PlannedDoses(age).Sum - lost;

        int sign = Math.Sign(Excess(youngest));
        double age = isHeld ? first : Bisection.LastTrue(youngest, oldest, age => Math.Sign(Excess(age)) == sign);
        Doses weights = Doses.One;
        if (Math.Abs(Excess(age)) > 1e-6 * lost)
        {
            // No age explains the wear, as with a cell, whose doses grow alike at any. Each is weighted to cost what it did.
            AgeingLaw law = plant.Battery.Law;
            double calendar = isHeld
                ? law.Slopes(end.Health.Doses).Calendar * CalendarDose(plant, run, first)
                : law.Losses(end.Health.Doses).Calendar - start.Calendar;
            Doses planned = moves.PlannedDoses(age = mean), even = plant.Battery.EvenSlopes(mean);
            weights = planned.Cycling > 0 && lost > calendar
                ? new(calendar / planned.Calendar, (lost - calendar) / planned.Cycling)
                : lost / even.Dot(planned) * even;
        }

        BatteryTable table = plant.Tabulate(mean, weights), worn = age == mean ? table : plant.Tabulate(age, weights);
        for (int index = 0; index < table.Wear.Length; index++)
        {
            table.Wear[index] = worn.Wear[index] > 0 ? worn.Wear[index] : table.Wear[index];
        }

        return table;
    }

    /// <summary>The capacity that had been lost in the run, as a mean over its steps.</summary>
    private static double MeanLost(ScheduleStep[] run)
    {
        double sum = 0;
        for (int step = 0; step < run.Length; step++)
        {
            sum += run[step].CapacityLost * (run.Length - step - 0.5);
        }

        return sum / run.Length;
    }

    private static double CalendarDose(Plant plant, ScheduleStep[] run, double capacityLoss) => run.Sum(step =>
    {
        BatteryMove stay = new(capacityLoss, step.StateOfCharge, step.StateOfCharge, plant.Grid.Hours);
        return plant.Battery.Law.RatesPerHour(stay, plant.Battery.Climate.At(step.Time)).Calendar * stay.Hours;
    });
}
