using System.Runtime.CompilerServices;
using Bess.Optimization.Degradation;

namespace Bess.Optimization;

/// <summary>
/// The law of an <see cref="ICellModel"/>: the capacity loss is x^p + y^q. The calendar dose x grows by a^(1/p) a day, and a
/// half cycle of depth D adds D/2 × b^(1/q) to the cycling dose y.
/// </summary>
internal sealed class CellLaw : AgeingLaw
{
    private const double UsualLeastCRate = 0.2;

    private readonly double calendarExponent;
    private readonly double cyclingExponent;
    private readonly double leastDepth;
    private readonly double leastCRate;
    private readonly Memo calendarPerHour;
    private readonly Memo cyclingPerDepth;

    public CellLaw(ICellModel cell, CellOptions options)
    {
        CheckedCell answers = new(cell);
        Cell = cell;
        calendarExponent = cell.CalendarExponent;
        cyclingExponent = cell.CyclingExponent;
        leastDepth = options.LeastDepth ?? cell.LeastDepth;
        leastCRate = options.LeastCRate ?? UsualLeastCRate;
        double calendarScale = (options.CalendarScale ?? 1) / 24, cyclingScale = (options.CyclingScale ?? 1) / 2;
        calendarPerHour = new(12, (stateOfCharge, _, celsius) => calendarScale * answers.DailyDose(stateOfCharge, celsius));
        cyclingPerDepth = new(14, (depth, cRate, celsius) => cyclingScale * answers.FullCycleDose(depth, cRate, celsius));
    }

    public ICellModel Cell { get; }

    public override bool HasSeparateDoses => true;

    public override Doses Losses(Doses doses) =>
        new(Math.Pow(doses.Calendar, calendarExponent), Math.Pow(doses.Cycling, cyclingExponent));

    public override Doses DosesOf(Doses losses) =>
        new(Math.Pow(losses.Calendar, 1 / calendarExponent), Math.Pow(losses.Cycling, 1 / cyclingExponent));

    public override Doses Slopes(Doses doses) => new(
        calendarExponent * Math.Pow(doses.Calendar, calendarExponent - 1),
        cyclingExponent * Math.Pow(doses.Cycling, cyclingExponent - 1));

    /// <summary>A move is priced as if its cycle began at empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Doses RatesPerHour(BatteryMove move, double celsius)
    {
        double cRate = Math.Abs(move.CRate);
        double cycling = cRate == 0
            ? 0
            : Math.Abs(HalfCycle(move.NextStateOfCharge, cRate, celsius) - HalfCycle(move.StateOfCharge, cRate, celsius));
        return new(CalendarPerHour(move.StateOfCharge, celsius), cycling / move.Hours);
    }

    public override double RippleDose(double capacityLoss, double depth, double cRate, double celsius) =>
        PerDepth(Math.Max(depth, 1e-9), Math.Max(cRate, 1e-9), celsius);

    /// <summary>The rates of a cell's doses are the same at any age.</summary>
    public override double RatesLoss(double capacityLoss) => 0;

    public override Health Start(Doses losses, double stateOfCharge)
    {
        Doses doses = DosesOf(losses);
        return new CellHealth(
            this, new(stateOfCharge), new(calendarExponent, doses.Calendar), new(cyclingExponent, doses.Cycling));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CalendarPerHour(double stateOfCharge, double celsius) => calendarPerHour.Of(stateOfCharge, 0, celsius);

    /// <summary>The cycling dose of a half cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HalfCycle(double depth, double cRate, double celsius) =>
        depth > 0 ? depth * PerDepth(depth, cRate, celsius) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PerDepth(double depth, double cRate, double celsius) =>
        cyclingPerDepth.Of(depth > leastDepth ? depth : leastDepth, cRate > leastCRate ? cRate : leastCRate, celsius);
}
