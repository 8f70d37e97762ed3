namespace Bess.Optimization;

/// <summary>The tests behind a datasheet's two lives: at 25 °C, and at or around half full.</summary>
/// <param name="Depth">The range of the state of charge in a cycle; <see langword="null"/> for the bench's whole window.</param>
/// <param name="CRate">The rate of cycling; <see langword="null"/> for full power.</param>
/// <param name="HoursPerCycle">From one cycle's start to the next; <see langword="null"/> for back to back.</param>
internal readonly record struct LifeTest(double? Depth, double? CRate, double? HoursPerCycle)
{
    /// <summary>Years to the end of life when idle.</summary>
    public static double Years(Battery bench)
    {
        double hours = bench.Law is CellLaw cell
            ? cell.DosesOf(new(bench.EndOfLife, 0)).Calendar / cell.CalendarPerHour(0.5, Temperature.StandardCelsius)
            : LifeIntegral.Of(0, bench.EndOfLife, loss => 1 / IdleLossPerHour(bench, loss));
        return hours / MarketTime.HoursPerYear;
    }

    /// <summary>The hours of a cycle in which the battery moves.</summary>
    public double MovingHours(Battery bench) =>
        ((Depth ?? 1) / (CRate ?? bench.Limits.ChargeCRate)) + ((Depth ?? 1) / (CRate ?? bench.Limits.DischargeCRate));

    /// <summary>Cycles to the end of life, the calendar wear of that time included.</summary>
    public double Cycles(Battery bench) => bench.Law is CellLaw cell ? CellCycles(bench, cell) : RateCycles(bench);

    /// <summary>The doses of one cycle of a cell.</summary>
    public Doses PerCycle(Battery bench, CellLaw cell)
    {
        const double Celsius = Temperature.StandardCelsius;
        return new(
            cell.CalendarPerHour(0.5, Celsius) * (HoursPerCycle ?? MovingHours(bench)),
            cell.HalfCycle(Depth ?? 1, CRate ?? bench.Limits.ChargeCRate, Celsius)
                + cell.HalfCycle(Depth ?? 1, CRate ?? bench.Limits.DischargeCRate, Celsius));
    }

    private static double IdleLossPerHour(Battery bench, double loss)
    {
        double half = Math.Clamp(0.5, bench.Limits.MinStateOfCharge, bench.Limits.MaxStateOfCharge);
        return bench.LossPerHour(new(loss, half, half, 1), Doses.One);
    }

    private double CellCycles(Battery bench, CellLaw cell)
    {
        Doses each = PerCycle(bench, cell);
        return Math.Exp(Bisection.LastTrue(-60, 60, log => cell.Losses(Math.Exp(log) * each).Sum <= bench.EndOfLife));
    }

    /// <summary>A cycle that the window or the circuit cuts short counts as that share of one.</summary>
    private double RateCycles(Battery bench)
    {
        BatteryLimits limits = bench.Limits;
        limits = limits with { ChargeCRate = CRate ?? limits.ChargeCRate, DischargeCRate = CRate ?? limits.DischargeCRate };
        double depth = Depth ?? 1, restHours = (HoursPerCycle - MovingHours(bench)) ?? 0;
        if (depth < limits.Window)
        {
            double low = Math.Clamp(0.5 - (depth / 2), limits.MinStateOfCharge, limits.MaxStateOfCharge - depth);
            limits = limits with { MinStateOfCharge = low, MaxStateOfCharge = low + depth };
        }

        return LifeIntegral.Of(0, bench.EndOfLife, loss =>
        {
            var cycle = FullCycle.Of(bench, limits, loss, Doses.One);
            double share = cycle.Depth / depth, rest = restHours > 0 ? share * restHours * IdleLossPerHour(bench, loss) : 0;
            return share > 0 ? share / (cycle.CapacityLost + rest) : 0;
        });
    }
}
