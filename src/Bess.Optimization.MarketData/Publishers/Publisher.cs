using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>
/// What a publisher's files take for granted. A column is given as a pattern for its whole name, in lower case and without
/// spaces or punctuation.
/// </summary>
/// <param name="Name">For the notes.</param>
/// <param name="Signature">The columns by which its files are known.</param>
internal sealed record Publisher(string Name, params string[] Signature)
{
    /// <summary>Stands for any other source.</summary>
    public static Publisher Unknown { get; } = new("");

    /// <summary>A pattern that the text above the header must have too.</summary>
    public string? Title { get; init; }

    /// <summary>The header that its files leave out. It follows a first line that has the <see cref="Title"/>.</summary>
    public string[]? Names { get; init; }

    /// <summary>The market's zone. The stamps are in it too, unless the user or <see cref="Clock"/> says otherwise.</summary>
    public string? Zone { get; init; }

    /// <summary>The zone of the stamps, where that is the same for every area and season, whatever the local time.</summary>
    public string? Clock { get; init; }

    /// <summary>Whether a zone in the header is always that of the stamps, even a loose name such as CET.</summary>
    public bool HeaderNamesClock { get; init; }

    /// <summary>A column of times in UTC that does not say so.</summary>
    public string? UtcColumn { get; init; }

    /// <summary>The column of prices. Where several match, the user must choose.</summary>
    public string? Price { get; init; }

    public string? PriceUnit { get; init; }

    /// <summary>The column of load or output.</summary>
    public string? Power { get; init; }

    public string? PowerUnit { get; init; }

    /// <summary>What to do about a file that lacks the column of <see cref="Power"/>.</summary>
    public string? PowerRemedy { get; init; }

    public DateOrder? Order { get; init; }

    public StampPosition? Stamps { get; init; }

    /// <summary>Whether a stamp lies anywhere within the hour that it stands for.</summary>
    public bool StampsWithinHour { get; init; }

    /// <summary>The rows that hold the values, where others hold their parts or other versions.</summary>
    public (string Column, string Value)? Keep { get; init; }

    /// <summary>Another column by which a user may choose other rows than those.</summary>
    public string? Overrule { get; init; }

    /// <summary>The column that says Y in the second of two hours with the same clock time.</summary>
    public string? RepeatFlag { get; init; }

    public int? IntervalsPerHour { get; init; }

    /// <summary>Whether files finer than hourly have a row at the end of each run of the dispatch.</summary>
    public bool HasDispatchRuns { get; init; }

    /// <summary>Whether lines of text below the data are usual, and need no warning.</summary>
    public bool HasFooter { get; init; }

    public static bool Matches(string key, string? pattern) => pattern is not null && Regex.IsMatch(key, $"^({pattern})$");

    public bool FitsTitle(string title) =>
        Title is null || Regex.IsMatch(title, Title, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
