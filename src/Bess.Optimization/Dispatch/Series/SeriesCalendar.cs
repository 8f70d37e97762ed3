namespace Bess.Optimization;

/// <summary>Which instant of another series stands for each instant of the prices.</summary>
internal sealed class SeriesCalendar
{
    /// <summary>A series that misses no more than this of the prices' dates, at either end, still covers them.</summary>
    private static readonly TimeSpan Edge = TimeSpan.FromDays(1);

    /// <summary>A series this long is a year of data.</summary>
    private static readonly TimeSpan Year = TimeSpan.FromDays(364);

    private readonly DateTime start;
    private readonly DateTime end;
    private readonly TimeZoneInfo? zone;
    private (DateTime Date, int Days) lastShift;

    /// <param name="prices">The steps to fill.</param>
    /// <param name="start">Where the other series starts.</param>
    /// <param name="end">Where it ends.</param>
    /// <param name="zone">Its clock, if it follows people's days and weeks; <see langword="null"/> if it follows the sun.</param>
    public SeriesCalendar(PriceSeries prices, DateTimeOffset start, DateTimeOffset end, TimeZoneInfo? zone)
    {
        this.start = start.UtcDateTime;
        this.end = end.UtcDateTime;
        this.zone = zone;
        DateTimeOffset last = prices.TimeAt(prices.Prices.Length);
        Overlaps = start < last && end > prices.Start;
        Covers = Overlaps && start <= prices.Start + Edge && end >= last - Edge;
        IsShifted = !Covers && end - start >= Year;
    }

    public bool Overlaps { get; }

    public bool Covers { get; }

    /// <summary>Whether a year of the series serves other years.</summary>
    public bool IsShifted { get; }

    /// <summary>How it was matched, to complete "the load is matched to the prices …".</summary>
    public string Method =>
        !IsShifted ? "by instant"
        : zone is null ? "by calendar date and UTC time, as it is of other dates"
        : "by local time on the nearest date with the same weekday, as it is of other dates";

    /// <summary>The instant of the series, in UTC, for one of the prices on their own clock.</summary>
    public DateTime Map(DateTimeOffset time)
    {
        if (!IsShifted)
        {
            return time.UtcDateTime;
        }

        DateTime clock = zone is null ? time.UtcDateTime : time.DateTime;
        if (lastShift.Date != clock.Date)
        {
            lastShift = (clock.Date, DaysTo(clock.Date));
        }

        // A day at the series' edge may be there only in part.
        DateTime mapped = InUtc(clock.AddDays(lastShift.Days));
        int stride = zone is null ? 1 : 7;
        return mapped < start ? InUtc(clock.AddDays(lastShift.Days + stride))
            : mapped >= end ? InUtc(clock.AddDays(lastShift.Days - stride))
            : mapped;
    }

    private DateTime InUtc(DateTime clock) =>
        zone is null ? clock : clock - zone.GetUtcOffset(DateTime.SpecifyKind(clock, DateTimeKind.Unspecified));

    /// <summary>To the same date in the nearest year that the series has; 29 February counts as the 28th.</summary>
    private int DaysTo(DateTime date)
    {
        DateTime noon = date.AddHours(12), same = noon;
        TimeSpan least = TimeSpan.MaxValue;
        for (int year = start.Year; year <= end.Year; year++)
        {
            DateTime candidate = noon.AddYears(year - noon.Year);
            TimeSpan outside = candidate < start ? start - candidate : candidate > end ? candidate - end : TimeSpan.Zero;
            if (outside < least || (outside == least && year <= noon.Year))
            {
                (same, least) = (candidate, outside);
            }
        }

        int days = (same - noon).Days;
        return zone is null ? days : 7 * (int)Math.Round(days / 7.0);
    }
}
