using System.Collections.Immutable;

namespace Bess.Optimization;

/// <summary>A site's load or solar output in equal intervals that follow one another. A gap stays a gap: it is NaN.</summary>
public sealed class PowerSeries
{
    /// <summary>A petawatt: far beyond any site, and far below where sums overflow.</summary>
    private const double MaxKilowatts = 1e12;

    /// <summary>Creates a series from a copy of its powers.</summary>
    /// <param name="start">When the first interval starts.</param>
    /// <param name="step">The length of each interval: a whole number of minutes that divides a day.</param>
    /// <param name="kilowatts">The mean power of each interval; NaN where there is none.</param>
    /// <param name="zone">
    /// The site's time zone, which sets the time of day. Without one, the offset of <paramref name="start"/>.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The step does not divide a day, a power is infinite, or there is no power.
    /// </exception>
    public PowerSeries(DateTimeOffset start, TimeSpan step, ReadOnlySpan<double> kilowatts, TimeZoneInfo? zone = null)
    {
        Intervals.Check("power", start, step, kilowatts.Length);
        Start = start.ToUniversalTime();
        Step = step;
        Zone = zone ?? MarketTime.FixedZone(start.Offset);
        Kilowatts = [.. kilowatts];
        for (int i = 0; i < Kilowatts.Length; i++)
        {
            MissingCount += double.IsNaN(Kilowatts[i]) ? 1 : 0;
            if (Math.Abs(Kilowatts[i]) > MaxKilowatts)
            {
                throw InputErrors.Error(
                    $"The power at {TimeAt(i):yyyy-MM-dd HH:mm zzz} is {Kilowatts[i]} kW; give a site's, or NaN for a gap.");
            }
        }

        if (MissingCount == Kilowatts.Length)
        {
            throw new InvalidInputException("The power series holds no power; give at least one.");
        }
    }

    /// <summary>When the first interval starts, in UTC.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The length of each interval.</summary>
    public TimeSpan Step { get; }

    /// <summary>The mean power of each interval; NaN where there is none.</summary>
    public ImmutableArray<double> Kilowatts { get; }

    /// <summary>How many intervals have no power.</summary>
    public int MissingCount { get; }

    /// <summary>The site's time zone, which sets dates and the time of day.</summary>
    public TimeZoneInfo Zone { get; }

    /// <summary>When an interval starts, in the site's local time.</summary>
    /// <param name="index">The interval; one past the last gives the end of the series.</param>
    /// <returns>The instant, with the zone's offset at that time.</returns>
    public DateTimeOffset TimeAt(int index) => TimeZoneInfo.ConvertTime(Start.AddTicks(Step.Ticks * index), Zone);
}
