using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>
/// What a strategy expects of the coming prices, and how far off that may be. With a published forecast, it predicts the
/// traded price's difference from that, and the published forecast itself beyond its end.
/// </summary>
internal sealed class PriceOutlook
{
    /// <summary>Older prices have no weight left.</summary>
    private const int HistoryDays = 730;

    private const double DeviationDays = 56;
    private const double DeviationPoints = 11;

    private readonly KnownPrices known;
    private readonly int first;
    private readonly Forecaster traded;
    private readonly Forecaster? published;
    private double[] path = [];

    public PriceOutlook(KnownPrices known, bool hasForecast)
    {
        (this.known, first) = (known, known.StartOfLast(HistoryDays));
        WeekClock clock = new(known, first);
        published = hasForecast ? new(clock, null) : null;
        traded = new(clock, published);
    }

    /// <summary>How many prices it has learnt from.</summary>
    public int PricesSeen => traded.Seen;

    /// <summary>Takes in what has become known.</summary>
    public void Learn()
    {
        while (published is not null && first + published.Count < known.Forecast.Length)
        {
            published.Add(known.Forecast[first + published.Count]);
        }

        while (first + traded.Count < known.Prices.Length)
        {
            traded.Add(known.Prices[first + traded.Count]);
        }
    }

    /// <summary>The prices of so many steps from the present one: the known ones, then the expected. It holds until the next call.</summary>
    public ReadOnlySpan<double> Forecast(int steps)
    {
        path = path.Length < steps ? new double[steps] : path;
        int now = known.Now - first;
        published?.Extend(now + steps + Forecaster.StepsOfGuideAhead(known.StepsPerDay));
        traded.Extend(now + steps);
        for (int step = 0; step < steps; step++)
        {
            path[step] = known.Now + step < known.Prices.Length ? known.Prices[known.Now + step] : traded[now + step];
        }

        return path.AsSpan(0, steps);
    }

    /// <summary>The empirical model of the recent deviations, with a mean of 0; <see langword="null"/> if they allow no fit.</summary>
    public PriceChain? FitDeviation()
    {
        int start = Math.Max(first, known.StartOfLast((int)DeviationDays));
        double[] deviations = known.Prices[start..].ToArray();
        for (int step = 0; step < deviations.Length; step++)
        {
            deviations[step] -= traded.Usual(start - first + step);
        }

        try
        {
            PriceOptions settings = new() { Model = PriceModelKind.Empirical, Points = (int)DeviationPoints };
            PriceOptions fitted = PriceFit.Estimate(known.Series(start, deviations), known.Step, settings).Options;
            fitted.Mean = [0];
            return PriceModel.Create(fitted).CreateChain(known.Step);
        }
        catch (InvalidInputException)
        {
            // Prices that are too few, have no noise or only drift: until the next fit, the forecast is taken as certain.
            return null;
        }
    }
}
