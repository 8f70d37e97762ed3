namespace Bess.Optimization.Pricing;

/// <summary>The time after which the mean price repeats.</summary>
public enum PricePeriod
{
    /// <summary>A day, from local midnight.</summary>
    Day,

    /// <summary>A week, from the start of Monday.</summary>
    Week,
}
