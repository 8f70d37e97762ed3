namespace Bess.Optimization;

/// <summary>
/// The best schedule over a horizon, from <see cref="Policy.Plan"/> or a <see cref="Planner"/>. It can be used from several
/// threads at once.
/// </summary>
public sealed class Plan
{
    private readonly PriceSeries prices;
    private readonly (int First, CostToGo Decisions)[] parts;

    internal Plan(
        PriceSeries prices, (int First, CostToGo Decisions)[] parts, ScheduleStep[] steps, double final, Remarks remarks)
    {
        this.prices = prices;
        this.parts = parts;
        Steps = Array.AsReadOnly(steps);
        FinalStateOfCharge = final;
        Assumptions = remarks.Assumptions.AsReadOnly();
        Warnings = remarks.Warnings.AsReadOnly();
        (Revenue, CapacityLost) = Schedule.Totals(steps);
        RevenueBySource = new Dictionary<string, double> { ["energy"] = Revenue };
    }

    /// <summary>What the steps earn after fees. The value of the energy at the start and the end is not in it.</summary>
    public double Revenue { get; }

    /// <inheritdoc cref="AppraisalYear.RevenueBySource"/>
    public IReadOnlyDictionary<string, double> RevenueBySource { get; internal init; }

    /// <summary>The share of the new capacity that the steps use up.</summary>
    public double CapacityLost { get; }

    /// <summary>What to do if the prices come true.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>The reserves to bid, by block and then product; none without reserve prices.</summary>
    public IReadOnlyList<ReserveBid> ReserveBids { get; internal init; } = [];

    /// <summary>The site's figures over the plan, if there is one.</summary>
    public SiteResult? Site { get; internal init; }

    /// <summary>The state of charge after the last step.</summary>
    public double FinalStateOfCharge { get; }

    /// <summary>What the plan takes for granted.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>What the user should know about this plan.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What to do at another price or state of charge than was planned. Reserves stay as they were sold.</summary>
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
                $"The plan runs from {prices.TimeAt(0):yyyy-MM-dd HH:mm zzz}",
                $"to {prices.TimeAt(Steps.Count):yyyy-MM-dd HH:mm zzz}; make a new one for {time:yyyy-MM-dd HH:mm zzz}.");
        }

        errors.ThrowIfAny();
        (int first, CostToGo decisions) = Array.FindLast(parts, part => part.First <= step);
        return decisions.Decide((int)step - first, pricePerMegawattHour, stateOfCharge, new(decisions.Table));
    }
}

/// <summary>What to offer of one reserve product for one block.</summary>
/// <param name="Product">Its name.</param>
/// <param name="Start">When the block starts, on the market's local clock.</param>
/// <param name="End">When it ends.</param>
/// <param name="Kilowatts">The power to offer; 0 for none.</param>
/// <param name="PricePerMegawattHour">The price that the plan counted on, per MW and hour.</param>
public readonly record struct ReserveBid(
    string Product, DateTimeOffset Start, DateTimeOffset End, double Kilowatts, double PricePerMegawattHour);
