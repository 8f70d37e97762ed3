using System.Globalization;

namespace Bess.Optimization;

/// <summary>Local time as a market keeps it.</summary>
internal static class MarketTime
{
    public const int MinutesPerDay = 24 * 60;

    /// <summary>A year of 365.25 days.</summary>
    public const double HoursPerYear = 8766;

    /// <summary>
    /// The phase of a clock time in a period of so many steps. The calendar's first day is a Monday, so a day starts at
    /// midnight and a week on Monday. A repeated hour has the same phases twice, and a skipped one is skipped.
    /// </summary>
    public static int Phase(DateTime clock, TimeSpan step, int period) => (int)(clock.Ticks / step.Ticks % period);

    /// <summary>The zone of an IANA name, or of an offset such as +01:00; <see langword="null"/> if it is neither.</summary>
    public static TimeZoneInfo? FindZone(string name)
    {
        name = name.Trim();
        string offset = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        if (offset is ['+' or '-', ..])
        {
            return TimeSpan.TryParseExact(offset[1..], [@"h\:mm", "hhmm", "%h"], CultureInfo.InvariantCulture, out TimeSpan size)
                && size <= TimeSpan.FromHours(14)
                ? FixedZone(offset[0] == '-' ? -size : size)
                : null;
        }

        return name is "Z" or "z" ? TimeZoneInfo.Utc
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone
            : null;
    }

    /// <summary>A zone without daylight saving, whose identifier <see cref="FindZone"/> reads back.</summary>
    public static TimeZoneInfo FixedZone(TimeSpan offset)
    {
        string id = (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);
        return offset == TimeSpan.Zero ? TimeZoneInfo.Utc : TimeZoneInfo.CreateCustomTimeZone(id, offset, id, id);
    }
}
