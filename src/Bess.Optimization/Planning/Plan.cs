namespace Bess.Optimization;

/// <summary>
/// The best schedule over a horizon, from <see cref="Policy.Plan"/>. It can be used from several threads at once.
/// </summary>
public sealed class Plan
{
    private readonly PriceSeries prices;
    private readonly CostToGo costToGo;
    private readonly TableBlend health;

    internal Plan(
        PriceSeries prices,
        CostToGo costToGo,
        TableBlend health,
        ScheduleStep[] steps,
        double finalStateOfCharge,
        List<string> warnings)
    {
        (this.prices, this.costToGo, this.health) = (prices, costToGo, health);
        (Steps, FinalStateOfCharge, Warnings) = (Array.AsReadOnly(steps), finalStateOfCharge, warnings.AsReadOnly());
        (Revenue, CapacityLost) = Schedule.Totals(steps);
    }

    /// <summary>What the steps earn after fees. The value of the energy at the start and the end is not in it.</summary>
    public double Revenue { get; }

    /// <summary>The share of the new capacity that the steps use up.</summary>
    public double CapacityLost { get; }

    /// <summary>What to do if the prices come true.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>The state of charge after the last step.</summary>
    public double FinalStateOfCharge { get; }

    /// <summary>What the user should know about this plan.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What to do when the price or the state of charge is not the planned one.</summary>
    /// <param name="time">Any instant in a step of the horizon.</param>
    /// <param name="pricePerMegawattHour">
    /// The step's real price. If the plan has a deviation, later prices are expected to follow it.
    /// </param>
    /// <param name="stateOfCharge">From 0 to 1, as a share of the present capacity.</param>
    /// <returns>The power to hold for the whole step, and the state of charge after it.</returns>
    /// <exception cref="InvalidInputException">The time is outside the horizon, or a value is out of range.</exception>
    public Decision Decide(DateTimeOffset time, double pricePerMegawattHour, double stateOfCharge)
    {
        long step = (time - prices.Start).Ticks / prices.Step.Ticks;
        InputErrors errors = new();
        errors.Between("The price", pricePerMegawattHour, -Ceilings.Price, Ceilings.Price);
        errors.Share("The state of charge", stateOfCharge);
        if (time < prices.Start || step >= Steps.Count)
        {
            errors.Add(
                $"The plan runs from {prices.TimeAt(0):yyyy-MM-dd HH:mm zzz} to {prices.TimeAt(Steps.Count):yyyy-MM-dd HH:mm zzz}; make a new one for {time:yyyy-MM-dd HH:mm zzz}.");
        }

        errors.ThrowIfAny();
        return costToGo.Decide((int)step, pricePerMegawattHour, stateOfCharge, health);
    }
}
