using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The names by which price files refer to time zones.</summary>
internal static partial class ZoneNames
{
    public const string Central = "Europe/Berlin";

    /// <summary>The usual markets, each with its offset in winter and its abbreviations for winter, summer and either.</summary>
    private static readonly (string Zone, int Minutes, string[] Winter, string[] Summer, string? Either)[] Markets =
    [
        (Central, 60, ["CET", "MEZ"], ["CEST", "MESZ"], null),
        ("Europe/London", 0, ["WET"], ["BST", "WEST"], null),
        ("Europe/Helsinki", 120, ["EET"], ["EEST"], null),
        ("America/New_York", -300, ["EST"], ["EDT"], "EPT"),
        ("America/Chicago", -360, ["CST"], ["CDT"], "CPT"),
        ("America/Denver", -420, ["MST"], ["MDT"], "MPT"),
        ("America/Los_Angeles", -480, ["PST"], ["PDT"], "PPT"),
        ("Australia/Sydney", 600, ["AEST"], ["AEDT"], null),
        ("Australia/Adelaide", 570, ["ACST"], ["ACDT"], null),
        ("Asia/Tokyo", 540, ["JST"], [], null),
        ("Pacific/Auckland", 720, ["NZST"], ["NZDT"], null),
    ];

    public static IEnumerable<string> Usual => Markets.Select(market => market.Zone);

    /// <summary>The offset, in minutes, that an abbreviation beside a time stands for.</summary>
    public static int? Offset(ReadOnlySpan<char> name)
    {
        if (name is "Z" or "z" || Words.Same(name, "UTC") || Words.Same(name, "GMT"))
        {
            return 0;
        }

        string key = name.ToString().ToUpperInvariant();
        return Markets.Where(market => market.Winter.Contains(key) || market.Summer.Contains(key))
            .Select(market => (int?)market.Minutes + (market.Summer.Contains(key) ? 60 : 0))
            .FirstOrDefault();
    }

    /// <summary>The offset, in minutes, in a column of zones: an abbreviation, +01:00, UTC+1, or a number of hours.</summary>
    public static int? OffsetInCell(ReadOnlySpan<char> cell) =>
        !cell.ContainsAnyInRange('0', '9') ? Offset(cell)
        : cell.Contains('/') ? null
        : (int?)MarketTime.FindZone(char.IsAsciiDigit(cell[0]) ? $"+{cell}" : $"{cell.TrimStart("GMT")}")
            ?.BaseUtcOffset.TotalMinutes;

    /// <summary>
    /// The zone that a header names, and whether that leaves no doubt. "CET" and "GMT+1" do leave some: people write them
    /// both for a clock that follows daylight saving and for one that does not.
    /// </summary>
    public static (TimeZoneInfo Zone, bool Certain)? InHeader(string header)
    {
        if (IanaName().Match(header) is { Success: true } name && MarketTime.FindZone(name.Value) is { } named)
        {
            return (named, true);
        }

        if (OffsetName().Match(header) is { Success: true } offset && MarketTime.FindZone(offset.Groups[1].Value) is { } shifted)
        {
            return (shifted, false);
        }

        string[] words = Words.Split(header).ToUpperInvariant().Split(' ');
        foreach ((string id, int minutes, string[] winter, string[] summer, string? either) in Markets)
        {
            bool followsSummer = words.Any(word => word == either || summer.Contains(word));
            if ((followsSummer || words.Any(winter.Contains)) && MarketTime.FindZone(id) is { } zone)
            {
                // Outside Europe, a market that names standard time alone keeps it all year.
                bool shifts = followsSummer || id.StartsWith("Europe", StringComparison.Ordinal);
                return (shifts ? zone : MarketTime.FixedZone(TimeSpan.FromMinutes(minutes)), followsSummer);
            }
        }

        return words.Any(UtcWord().IsMatch) ? (TimeZoneInfo.Utc, true) : null;
    }

    [GeneratedRegex("^(UTC|GMT)|(UTC|(?<!M)GMT)$|^ZULU$")]
    private static partial Regex UtcWord();

    [GeneratedRegex("(Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)/[A-Za-z_]+")]
    private static partial Regex IanaName();

    [GeneratedRegex(@"(?:UTC|GMT) ?([-+][0-9]{1,2}(:?[0-9]{2})?)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OffsetName();
}
