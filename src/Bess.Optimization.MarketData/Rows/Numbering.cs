namespace Bess.Optimization.MarketData;

/// <summary>How a file numbers the hours or intervals of a day.</summary>
/// <param name="Columns">Where the numbers stand.</param>
/// <param name="FirstHour">The number of the hour that starts at midnight.</param>
/// <param name="FirstPeriod">The number of the first interval.</param>
/// <param name="Length">The ticks of an interval; 0 where a column of minutes leaves it open.</param>
internal sealed record Numbering(TimeColumns Columns, int FirstHour, int FirstPeriod, long Length)
{
    public static Numbering Find(Layout layout, TimeColumns columns, StampPosition? stated)
    {
        Findings findings = layout.Findings;
        int firstHour = 0;
        if (columns.Hour is { } hours)
        {
            firstHour = (stated, Range(layout, hours)) switch
            {
                (StampPosition.Start, _) or (null, (0, _)) => 0,
                (StampPosition.End, _) or (null, (_, >= 24)) => 1,
                _ => throw findings.Error(
                    layout.Header.Sample[0].Line,
                    $"column {hours} has neither hour 0 nor hour 24, so hour 1 may start or end at 01:00. "
                        + $"Give --stamps start or --stamps end."),
            };
            findings.Note($"Hours: numbered from {firstHour}, which starts at midnight");
        }

        if (columns.Period is not { } periods)
        {
            return new Numbering(columns, firstHour, 0, columns.Minute is null ? TimeSpan.TicksPerHour : 0);
        }

        (int least, int most) = Range(layout, periods);
        int first = Math.Min(least, 1);

        // A day may be an hour shorter or longer than 24.
        int minutes = (columns.Hour is not null, layout.Publisher.IntervalsPerHour ?? (most - first + 1)) switch
        {
            (true, var count and (1 or 2 or 4 or 6 or 12)) => 60 / count,
            (false, >= 23 and <= 25) => 60,
            (false, >= 46 and <= 50) => 30,
            (false, >= 92 and <= 100) => 15,
            (false, >= 276 and <= 300) => 5,
            _ => throw findings.Error(
                layout.Header.Sample[0].Line,
                $"column {periods} runs from {least} to {most}, which does not show how long an interval is. Give a whole day, "
                    + $"or a column of times."),
        };
        return new Numbering(columns, firstHour, first, minutes * TimeSpan.TicksPerMinute);
    }

    /// <summary>The ticks from midnight to the start of the row's interval, if its numbers are a day's.</summary>
    public long? SinceMidnight(Row row)
    {
        long? ticks = ((Number(row, Columns.Hour) - FirstHour) * TimeSpan.TicksPerHour)
            + (Number(row, Columns.Minute) * TimeSpan.TicksPerMinute)
            + ((Number(row, Columns.Period) - FirstPeriod) * Length);
        return ticks is >= 0 and < 25 * TimeSpan.TicksPerHour ? ticks : null;
    }

    /// <summary>Whether the row's hour is marked as the second of its number.</summary>
    public bool IsRepeat(Row row) =>
        (Columns.Hour ?? Columns.Period) is { } hour && Numbers.Ordinal(row[hour.Index]) is (_, true);

    private static int? Number(Row row, Column? column) => column is null ? 0 : Numbers.Ordinal(row[column.Index])?.Number;

    private static (int Least, int Most) Range(Layout layout, Column column)
    {
        HashSet<int> numbers = [.. layout.Selection.Rows().Select(row => Number(row, column)).OfType<int>()];
        return numbers.Count > 0 ? (numbers.Min(), numbers.Max()) : default;
    }
}
