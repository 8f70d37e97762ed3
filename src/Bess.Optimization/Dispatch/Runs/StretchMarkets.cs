namespace Bess.Optimization;

/// <summary>Cuts the markets of stretches from a timeline, for a battery of some age.</summary>
internal sealed class StretchMarkets(Timeline timeline, Plant plant)
{
    /// <summary>Without a bid step of the user's, the rating has this many.</summary>
    private const int UsualBidSteps = 10;

    /// <summary>If set, the rating has at most this many bid steps: enough for a search.</summary>
    public int? MostBidSteps { get; init; }

    /// <summary>Energy alone.</summary>
    public Market Energy(int first, int end) => new(timeline.Prices(first, end));

    /// <summary>A site, with the connection's limit as its cap.</summary>
    public SiteSteps Site(Meter meter, int first, int end, BatteryTable table)
    {
        double[] caps = new double[end - first];
        caps.AsSpan().Fill(meter.MaxImport);
        var power = PowerRange.Of(table);

        // It must outweigh any reason not to charge ahead, and no more: interpolation smears a steep cost over the levels.
        double dearestWear = 0;
        foreach (double wear in table.Wear)
        {
            dearestWear = wear > dearestWear ? wear : dearestWear;
        }

        (double buy, double sell) = meter.Prices(timeline.LargestPrice);
        double penalty =
            1 + (4 * (Math.Abs(buy) + Math.Abs(sell) + (dearestWear / (meter.PerKilowatt * Math.Max(power.Discharge, 1e-9)))));
        return new(meter, timeline.IndexOf(first), caps, power, penalty);
    }

    /// <summary>The blocks of a market, and the offers that the battery can deliver until it has some age.</summary>
    public ReserveSteps Reserves(
        ReserveCurve curve, Market market, int first, BatteryTable table, double oldest, Activation activation, WearPrices prices)
    {
        List<int> starts = [0];
        List<double> rates = [];
        for (int from = 0; from < market.Steps; from = starts[^1])
        {
            (int block, _, int end) = timeline.BlockAt(curve, first + from);
            starts.Add(Math.Min(end - first, market.Steps));
            for (int index = 0; index < curve.Products.Length; index++)
            {
                ReserveProduct product = curve.Products[index];
                double price = curve.Price(block, index) * timeline.ReserveScale(first + from), rate = 0;
                foreach (double energyPrice in market.Prices.AsSpan(from..starts[^1]))
                {
                    rate += activation.Earnings(product, price, energyPrice, plant.Tariff)
                        - (product.Activation * activation.WearCost(index, prices));
                }

                // A block that runs past the end cannot be delivered, and one that pays nothing is not worth its risk.
                rates.Add(end - first <= market.Steps && price > 0 ? rate * timeline.Hours : double.NaN);
            }
        }

        double fade = (1 - oldest) / (1 - table.CapacityLoss), limit = plant.Tariff.MaxKilowatts;
        var power = PowerRange.Of(table);
        (double Charge, double Discharge) rating = (Rating(power.Charge), Rating(power.Discharge));
        double least = Math.Min(rating.Charge, rating.Discharge);
        double bidStep = plant.Scenario.Reserves.BidStepKilowatts ?? (least / UsualBidSteps);
        bidStep = Math.Max(bidStep, least / MostBidSteps ?? 0);
        ReserveOffer[] offers = ReserveOffers.Of(curve.Products, bidStep, rating, table, plant.Battery.Limits, fade);
        return new(curve.Products, offers, [.. starts], [.. rates], table.Grid);

        // A battery that ages by less than rounding keeps its round rating.
        double Rating(double kilowatts) => Math.Min(limit, kilowatts * (fade > 1 - 1e-6 ? 1 : fade));
    }
}
