namespace Bess.Optimization;

/// <summary>
/// The peak to hold in one period of a demand charge: where a lower one would cost the trading more than it saves.
/// </summary>
internal static class PeakSearch
{
    /// <summary>The peak is found to this share of the battery's power.</summary>
    private const double Resolution = 0.005;

    /// <param name="dispatcher">The battery, with its wear in money.</param>
    /// <param name="market">The period's steps.</param>
    /// <param name="site">Their site, whose caps are overwritten.</param>
    /// <param name="least">The lowest peak that can be held.</param>
    /// <param name="level">Where the battery starts.</param>
    /// <param name="chargePerKilowatt">For the whole period.</param>
    public static double Best(
        Dispatcher dispatcher, Market market, SiteSteps site, double least, int level, double chargePerKilowatt)
    {
        double step = Resolution * Math.Min(site.Power.Discharge, dispatcher.Tariff.MaxKilowatts), unaided = 0, load = 0;
        for (int index = 0; index < market.Steps; index++)
        {
            unaided = Math.Max(unaided, site.Meter.NetLoad(site.IndexOf(index)) + site.Power.Idle);
            load = Math.Max(load, site.Meter.Load[site.IndexOf(index)]);
        }

        double most = Math.Min(site.Meter.MaxImport, load + Math.Min(site.Power.Charge, dispatcher.Tariff.MaxKilowatts));
        if (!(step > 0) || least + step >= most)
        {
            return Math.Min(least, site.Meter.MaxImport);
        }

        // A usual charge is so high that the lowest peak is the best, which two sweeps show.
        (double Peak, double Cost) best = (least, Cost(least));
        if (Cost(least + step) >= best.Cost)
        {
            return least;
        }

        (double Peak, double Cost) found = GoldenSection.Least(Cost, least, most, step);
        best = found.Cost < best.Cost ? found : best;
        return unaided >= least && unaided <= most && Cost(unaided) <= best.Cost ? unaided : best.Peak;

        double Cost(double peak)
        {
            site.Caps.AsSpan().Fill(peak);
            double[] values = new double[dispatcher.States];
            dispatcher.Sweep(market, 1, values);
            return values[level] + site.Offset(market.Prices) + (chargePerKilowatt * peak);
        }
    }
}
