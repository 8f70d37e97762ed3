namespace Bess.Optimization;

/// <summary>The <c>Reserves</c> section of a scenario. A product is sold if there is a series of its prices.</summary>
public sealed class ReserveOptions
{
    /// <summary>Bids are multiples of this; a tenth of the battery's rating at its age by default.</summary>
    public double? BidStepKilowatts { get; set; }

    /// <summary>
    /// By name, the terms of your own products, and changes to those of <c>fcr</c>, <c>afrrUp</c> and <c>afrrDown</c>.
    /// </summary>
    public IDictionary<string, ReserveProductOptions> Products { get; } =
        new OrderedDictionary<string, ReserveProductOptions>(StringComparer.OrdinalIgnoreCase);

    internal void Check(InputErrors errors)
    {
        errors.Positive("Reserves:BidStepKilowatts", BidStepKilowatts);
        foreach ((string name, ReserveProductOptions product) in Products)
        {
            string key = $"Reserves:Products:{name}";
            errors.Between($"{key}:HoldMinutes", product.HoldMinutes, 0, MarketTime.MinutesPerDay);
            errors.Between($"{key}:PowerMargin", product.PowerMargin, 1, 10);
            errors.Share($"{key}:Activation", product.Activation);
            if (product.Direction is { } direction && !Enum.IsDefined(direction))
            {
                errors.Add($"{key}:Direction is {direction}; it must be Up, Down or Both.");
            }
        }
    }
}

/// <summary>The terms of one reserve product. What is not set is as for the built-in product of its name.</summary>
public sealed class ReserveProductOptions
{
    /// <summary>Which way the power must be deliverable. Your own product must set it.</summary>
    public ReserveDirection? Direction { get; set; }

    /// <summary>For how long the store must be able to deliver or take in the power sold. Your own product must set it.</summary>
    public double? HoldMinutes { get; set; }

    /// <summary>The power set aside for each kilowatt sold; 1 for your own product.</summary>
    public double? PowerMargin { get; set; }

    /// <summary>The mean absolute power that is called, over the power sold; 0 for your own product.</summary>
    public double? Activation { get; set; }
}

/// <summary>Which way a reserve moves power.</summary>
public enum ReserveDirection
{
    /// <summary>To the grid: the battery must be able to discharge.</summary>
    Up,

    /// <summary>From the grid: the battery must be able to charge.</summary>
    Down,

    /// <summary>Either way.</summary>
    Both,
}
