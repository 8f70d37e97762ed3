namespace Bess.Optimization.MarketData;

/// <summary>One row on its way into a series. It sorts by time, and then as in the file.</summary>
internal record struct Quote : IComparable<Quote>
{
    /// <summary>In ticks: on the file's clock as read, and in UTC once it has been placed.</summary>
    public long Time { get; set; }

    /// <summary>In the series' own unit; NaN where the row has none.</summary>
    public double Value { get; set; }

    public int Line { get; init; }

    /// <summary>The row's place among the chosen rows, from 0. One line of a file may give many.</summary>
    public int Index { get; set; }

    public short? OffsetMinutes { get; set; }

    /// <summary>How long the value holds; 0 until that is known.</summary>
    public short Minutes { get; set; }

    /// <summary>Whether the file marks the row as in the second of two hours with the same clock time.</summary>
    public bool IsRepeat { get; set; }

    /// <summary>Whether the row is numbered as a day's 25th hour.</summary>
    public bool IsPastMidnight { get; set; }

    /// <summary>Whether the row is a gap in the plain form, which is an interval of its own and never part of another.</summary>
    public bool IsStatedGap { get; set; }

    /// <summary>Whether the row has a time and nothing more.</summary>
    public readonly bool IsBlank => double.IsNaN(Value) && !IsStatedGap;

    public readonly long Length => Minutes * TimeSpan.TicksPerMinute;

    public readonly long? Offset => OffsetMinutes * TimeSpan.TicksPerMinute;

    public readonly int CompareTo(Quote other) => Time != other.Time ? Time.CompareTo(other.Time) : Index.CompareTo(other.Index);
}

internal static class Quotes
{
    public static bool Any(this ReadOnlySpan<Quote> quotes, Func<Quote, bool> test)
    {
        foreach (Quote quote in quotes)
        {
            if (test(quote))
            {
                return true;
            }
        }

        return false;
    }
}
