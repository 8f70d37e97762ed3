using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>A column that is one hour of the day, or a part of one.</summary>
/// <param name="Index">Where it stands.</param>
/// <param name="Time">Its time, as the cells of a row would give it.</param>
/// <param name="IsSpare">Whether only the day on which the clocks go back has it.</param>
internal sealed record HourHead(int Index, string[] Time, bool IsSpare);

/// <summary>The columns of a table that together make a day.</summary>
/// <param name="Names">The headers of the columns of time that they become.</param>
/// <param name="Columns">Each of them.</param>
internal sealed partial record HourHeads(string[] Names, HourHead[] Columns)
{
    /// <summary>The day on which the clocks go forward has 23 hours.</summary>
    public const int Fewest = 23;

    public static HourHeads? In(Row row)
    {
        string[] cells = [.. row.Cells().Select(cell => Words.Fold(cell))];
        return ByNumber(cells) ?? ByTime(cells);
    }

    /// <summary>Headers such as 1, HE 1, Hour 3B, H1Q4 or Period 48.</summary>
    private static HourHeads? ByNumber(string[] cells)
    {
        (int Index, int Number, string Mark, string Quarter)[] heads =
        [
            .. from cell in cells.Index()
               let parts = Numbered().Match(Words.Split(cell.Item.Replace("*", " x", StringComparison.Ordinal))).Groups
               where parts[0].Success
               let number = int.Parse(parts["number"].Value, CultureInfo.InvariantCulture)
               orderby number, parts["mark"].Value, parts["quarter"].Value
               select (cell.Index, number, parts["mark"].Value, parts["quarter"].Value),
        ];
        if (heads is not [{ Number: 0 or 1 } first, .., var last])
        {
            return null;
        }

        int count = last.Number - first.Number + 1;
        int perHour = Array.Find([1, 2, 4, 12], parts => count >= Fewest * parts && count <= 25 * parts);
        bool quarters = perHour == 1 && Array.TrueForAll(heads, head => head.Quarter.Length > 0);
        int hours = heads.Length / Math.Max(1, quarters ? 4 : perHour);
        int different = heads.DistinctBy(head => head.Number).Count();
        if (perHour == 0 || hours is < Fewest or > 25 || different < count - perHour)
        {
            return null;
        }

        string hour = first.Number == 0 ? "Hour starting" : "Hour ending";
        return new(
            perHour > 1 ? ["Period"] : quarters ? [hour, "Quarter"] : [hour],
            Array.ConvertAll(heads, head => new HourHead(
                head.Index,
                quarters ? [$"{head.Number}{head.Mark}", head.Quarter] : [$"{head.Number}{head.Mark}"],
                head.Mark is "b" or "x" || head.Number - first.Number >= 24 * perHour)));
    }

    /// <summary>Headers such as 00:30 or 00:00-01:00.</summary>
    private static HourHeads? ByTime(string[] cells)
    {
        List<(int Index, Stamp Stamp)> heads = [];
        foreach ((int index, string cell) in cells.Index())
        {
            if (!Numbers.IsNumber(cell) && StampFormat.TryParseTime(cell, out Stamp stamp))
            {
                heads.Add((index, stamp));
            }
        }

        if (heads.DistinctBy(head => head.Stamp.Clock).Count() < Fewest)
        {
            return null;
        }

        // A day that starts after midnight and runs up to it is written by the ends of its intervals.
        bool ends = heads[0].Stamp is { Clock: > 0 and <= TimeSpan.TicksPerHour, Length: 0 } && heads[^1].Stamp.TimeOfDay == 0;
        return new(
            [ends ? "End time" : "Start time"],
            [.. heads.Select(head => new HourHead(
                head.Index, [ends && head == heads[^1] ? "24:00" : cells[head.Index]], head.Stamp.IsRepeat))]);
    }

    [GeneratedRegex("^((hour( ending)?|hours|he|hr|hh|h|stunde|hora|ora|heure|uur|period[eo]?|interval|quarter|qh|q|sp|p) )?"
        + "(?<number>[0-9]{1,3})( (?<mark>[abx]))?( ?q (?<quarter>[1-4]))?( (h|시))?$")]
    private static partial Regex Numbered();
}
