namespace Bess.Optimization;

/// <summary>The grid contract: fees per MWh, and the most power either way.</summary>
internal readonly record struct Tariff(double BuyFee, double SellFee, double MaxKilowatts)
{
    public double Fees(double megawattHours) => megawattHours * (megawattHours > 0 ? BuyFee : -SellFee);

    /// <summary>What drawing some energy earns: negative unless it is delivered or the price is negative.</summary>
    public double Revenue(double price, double megawattHours) => 0 - (price * megawattHours) - Fees(megawattHours);
}
