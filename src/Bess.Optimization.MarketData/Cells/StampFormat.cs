using System.Globalization;
using System.Text;

namespace Bess.Optimization.MarketData;

/// <summary>A time as a cell gives it.</summary>
/// <param name="Clock">What the clock shows, in ticks; since midnight where the cell has no date.</param>
internal record struct Stamp(long Clock)
{
    public int? OffsetMinutes { get; set; }

    /// <summary>The length of the interval, where the cell gives both its ends; else 0.</summary>
    public long Length { get; set; }

    /// <summary>Whether the time is written 24:00.</summary>
    public bool ClosesDay { get; set; }

    /// <summary>Whether the date is three numbers that do not start with a year of four digits.</summary>
    public bool NeedsOrder { get; set; }

    public bool HasShortYear { get; set; }

    /// <summary>Whether the hour is marked as the second of two with the same number, as in 02* or 2B.</summary>
    public bool IsRepeat { get; set; }

    /// <summary>The number of the day that the cell names, which for 24:00 is the one that ends.</summary>
    public readonly long WrittenDay => (Clock / TimeSpan.TicksPerDay) - (ClosesDay ? 1 : 0);

    public readonly long TimeOfDay => Clock % TimeSpan.TicksPerDay;

    /// <summary>The ticks to a later stamp, by their offsets if both have one.</summary>
    public readonly long Until(Stamp end) =>
        end.Clock - Clock - ((end.OffsetMinutes - OffsetMinutes ?? 0) * TimeSpan.TicksPerMinute);
}

/// <summary>How the cells of one column spell their times.</summary>
/// <param name="Order">Without one, only dates that leave no doubt are read.</param>
/// <param name="Counts">Whether the cells are counts: spreadsheet days, or Unix seconds or their fractions.</param>
/// <param name="DashIsRange">Whether 13:00-14:00 is an interval, and not a time with an offset.</param>
internal readonly record struct StampFormat(DateOrder? Order = null, bool Counts = false, bool DashIsRange = false)
{
    private const int LongestCell = 100;

    /// <summary>
    /// Whether spreadsheet days are read to the second. Intervals are read to the minute, which hides rounding.
    /// </summary>
    public bool KeepsSeconds { get; init; }

    /// <summary>2 for a date, 1 for a number that could stand for one, and 0 for anything else.</summary>
    public static int Likeness(ReadOnlySpan<char> cell) =>
        new StampFormat().TryParseInAnyOrder(cell, out _) || new StampFormat(DashIsRange: true).TryParseInAnyOrder(cell, out _)
            ? (cell.ContainsAnyExceptInRange('0', '9') ? 2 : 1)
            : default(StampFormat).TryParseCount(cell, out _) ? 1 : 0;

    /// <summary>Reads a time of day, or an interval between two.</summary>
    public static bool TryParseTime(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        return cell.Length <= LongestCell
            && new StampScanner(Plain(cell), new StampFormat(DashIsRange: true)).TimeOfDay(out stamp);
    }

    public bool TryParse(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        return cell.Length <= LongestCell
            && (Counts ? TryParseCount(cell, out stamp) : new StampScanner(Plain(cell), this).DateAndTime(out stamp));
    }

    public bool TryParseInAnyOrder(ReadOnlySpan<char> cell, out Stamp stamp) =>
        (this with { Order = DateOrder.DayFirst }).TryParse(cell, out stamp)
        || (this with { Order = DateOrder.MonthFirst }).TryParse(cell, out stamp);

    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> cell) =>
        Ascii.IsValid(cell) ? cell : Words.Fold(cell).Replace('−', '-').Replace("–", " - ", StringComparison.Ordinal);

    private bool TryParseCount(ReadOnlySpan<char> cell, out Stamp stamp)
    {
        stamp = default;
        ReadOnlySpan<char> digits = cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell;
        if (cell is not [>= '1' and <= '9', ..]
            || !double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double count))
        {
            return false;
        }

        // Each kind of count has its own range of sizes for the years 1990 to 2100, so the size tells the kind.
        if (count is >= 32_874 and < 73_051)
        {
            long grain = KeepsSeconds ? TimeSpan.TicksPerSecond : TimeSpan.TicksPerMinute;
            stamp = new Stamp(DateTime.FromOADate(0).Ticks + ((long)Math.Round(count * (TimeSpan.TicksPerDay / grain)) * grain));
            return true;
        }

        for (int thousands = 0; thousands <= 3; thousands++, count /= 1000)
        {
            if (count is >= 631_152_000 and < 4_102_444_800)
            {
                stamp = new Stamp(DateTime.UnixEpoch.AddSeconds(Math.Round(count)).Ticks) { OffsetMinutes = 0 };
                return true;
            }
        }

        return false;
    }
}
