using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>The headers of a run of columns that are the hours of a day, or their parts.</summary>
/// <param name="First">The index of the first such column.</param>
/// <param name="Names">The headers of the columns of time that they become.</param>
/// <param name="Times">For each of them, the cells of those columns, and whether most days lack it.</param>
internal sealed partial record HourHeads(int First, string[] Names, (string[] Cells, bool IsSpare)[] Times)
{
    /// <summary>The day on which the clocks go forward has 23 hours.</summary>
    private const int Fewest = 23;

    public static HourHeads? In(Row row)
    {
        if (row.Width < Fewest)
        {
            return null;
        }

        string[] cells = [.. row.Cells().Select(cell => Words.Fold(cell))];
        return ByNumber(cells) ?? ByTime(cells);
    }

    /// <summary>Headers such as 1, HE 1, Hour 3B, H1Q4 or Period 48.</summary>
    private static HourHeads? ByNumber(string[] cells)
    {
        (int first, Match[] heads) = Run(cells, cell => Numbered().Match(Words.Split(cell.Replace('*', 'X'))), head => head.Success);
        int[] numbers = [.. heads.Select(head => int.Parse(head.Groups["number"].Value, CultureInfo.InvariantCulture))];
        if (numbers is not [0 or 1, ..] || numbers.Zip(numbers.Skip(1)).Any(pair => pair.Second - pair.First is < 0 or > 2))
        {
            return null;
        }

        int count = numbers[^1] - numbers[0] + 1;
        int perHour = Array.Find([1, 2, 4, 12], parts => count >= Fewest * parts && count <= 25 * parts);
        bool quarters = Array.TrueForAll(heads, head => head.Groups["quarter"].Success);
        string hour = numbers[0] == 0 ? "Hour starting" : "Hour ending";
        return perHour == 0 || (quarters && perHour > 1) ? null : new(
            first,
            perHour > 1 ? ["Period"] : quarters ? [hour, "Quarter"] : [hour],
            [.. heads.Select((head, i) => (
                (string[])[head.Groups["number"].Value + head.Groups["mark"].Value, .. quarters ? [head.Groups["quarter"].Value] : (string[])[]],
                head.Groups["mark"].Value is "b" or "x" || numbers[i] - numbers[0] >= 24 * perHour))]);
    }

    /// <summary>Headers such as 00:30 or 00:00-01:00.</summary>
    private static HourHeads? ByTime(string[] cells)
    {
        (int first, Stamp?[] stamps) = Run(
            cells,
            cell => !Numbers.IsNumber(cell) && StampFormat.TryParseTime(cell, out Stamp stamp) ? stamp : (Stamp?)null,
            stamp => stamp is not null);
        if (stamps is not [{ Clock: <= TimeSpan.TicksPerHour } start, .., { } last])
        {
            return null;
        }

        // A day that starts after midnight and runs up to it is written by the ends of its intervals.
        bool ends = start is { Clock: > 0, Length: 0 } && last.TimeOfDay == 0;
        return new(first, [ends ? "End time" : "Start time"], [.. stamps.Select((stamp, i) =>
            ((string[])[ends && i == stamps.Length - 1 ? "24:00" : cells[first + i]], stamp is { IsRepeat: true }))]);
    }

    /// <summary>The first run of cells that is long enough for a day and can be read as its heads.</summary>
    private static (int First, T[] Heads) Run<T>(string[] cells, Func<string, T> read, Func<T, bool> isHead)
    {
        for (int first = 0; first <= cells.Length - Fewest; first++)
        {
            T[] heads = [.. cells.Skip(first).Select(read).TakeWhile(isHead)];
            if (heads.Length >= Fewest)
            {
                return (first, heads);
            }

            first += heads.Length;
        }

        return (0, []);
    }

    [GeneratedRegex("^((hour( ending)?|hours|he|hr|hh|h|stunde|hora|ora|heure|uur|period[eo]?|interval|quarter|qh|q|sp|p) )?"
        + "(?<number>[0-9]{1,3})( (?<mark>[abx]))?( ?q (?<quarter>[1-4]))?( (h|시))?$")]
    private static partial Regex Numbered();
}
