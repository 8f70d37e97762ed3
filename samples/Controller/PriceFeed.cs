using System.Runtime.CompilerServices;
using Bess.Optimization;

namespace Controller;

/// <summary>Stands in for a market's feed, with invented hourly prices: two peaks a day, noise, rare spikes and a gap.</summary>
internal static class PriceFeed
{
    private const int HistoryDays = 60;

    public static TimeZoneInfo Zone { get; } = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    private static DateTimeOffset Start => new(2026, 1, 1, 0, 0, 0, TimeSpan.FromHours(1));

    /// <summary>What the market had published when the service first ran.</summary>
    public static PriceSeries History() =>
        new(Start, TimeSpan.FromHours(1), [.. Enumerable.Range(0, HistoryDays * 24).Select(PriceOf)], Zone);

    /// <summary>A day of prices from some time on. A real feed would wait for each.</summary>
    public static async IAsyncEnumerable<(DateTimeOffset Time, double Price)> From(
        DateTimeOffset first, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        foreach (int hour in Enumerable.Range((int)(first - Start).TotalHours, 24))
        {
            await Task.Delay(20, cancellationToken);
            yield return (TimeZoneInfo.ConvertTime(Start.AddHours(hour), Zone), PriceOf(hour));
        }
    }

    private static double PriceOf(int hour)
    {
        double luck = Math.Abs(43_758.5 * Math.Sin(hour)) % 1;
        double usual = 80 + (45 * Math.Cos((hour - 7) * Math.PI / 6));
        return hour % 240 == 11 ? double.NaN : Math.Round(usual + (luck > 0.98 ? 300 : 30 * luck), 2);
    }
}
