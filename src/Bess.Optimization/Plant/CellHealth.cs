using System.Runtime.CompilerServices;
using Bess.Optimization.Degradation;

namespace Bess.Optimization;

/// <summary>The health of a cell, whose cycles get their depth by rainflow counting.</summary>
internal sealed class CellHealth(CellLaw law, Rainflow rainflow, GrowingPower calendar, GrowingPower cycling) : Health
{
    private GrowingPower calendar = calendar;
    private GrowingPower cycling = cycling;

    public override Doses Doses => new(calendar.Dose, cycling.Dose);

    public override double CapacityLoss
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => calendar.Value + cycling.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Age(BatteryMove move, double celsius)
    {
        double before = calendar.Value + cycling.Value;
        Doses gathered = Gather(law, rainflow, move, celsius);
        calendar.Add(gathered.Calendar);
        if (gathered.Cycling > 0)
        {
            cycling.Add(gathered.Cycling);
        }

        return calendar.Value + cycling.Value - before;
    }

    public override double AddCycling(double dose)
    {
        double before = cycling.Value;
        cycling.Add(dose);
        return cycling.Value - before;
    }

    public override Health Copy() => new CellHealth(law, rainflow.Copy(), calendar, cycling);

    public override Health Held() => law.Slopes(Doses) is { Sum: < double.PositiveInfinity } slopes
        ? new HeldCell(law, rainflow.Copy(), this, slopes)
        : throw InputErrors.Error(
            $"A cell's health cannot be held while its calendar loss is {calendar.Value} and its cycling loss {cycling.Value}:",
            $"a loss of 0 grows infinitely fast. Hold it where both are above 0.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doses Gather(CellLaw law, Rainflow rainflow, BatteryMove move, double celsius)
    {
        double dose = 0, cRate = Math.Abs(move.CRate);
        while (rainflow.MoveTowards(move.NextStateOfCharge, out double before, out double after))
        {
            dose += law.HalfCycle(after, cRate, celsius) - law.HalfCycle(before, cRate, celsius);
        }

        return new(law.CalendarPerHour(move.StateOfCharge, celsius) * move.Hours, dose > 0 ? dose : 0);
    }

    /// <summary>Counts the exact doses, at the slopes of one age.</summary>
    private sealed class HeldCell(CellLaw law, Rainflow rainflow, Health age, Doses slopes) : Health
    {
        public override Doses Doses { get; } = age.Doses;

        public override double CapacityLoss { get; } = age.CapacityLoss;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Age(BatteryMove move, double celsius) => slopes.Dot(Gather(law, rainflow, move, celsius));

        public override double AddCycling(double dose) => slopes.Cycling * dose;

        public override Health Copy() => new HeldCell(law, rainflow.Copy(), this, slopes);

        public override Health Held() => Copy();
    }
}
