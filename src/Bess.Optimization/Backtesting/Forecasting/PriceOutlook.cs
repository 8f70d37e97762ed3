namespace Bess.Optimization;

/// <summary>
/// What a strategy expects of the coming prices. It blends two forecasters: a tame one with a short memory, which finds the
/// likeliest shape, and a nearly linear one with a long memory, which gives spikes their weight. With a published forecast, they
/// predict the traded price's difference from it, and a third continues the published one beyond its end.
/// </summary>
internal sealed class PriceOutlook
{
    private const int HistoryDays = 730;
    private const double TameBend = 1.5;
    private const double TameDays = 10;
    private const double LinearBend = 20;
    private const double LinearDays = 30;
    private const double LinearShare = 0.3;

    private readonly KnownPrices known;
    private readonly int first;
    private readonly Forecaster? published;
    private readonly Forecaster tame;
    private readonly Forecaster linear;
    private double[] path = [];

    public PriceOutlook(KnownPrices known, bool hasForecast)
    {
        (this.known, first) = (known, known.StartOfLast(HistoryDays));
        WeekClock clock = new(known, first);
        published = hasForecast ? new(clock, null, TameBend, TameDays) : null;
        (tame, linear) = (new(clock, published, TameBend, TameDays), new(clock, published, LinearBend, LinearDays));
    }

    /// <summary>How many prices it has learnt from.</summary>
    public int PricesSeen => tame.Seen;

    /// <summary>Takes in what has become known.</summary>
    public void Learn(CancellationToken cancellationToken)
    {
        while (published is not null && first + published.Count < known.Forecast.Length)
        {
            cancellationToken.ThrowIfCancellationRequested();
            published.Add(known.Forecast[first + published.Count]);
        }

        foreach (double price in known.Prices[(first + tame.Count)..])
        {
            cancellationToken.ThrowIfCancellationRequested();
            tame.Add(price);
            linear.Add(price);
        }
    }

    /// <summary>
    /// The prices from the present step up to another: the known ones, then the expected. They hold until the next call.
    /// </summary>
    public ReadOnlySpan<double> Until(int end)
    {
        published?.Extend(end - first + Math.Max(1, known.StepsPerDay / 24));
        tame.Extend(end - first);
        linear.Extend(end - first);
        path = path.Length < end - known.Now ? new double[end - known.Now] : path;
        ReadOnlySpan<double> prices = known.Prices;
        for (int step = known.Now; step < end; step++)
        {
            path[step - known.Now] = step < prices.Length
                ? prices[step]
                : double.Lerp(tame.Path[step - first].Price, linear.Path[step - first].Price, LinearShare);
        }

        return path.AsSpan(0, end - known.Now);
    }
}
