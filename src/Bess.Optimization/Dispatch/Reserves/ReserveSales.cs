namespace Bess.Optimization;

/// <summary>The reserves that were sold in a stretch, and what their activation does to the battery.</summary>
/// <param name="Kilowatts">By step, the power sold of each product.</param>
/// <param name="Activation">The battery's side of being called.</param>
internal sealed record ReserveSales(double[][] Kilowatts, Activation Activation);

/// <summary>
/// What each kWh of activation does. It moves no net energy: half of it goes in and half out, in cycles of depth 0.1.
/// </summary>
/// <param name="LossShare">The energy that is lost, and bought at the step's price.</param>
/// <param name="Cycles">Nameplate energies taken out of store.</param>
/// <param name="Doses">By product, the cycling dose.</param>
internal sealed record Activation(double LossShare, double Cycles, double[] Doses)
{
    private const double Depth = 0.1;

    public static Activation Of(Plant plant, IReadOnlyList<ReserveProduct> products, double capacityLoss, double celsius)
    {
        Battery battery = plant.Battery;
        double energy = BatteryFigures.Energy(battery), efficiency = BatteryFigures.Efficiency(battery);
        double[] doses = new double[products.Count];
        for (int index = 0; index < doses.Length; index++)
        {
            double cRate = products[index].Activation * Math.Min(battery.Limits.ChargeCRate, battery.Limits.DischargeCRate);
            doses[index] = cRate > 0
                ? battery.Law.RippleDose(capacityLoss, Depth, cRate, celsius) / (energy * (1 - capacityLoss))
                : 0;
        }

        return new(Math.Max(0, (1 - efficiency) / (1 + efficiency)), 0.5 / energy, doses);
    }

    /// <summary>What a kWh of a product's activation costs in wear.</summary>
    public double WearCost(int product, WearPrices prices) =>
        (prices.PerDose.Cycling * Doses[product]) + (prices.PerCycle * Cycles) + (prices.PerMegawattHour / 2000);

    /// <summary>What a kilowatt sold earns in an hour: its fee, less the losses of its activation.</summary>
    public double Earnings(ReserveProduct product, double reservePrice, double energyPrice, Tariff tariff) =>
        (reservePrice - (double.IsNaN(energyPrice) ? 0 : product.Activation * LossShare * (energyPrice + tariff.BuyFee))) / 1000;
}
