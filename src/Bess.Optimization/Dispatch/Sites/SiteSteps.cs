using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// A site over the steps of one market: what the battery's energy is worth behind its meter, and what that allows.
/// </summary>
/// <param name="Meter">The site.</param>
/// <param name="FirstIndex">Where in the site's series the market starts. They repeat.</param>
/// <param name="Caps">The import to stay under in each step: the peak to be held, or the connection's limit.</param>
/// <param name="Power">What the battery can do.</param>
/// <param name="Penalty">What a MWh above the cap costs on top, in a sweep. It makes the plan charge in good time.</param>
internal sealed record SiteSteps(Meter Meter, int FirstIndex, double[] Caps, PowerRange Power, double Penalty)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int step) => (FirstIndex + step) % Meter.Load.Length;

    /// <summary>The most that the battery may draw if it charges from surplus solar alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MostFromSolar(int index) =>
        Meter.GridCharging ? double.PositiveInfinity : Math.Max(Power.Idle * (1 + 1e-12), -Meter.NetLoad(index));

    /// <summary>The limits that staying idle always keeps: of export, and of charging from the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MoveLimits Narrow(int step, MoveLimits limits)
    {
        int index = IndexOf(step);
        return limits with
        {
            Least = double.MaxNative(limits.Least, (-Meter.MaxExport - Meter.Load[index]) * Meter.PerKilowatt),
            Most = double.MinNative(limits.Most, MostFromSolar(index) * Meter.PerKilowatt),
        };
    }

    /// <summary>Those limits and the cap, which a sweep only prices but a choice keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MoveLimits NarrowToCap(int step, MoveLimits limits)
    {
        limits = Narrow(step, limits);
        return limits with { Most = Math.Min(limits.Most, (Caps[step] - Meter.NetLoad(IndexOf(step))) * Meter.PerKilowatt) };
    }

    /// <summary>
    /// The bill's slope in the battery's energy, with the best curtailment: a first price, and where it changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Price, int Count) Prices(int step, double price, Span<PriceBreak> breaks)
    {
        int index = IndexOf(step);
        double load = Meter.Load[index], net = Meter.NetLoad(index), cap = Caps[step];
        (double buy, double sell) = Meter.Prices(price);
        Slopes slopes = new(breaks, Power, Meter.PerKilowatt);
        if (buy < 0 && (sell <= 0 || Meter.Reading(index, price, 0, cap) > Math.Max(net, 0)))
        {
            // Importing pays, so all solar is curtailed until the import reaches the cap.
            slopes.From(double.NegativeInfinity, sell);
            slopes.From(-load, buy);
            slopes.From(Math.Min(cap - load, Meter.GridCharging ? double.PositiveInfinity : 0), 0);
        }
        else if (sell < 0)
        {
            // Exporting costs, so the surplus is curtailed.
            slopes.From(double.NegativeInfinity, sell);
            slopes.From(-load, 0);
            slopes.From(-net, buy);
        }
        else
        {
            slopes.From(double.NegativeInfinity, 0);
            slopes.From(-Meter.MaxExport - net, sell);
            slopes.From(-net, buy);
        }

        slopes.From(cap - net, buy + Penalty);
        return (slopes.First, slopes.Count);
    }

    /// <summary>What a sweep leaves out of the cost, as prices and breaks give each step's only up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Offset(double[] prices)
    {
        Span<PriceBreak> breaks = stackalloc PriceBreak[Market.MaxBreaks];
        double offset = 0;
        for (int step = 0; step < prices.Length; step++)
        {
            if (double.IsNaN(prices[step]))
            {
                continue;
            }

            double reading = Meter.Reading(IndexOf(step), prices[step], 0, Caps[step]);
            offset += Meter.Bill(prices[step], reading)
                + (Penalty * Meter.PerKilowatt * double.MaxNative(0, reading - Caps[step]));
            foreach (PriceBreak each in breaks[..Prices(step, prices[step], breaks).Count])
            {
                offset -= each.Rise * double.MaxNative(0, -each.Quantity);
            }
        }

        return offset;
    }

    /// <summary>
    /// Collects the pieces of a bill from the lowest power up, and keeps the breaks that the battery can reach.
    /// </summary>
    private ref struct Slopes(Span<PriceBreak> breaks, PowerRange power, double perKilowatt)
    {
        private readonly Span<PriceBreak> breaks = breaks;
        private double last;

        public double First { get; private set; }

        public int Count { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void From(double kilowatts, double price)
        {
            if (kilowatts <= -power.Discharge)
            {
                First = last = price;
            }
            else if (kilowatts < power.Charge && price != last)
            {
                breaks[Count++] = new(kilowatts * perKilowatt, price - last);
                last = price;
            }
        }
    }
}
