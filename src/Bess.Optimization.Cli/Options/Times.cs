using System.Globalization;

namespace Bess.Optimization.Cli;

/// <summary>Instants on the command line.</summary>
internal static class Times
{
    private static readonly string[] Formats =
        ["yyyy-MM-ddTHH:mmK", "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    /// <summary>An ISO time. Without an offset it is on the zone's clock, or in UTC if there is no zone.</summary>
    public static DateTimeOffset Parse(string flag, string text, TimeZoneInfo? zone)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!DateTimeOffset.TryParseExact(text, Formats, culture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            || time.Year is 1 or 9999)
        {
            throw new InvalidInputException(
                $"{flag} is '{text}'; it must be an ISO date and time, such as 2025-06-01T18:00+02:00.");
        }

        DateTimeKind kind = DateTime.ParseExact(text, Formats, culture, DateTimeStyles.RoundtripKind).Kind;
        if (zone is null || kind != DateTimeKind.Unspecified)
        {
            return time;
        }

        return zone.IsInvalidTime(time.DateTime)
            ? throw new InvalidInputException(
                $"{flag} {text} does not exist in {zone.Id}, where the clocks go forward then. Give it with its offset.")
            : new(time.DateTime, zone.GetUtcOffset(time.DateTime));
    }
}
