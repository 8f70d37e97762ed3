namespace Bess.Optimization;

/// <summary>What a plan assumes. By default the prices are certain, and the policy prices wear and the energy left.</summary>
public sealed class PlanOptions
{
    /// <summary>
    /// How far real prices stray from the given ones: the mean size, per MWh, of the Laplace noise that the deviation gains
    /// in an hour. With 0 the prices are certain.
    /// </summary>
    public double DeviationScale { get; init; }

    /// <summary>The share of a deviation that is left after an hour: from 0 to 0.999.</summary>
    public double DeviationPersistence { get; init; } = 0.9;

    /// <summary>The price of wear, θ, in money per unit of capacity loss. If not set, the policy's.</summary>
    public double? ValuePerCapacityLoss { get; init; }

    /// <summary>
    /// What a MWh that is still stored at the end is worth. If not set, what the policy expects of it, given the last
    /// price.
    /// </summary>
    public double? FinalValuePerMegawattHour { get; init; }

    internal void Check(InputErrors errors)
    {
        errors.Between("The scale of the deviation", DeviationScale, 0, 1e9);
        errors.Between("The persistence of the deviation", DeviationPersistence, 0, 0.999);
        errors.Between("The value per capacity loss", ValuePerCapacityLoss, 0, Ceilings.ValuePerCapacityLoss);
        errors.Between("The final value per MWh", FinalValuePerMegawattHour, -Ceilings.Price, Ceilings.Price);
    }
}
