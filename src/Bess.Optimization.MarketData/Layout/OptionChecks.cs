namespace Bess.Optimization.MarketData;

/// <summary>Checks the options of a reading before any file is opened.</summary>
internal static class OptionChecks
{
    /// <summary>Throws with everything that is wrong, including the faults that the caller found in its own options.</summary>
    public static void Check(IFileOptions options, Subject subject, params string?[] ownFaults)
    {
        string?[] faults =
        [
            options.Zone is { } zone && MarketTime.FindZone(zone) is null
                ? $"--zone {zone} is not a time zone. Give an IANA name such as Europe/Berlin, or an offset such as +01:00."
                : null,
            .. ownFaults,
            options.StepMinutes is { } step && (step <= 0 || MarketTime.MinutesPerDay % step != 0)
                ? Message.Of($"--step is {step}; it must be a number of minutes that divides a day, such as 5, 15 or 60.")
                : null,
            options.Encoding is { } encoding && TextEncodings.Named(encoding) is null
                ? $"--encoding {encoding} is not an encoding. Give one such as windows-1250, shift_jis or utf-8."
                : null,
            .. options.Where.Where(condition => condition.IndexOf('=', StringComparison.Ordinal) < 1)
                .Select(condition => $"--where {condition} is not of the form COLUMN=VALUE, such as --where Region=NSW1."),
        ];
        if (faults.OfType<string>().ToArray() is [_, ..] found)
        {
            throw subject.Error(string.Join(Environment.NewLine, found), null);
        }
    }
}
