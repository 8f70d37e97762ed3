using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Finds the day of delivery above a table of one day.</summary>
internal static partial class TitleDates
{
    /// <summary>The dates alone in a cell, else those within text, but not when the file was made.</summary>
    public static string[] In(IEnumerable<Row> title)
    {
        static bool IsBookkeeping(string cell) => Words.Bookkeeping().IsMatch(Words.Split(cell));

        string[] cells = [.. title.SelectMany(row => row.Cells())];
        IEnumerable<string>[] fromLikeliest =
        [
            cells.Where((_, i) => i == 0 || !IsBookkeeping(cells[i - 1]) || Date().IsMatch(cells[i - 1])),
            cells.Where(cell => !IsBookkeeping(cell)).SelectMany(cell => Date().Matches(cell)).Select(date => date.Value),
        ];
        return fromLikeliest.Select(texts => texts.Where(text => StampFormat.Likeness(text) == 2).Distinct().ToArray())
            .FirstOrDefault(texts => texts.Length > 0) ?? [];
    }

    [GeneratedRegex(@"\b([0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{2,4}|[0-9]{1,2}(\.? |[/-])\p{L}{3,9}[ /-][0-9]{4}"
        + @"|\p{L}{3,9} [0-9]{1,2}, [0-9]{4})\b")]
    private static partial Regex Date();
}
