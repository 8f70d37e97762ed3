namespace Bess.Optimization;

/// <summary>The <c>Economics</c> section of a scenario. Money is in the currency of the prices.</summary>
public sealed class EconomicsOptions
{
    /// <summary>Money a year later is worth 1 / (1 + this): 0.08 for 8 %. It changes the policy, not only the sum.</summary>
    public double DiscountRatePerYear { get; set; }

    /// <summary>What it costs to keep the battery for a year, used or not.</summary>
    public double FixedCostPerYear { get; set; }

    /// <summary>Paid on top of the price for energy drawn from the grid.</summary>
    public double BuyFeePerMegawattHour { get; set; }

    /// <summary>Taken off the price for energy delivered to the grid.</summary>
    public double SellFeePerMegawattHour { get; set; }

    /// <summary>Received when the battery is retired, at any age; negative for a cost of disposal.</summary>
    public double SalvageValue { get; set; }

    /// <summary>The discount rate, compounded continuously.</summary>
    internal double ForceOfInterest => Math.Log(1 + DiscountRatePerYear);

    internal void Check(InputErrors errors)
    {
        const double Most = Ceilings.Price;
        errors.Share("Economics:DiscountRatePerYear", DiscountRatePerYear);
        errors.Between("Economics:FixedCostPerYear", FixedCostPerYear, 0, Most);
        errors.Between("Economics:BuyFeePerMegawattHour", BuyFeePerMegawattHour, -Most, Most);
        errors.Between("Economics:SellFeePerMegawattHour", SellFeePerMegawattHour, -Most, Most);
        errors.Between("Economics:SalvageValue", SalvageValue, -Most, Most);
    }
}
