namespace Bess.Optimization;

/// <summary>
/// A charge from the bottom of the window to its top and the discharge back, as fast as the limits allow, at one health.
/// </summary>
/// <param name="Depth">The change of the state of charge each way.</param>
/// <param name="KilowattHoursDrawn">From the grid.</param>
/// <param name="KilowattHoursDelivered">To the grid.</param>
/// <param name="CapacityLost">All wear: the doses, weighted.</param>
/// <param name="CyclingLoss">The wear beyond that of idling for as long.</param>
internal readonly record struct FullCycle(
    double Depth, double KilowattHoursDrawn, double KilowattHoursDelivered, double CapacityLost, double CyclingLoss)
{
    public const int Parts = 20;

    public static FullCycle Of(Battery battery, double capacityLoss, Doses weights) =>
        Of(battery, battery.Limits, capacityLoss, weights);

    /// <summary>The cycle of a test, which has its own window and rates.</summary>
    public static FullCycle Of(Battery battery, BatteryLimits limits, double capacityLoss, Doses weights)
    {
        // Only the circuit can be asked about a new battery.
        double wornTo = Math.Max(capacityLoss, 1e-12);
        FullCycle cycle = default;
        for (int part = 0; part < Parts; part++)
        {
            double low = limits.MinStateOfCharge + (limits.Window * part / Parts), high = low + (limits.Window / Parts);
            if (Fastest(battery, capacityLoss, low, high, limits.ChargeCRate) is { } up
                && Fastest(battery, capacityLoss, high, low, limits.DischargeCRate) is { } down)
            {
                double lost = Wear(up) + Wear(down);
                double idle = Wear(up with { NextStateOfCharge = low }) + Wear(down with { NextStateOfCharge = high });
                cycle = new(
                    cycle.Depth + (high - low),
                    cycle.KilowattHoursDrawn + (battery.GridKilowatts(up) * up.Hours),
                    cycle.KilowattHoursDelivered - (battery.GridKilowatts(down) * down.Hours),
                    cycle.CapacityLost + lost,
                    cycle.CyclingLoss + lost - idle);
            }
        }

        return cycle;

        double Wear(BatteryMove move) => battery.LossPerHour(move with { CapacityLoss = wornTo }, weights) * move.Hours;
    }

    /// <summary>
    /// A part at the greatest feasible rate, or <see langword="null"/> if that is under a thousandth of the limit.
    /// </summary>
    private static BatteryMove? Fastest(Battery battery, double capacityLoss, double from, double to, double cRate)
    {
        if (battery.IsFeasible(At(cRate)))
        {
            return At(cRate);
        }

        return battery.IsFeasible(At(cRate / 1000))
            ? At(Bisection.LastTrue(cRate / 1000, cRate, rate => battery.IsFeasible(At(rate))))
            : null;

        BatteryMove At(double rate) => new(capacityLoss, from, to, Math.Abs(to - from) / rate);
    }
}
