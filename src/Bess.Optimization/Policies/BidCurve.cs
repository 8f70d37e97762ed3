namespace Bess.Optimization;

/// <summary>One step of a <see cref="BidCurve"/>.</summary>
/// <param name="PricePerMegawattHour">
/// The lowest price at which this power holds. The first step also holds below its price.
/// </param>
/// <param name="GridKilowatts">Positive when charging.</param>
public readonly record struct Bid(double PricePerMegawattHour, double GridKilowatts);

/// <summary>The power to offer against the price, in ticks of 0.01. It never rises with the price.</summary>
/// <remarks>
/// A price also tells of the prices to come, so the best power need not fall as it rises: at deeply negative prices a nearly
/// full battery may discharge to make room. Going outwards from the middle of the price grid, the curve leaves out every step
/// that would turn back; the step below it holds on instead, and <see cref="IsOptimal"/> says whether there was one.
/// </remarks>
public sealed class BidCurve
{
    private const double TicksPerUnit = 100;

    /// <summary>How far beyond the chain's prices the curve is traced, in multiples of the largest.</summary>
    private const double Reach = 1000;

    internal BidCurve(ReadOnlySpan<double> chainPrices, double stateOfCharge, Func<double, Decision> decide)
    {
        List<(long Tick, Decision Decision)> optimum = Trace(chainPrices, decide);
        long anchor = (long)(chainPrices[chainPrices.Length / 2] * TicksPerUnit);
        List<(long Tick, Decision Decision)> steps = Monotone(optimum, optimum.FindLastIndex(step => step.Tick <= anchor));

        // The first step has no lowest price, so it is quoted at its highest.
        int second = optimum.IndexOf(steps[0]) + 1;
        steps[0] = (second < optimum.Count ? optimum[second].Tick - 1 : anchor, steps[0].Decision);
        IsOptimal = steps.Count == optimum.Count;
        Bids = [.. steps.Select(step => new Bid(step.Tick / TicksPerUnit, step.Decision.GridKilowatts))];

        int afterCharging = steps.FindLastIndex(step => step.Decision.NextStateOfCharge > stateOfCharge) + 1;

        // A discharge smaller than the inverter's fixed loss draws power, and pays only at negative prices.
        int discharging = steps.FindIndex(step =>
            step.Decision.NextStateOfCharge < stateOfCharge && step.Decision.GridKilowatts < 0);
        ChargeBelow = afterCharging > 0 && afterCharging < steps.Count ? Bids[afterCharging].PricePerMegawattHour : null;
        DischargeAbove = discharging > 0 ? (steps[discharging].Tick - 1) / TicksPerUnit : null;
    }

    /// <summary>The steps, by rising price.</summary>
    public IReadOnlyList<Bid> Bids { get; }

    /// <summary>
    /// The battery charges at any price below this; <see langword="null"/> if there is no such price, as when it is full.
    /// </summary>
    public double? ChargeBelow { get; }

    /// <summary>
    /// The battery discharges at any price above this; <see langword="null"/> if there is no such price, as when it is empty.
    /// </summary>
    public double? DischargeAbove { get; }

    /// <summary>
    /// Whether the curve is what <see cref="Policy.Decide"/> does at every tick, with no step left out to keep it monotone.
    /// </summary>
    public bool IsOptimal { get; }

    /// <summary>What the user should know about the state that the curve is for, such as that it is outside the window.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The power that the curve offers at a price.</summary>
    /// <param name="pricePerMegawattHour">The price.</param>
    /// <returns>Kilowatts, positive when charging.</returns>
    /// <exception cref="InvalidInputException">The price is not finite.</exception>
    public double GridKilowattsAt(double pricePerMegawattHour)
    {
        InputErrors.Check(errors => errors.Finite("The price", pricePerMegawattHour));
        return Bids.LastOrDefault(bid => bid.PricePerMegawattHour <= pricePerMegawattHour, Bids[0]).GridKilowatts;
    }

    /// <summary>
    /// Between two of the chain's prices each move's cost is linear, so a move that is best at both ends is best between.
    /// </summary>
    private static List<(long Tick, Decision Decision)> Trace(ReadOnlySpan<double> chainPrices, Func<double, Decision> decide)
    {
        double far = Math.Min(Ceilings.Price, Reach * Math.Max(100, Math.Max(-chainPrices[0], chainPrices[^1])));
        long at = (long)(-far * TicksPerUnit);
        List<(long Tick, Decision Decision)> steps = [(at, decide(at / TicksPerUnit))];
        foreach (double price in chainPrices)
        {
            TraceTo((long)Math.Floor(price * TicksPerUnit));
            TraceTo((long)Math.Ceiling(price * TicksPerUnit));
        }

        TraceTo((long)(far * TicksPerUnit));
        return steps;

        void TraceTo(long tick)
        {
            if (tick <= at)
            {
                return;
            }

            Decision there = decide(tick / TicksPerUnit);
            if (there != steps[^1].Decision && tick > at + 1)
            {
                TraceTo(at + ((tick - at) / 2));
                TraceTo(tick);
            }
            else if (there != steps[^1].Decision)
            {
                steps.Add((tick, there));
            }

            at = tick;
        }
    }

    private static List<(long Tick, Decision Decision)> Monotone(List<(long Tick, Decision Decision)> optimum, int anchor)
    {
        List<(long Tick, Decision Decision)> steps = [optimum[anchor]];
        for (int index = anchor - 1; index >= 0; index--)
        {
            if (optimum[index].Decision.GridKilowatts > steps[0].Decision.GridKilowatts)
            {
                steps.Insert(0, optimum[index]);
            }
        }

        foreach ((long Tick, Decision Decision) step in optimum.Skip(anchor + 1))
        {
            if (step.Decision.GridKilowatts < steps[^1].Decision.GridKilowatts)
            {
                steps.Add(step);
            }
        }

        return steps;
    }
}
