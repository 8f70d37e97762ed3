namespace Bess.Optimization;

/// <summary>What a plan assumes. By default the prices are certain, and the policy prices wear and the energy left.</summary>
public sealed class PlanOptions
{
    /// <summary>
    /// How far real prices stray from the given ones: the mean size, per MWh, of the Laplace noise that the deviation gains
    /// in an hour. With 0 the prices are certain. Only <see cref="Policy.Plan"/> takes a deviation.
    /// </summary>
    public double DeviationScale { get; init; }

    /// <summary>The share of a deviation that is left after an hour: from 0 to 0.999.</summary>
    public double DeviationPersistence { get; init; } = 0.9;

    /// <summary>The price of wear, θ, in money per unit of capacity loss. If not set, the policy's.</summary>
    public double? ValuePerCapacityLoss { get; init; }

    /// <summary>
    /// For a <see cref="Planner"/>: a flat cost for each MWh delivered, as an appraisal gives it, in place of θ.
    /// </summary>
    public double? WearCostPerMegawattHour { get; init; }

    /// <summary>For a <see cref="Planner"/>: what a day full costs over a day empty, as an appraisal gives it.</summary>
    public double HoldingCostPerDay { get; init; }

    /// <summary>
    /// What a MWh that is still stored at the end is worth. If not set, what the policy expects of it, given the last
    /// price; without a policy, nothing.
    /// </summary>
    public double? FinalValuePerMegawattHour { get; init; }

    /// <summary>
    /// For a measured cell, the part of the capacity loss that calendar wear has caused. If not set, what a solve expects.
    /// </summary>
    public double? CalendarLoss { get; init; }

    /// <summary>The least state of charge at some times. One that cannot be reached is an error that says what can.</summary>
    public IReadOnlyList<ChargeRequirement> Required
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    internal void Check(InputErrors errors, double capacityLoss)
    {
        errors.Between("The scale of the deviation", DeviationScale, 0, 1e9);
        errors.Between("The persistence of the deviation", DeviationPersistence, 0, 0.999);
        errors.Between("The value per capacity loss", ValuePerCapacityLoss, 0, Ceilings.ValuePerCapacityLoss);
        errors.Between("The wear cost per MWh", WearCostPerMegawattHour, 0, Ceilings.Price);
        errors.Between("The holding cost per day", HoldingCostPerDay, -Ceilings.Price, Ceilings.Price);
        errors.Between("The final value per MWh", FinalValuePerMegawattHour, -Ceilings.Price, Ceilings.Price);
        errors.Between("The calendar loss", CalendarLoss, 0, capacityLoss);
        foreach (ChargeRequirement requirement in Required)
        {
            errors.Share("A required state of charge", requirement.StateOfCharge);
        }

        if (WearCostPerMegawattHour is not null && ValuePerCapacityLoss is not null)
        {
            errors.Add($"A wear cost per MWh and a value per capacity loss both price wear. Leave one of them out.");
        }
    }

    /// <summary>The split of a capacity loss: the user's, or else the expected one, which is said where it matters.</summary>
    internal Doses Losses(double capacityLoss, bool hasSeparateDoses, Func<Doses> expected, Remarks remarks)
    {
        if (CalendarLoss is { } calendar)
        {
            if (hasSeparateDoses)
            {
                return new(calendar, capacityLoss - calendar);
            }

            remarks.Warn($"The calendar loss is not used: only a measured cell's wear depends on what caused its loss.");
        }

        Doses losses = expected();
        if (hasSeparateDoses && capacityLoss > 0)
        {
            remarks.Assume($"Of the capacity lost so far, {losses.Calendar:G3} is taken as calendar wear, as a solve expects.");
        }

        return losses;
    }
}

/// <summary>A state of charge that the battery must have at least, at an instant.</summary>
/// <param name="Time">Within the plan, or its end. Inside a step, it holds at both of the step's ends.</param>
/// <param name="StateOfCharge">From 0 to 1, as a share of the present capacity.</param>
public readonly record struct ChargeRequirement(DateTimeOffset Time, double StateOfCharge);
