using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The least charge from which a site's import can still be held under its caps: found backwards, by discharging no more than is
/// needed and charging whenever there is room. It asks the battery's models, and so does not depend on the grid of levels.
/// </summary>
/// <param name="battery">The models.</param>
/// <param name="market">The steps, with their site.</param>
/// <param name="site">That site.</param>
/// <param name="capacityLoss">The battery's age.</param>
internal sealed class ImportFloors(Battery battery, Market market, SiteSteps site, double capacityLoss)
{
    private const double Rounding = 1e-9;

    private readonly BatteryLimits limits = battery.Limits;
    private readonly double hours = site.Meter.PerKilowatt * 1000;

    /// <summary>The least state of charge after some of the market's steps, which the caps must leave room to reach.</summary>
    public Dictionary<int, double>? Required { get; init; }

    /// <summary>The least level after each step. Where the caps cannot be held, it is the top.</summary>
    public double[] Levels(ChargeGrid grid)
    {
        double[] floors = new double[market.Steps];
        double floor = limits.MinStateOfCharge;
        for (int step = market.Steps - 1; step >= 0; step--)
        {
            floor = AtLeastRequired(step, floor);
            floors[step] = floor > limits.MinStateOfCharge ? grid.LevelOf(floor) : 0;
            floor = Math.Min(Before(step, floor, site.Caps[step]), limits.MaxStateOfCharge);
        }

        return floors;
    }

    /// <summary>The lowest cap, of at least some, that can be held through the first steps from a state of charge.</summary>
    public double LeastCap(int steps, double stateOfCharge, double atLeast)
    {
        double unaided = atLeast;
        for (int step = 0; step < steps; step++)
        {
            unaided = Math.Max(unaided, site.Meter.NetLoad(site.IndexOf(step)) + site.Power.Idle);
        }

        double yes = unaided + (Required is null ? 0 : 2 * site.Power.Charge);
        double no = Math.Max(atLeast, unaided - site.Power.Idle - site.Power.Discharge);
        if (Holds(steps, stateOfCharge, no))
        {
            return no;
        }

        while (yes - no > 1e-5 * site.Power.Discharge + (1e-12 * yes))
        {
            double middle = (yes + no) / 2;
            (yes, no) = Holds(steps, stateOfCharge, middle) ? (middle, no) : (yes, middle);
        }

        return yes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Holds(int steps, double stateOfCharge, double cap)
    {
        double floor = limits.MinStateOfCharge;
        for (int step = (Required is null ? steps : market.Steps) - 1; step >= 0 && floor <= limits.MaxStateOfCharge; step--)
        {
            floor = Before(step, AtLeastRequired(step, floor), step < steps ? cap : site.Meter.MaxImport);
        }

        return floor <= Math.Clamp(stateOfCharge, limits.MinStateOfCharge, limits.MaxStateOfCharge) + Rounding;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AtLeastRequired(int step, double floor) =>
        Required is null ? floor : Math.Max(floor, Math.Min(limits.MaxStateOfCharge, Required.GetValueOrDefault(step)));

    /// <summary>The least state of charge before a step, given that after it; infinite if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Before(int step, double after, double cap)
    {
        int index = site.IndexOf(step);
        double room = cap - site.Meter.NetLoad(index);
        bool isClosed = double.IsNaN(market.Prices[step]);
        if (room < site.Power.Idle - (Rounding * Math.Abs(cap)))
        {
            return isClosed ? double.PositiveInfinity : BeforeDischarging(after, room);
        }

        return isClosed || after <= limits.MinStateOfCharge
            ? after
            : BeforeCharging(after, Math.Min(Math.Min(room, site.MostFromSolar(index)), limits.GridKilowatts));
    }

    private double BeforeCharging(double after, double kilowatts)
    {
        double from = Math.Max(limits.MinStateOfCharge, after - (limits.ChargeCRate * hours));
        double share = battery.ShareAt(new(capacityLoss, from, after, hours), kilowatts, keepsEnd: true);
        return share == 1 ? from : after - (share * (after - from));
    }

    private double BeforeDischarging(double after, double kilowatts)
    {
        double from = Math.Min(limits.MaxStateOfCharge, after + (limits.DischargeCRate * hours));
        double share = from > after && -kilowatts <= limits.GridKilowatts
            ? battery.ShareAt(new(capacityLoss, from, after, hours), kilowatts, keepsEnd: true)
            : 1;
        return share == 1 ? double.PositiveInfinity : after + (share * (from - after) * (1 + 1e-7));
    }
}
