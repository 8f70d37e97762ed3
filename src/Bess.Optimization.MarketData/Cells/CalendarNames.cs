namespace Bess.Optimization.MarketData;

/// <summary>How the names of months and weekdays start, in English and the languages of Europe's larger markets.</summary>
internal static class CalendarNames
{
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "maa", "mrt"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "mag", "maj"], ["jun", "juin", "giu"], ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"],
        ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "déc", "dic", "des"],
    ];

    private static readonly string[] Weekdays = ["mo", "tu", "we", "th", "fr", "sa", "su", "di", "mi", "do", "so"];

    /// <summary>The month's number, or 0 if the word is no month.</summary>
    public static int Month(ReadOnlySpan<char> word)
    {
        for (int month = 0; month < Months.Length; month++)
        {
            if (StartsWithAny(word, Months[month]))
            {
                return month + 1;
            }
        }

        return 0;
    }

    public static bool IsWeekday(ReadOnlySpan<char> word) => StartsWithAny(word, Weekdays);

    private static bool StartsWithAny(ReadOnlySpan<char> word, string[] starts)
    {
        foreach (string start in starts)
        {
            if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
