using System.Runtime.InteropServices;

namespace Bess.Optimization;

/// <summary>
/// What is known of the prices at the present step of a backtest. The backtest copies each price in when it becomes known, so
/// the future is not there to be read. Indices count steps from the start of the history; a gap is NaN.
/// </summary>
public sealed class KnownPrices
{
    private readonly DateTimeOffset start;
    private readonly List<double> prices = [];
    private readonly List<double> forecast = [];

    internal KnownPrices(DateTimeOffset start, TimeSpan step, TimeZoneInfo zone)
    {
        this.start = start;
        Step = step;
        Zone = zone;
    }

    /// <summary>The length of each step: the scenario's, to which the prices are resampled.</summary>
    public TimeSpan Step { get; }

    /// <summary>The market's time zone.</summary>
    public TimeZoneInfo Zone { get; }

    /// <summary>The index of the present step; while a controller is being made, of the first that will be traded.</summary>
    public int Now { get; private set; }

    /// <summary>
    /// The traded prices per MWh: up to and including <see cref="Now"/>, or for <see cref="BacktestStrategy.DayAhead"/> to the
    /// end of the local day. While a controller is being made, only the history.
    /// </summary>
    public ReadOnlySpan<double> Prices => CollectionsMarshal.AsSpan(prices);

    /// <summary>
    /// For <see cref="BacktestStrategy.Forecast"/>, the forecast per MWh to the end of the local day; otherwise empty.
    /// </summary>
    public ReadOnlySpan<double> Forecast => CollectionsMarshal.AsSpan(forecast);

    internal int StepsPerDay => (int)(TimeSpan.TicksPerDay / Step.Ticks);

    /// <summary>When a step starts, in the market's local time.</summary>
    /// <param name="index">Any step, past or future.</param>
    /// <returns>The instant, with the zone's offset at that time.</returns>
    public DateTimeOffset TimeAt(int index) => TimeZoneInfo.ConvertTime(InstantAt(index), Zone);

    internal DateTimeOffset InstantAt(int index) => start.AddTicks(Step.Ticks * index);

    /// <summary>Moves to a step, given all that is known by then.</summary>
    internal void Advance(int now, ReadOnlySpan<double> knownPrices, ReadOnlySpan<double> knownForecast)
    {
        Now = now;
        prices.AddRange(knownPrices[prices.Count..]);
        forecast.AddRange(knownForecast[forecast.Count..]);
    }

    /// <summary>The first index of the last so many days of <see cref="Prices"/>.</summary>
    internal int StartOfLast(int days) => Math.Max(0, prices.Count - (days * StepsPerDay));
}
