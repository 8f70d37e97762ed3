namespace Bess.Optimization.MarketData;

/// <summary>Leaves one quote for each instant, or explains why a file has more.</summary>
internal sealed class Duplicates(Layout layout, TimeColumns times, Column values, MarketZone zone)
{
    /// <summary>
    /// A column of whole numbers with no more different ones than this is a flag or a version, and no measurement.
    /// </summary>
    private const int MostFlagValues = 5;

    private readonly Findings findings = layout.Findings;
    private readonly string noun = layout.Findings.Subject.One;

    /// <summary>Merges quotes that are in order.</summary>
    public Span<Quote> Merge(Span<Quote> quotes)
    {
        DuplicateRule? rule = layout.Options.Duplicates;
        (LineTally repeats, LineTally conflicts) = (new(), new());
        int count = 0;
        for (int next = 0; next < quotes.Length;)
        {
            Quote first = quotes[next++];
            (double last, double sum, int known) = (first.Value, first.Value, 1);
            for (; next < quotes.Length && quotes[next].Time == first.Time; next++)
            {
                Quote other = quotes[next];
                if (double.IsNaN(first.Value))
                {
                    (first, last, sum) = (other, other.Value, other.Value);
                }
                else if (!double.IsNaN(other.Value))
                {
                    bool agree = other.Value == first.Value;
                    rule ??= agree ? null : RuleOrRefusal(first, other);
                    (agree ? repeats : conflicts).Add(other.Line);
                    (last, sum, known) = (other.Value, sum + other.Value, known + 1);
                }
            }

            double kept = rule switch { DuplicateRule.Last => last, DuplicateRule.Mean => sum / known, _ => first.Value };
            quotes[count++] = first with { Value = kept };
        }

        if (repeats.Count > 0)
        {
            findings.Warn($"Left out as repeating the time and {noun} of another: {repeats}.");
        }

        if (conflicts.Count > 0)
        {
            findings.Warn($"There is another {noun} for the same time in {conflicts}. The {$"{rule}".ToLowerInvariant()} is "
                + $"used{(layout.Options.Duplicates is null ? "; --duplicates chooses another" : ", as --duplicates says")}.");
        }

        return quotes[..count];
    }

    /// <summary>Advice must not lead to wrong values, so a rule is offered only where nothing else explains two rows.</summary>
    private DuplicateRule RuleOrRefusal(Quote one, Quote other)
    {
        string clash = Message.Of($"line {one.Line} has another {noun} for the same");
        Row[] rows = [.. layout.Selection.Rows().Take(Math.Max(one.Index, other.Index) + 1)
            .Where((_, index) => index == one.Index || index == other.Index).Select(row => row.Keep())];
        Column[] differing = [.. layout.Header.Columns.Where(column => column != values && column != times.RepeatFlag
            && !Words.Same(rows[0][column.Index], rows[^1][column.Index]))];
        Column[] labels = [.. differing.Where(IsLabel)
            .OrderBy(column => column.Mostly(Numbers.IsNumber)).ThenBy(column => !column.Says(Words.Series()))
            .ThenBy(column => column.Key.Contains("id", StringComparison.Ordinal))];
        if (times.AreDatesAlone && !labels.Any(column => column.Says(Words.Series())))
        {
            throw findings.Error(other.Line, $"{clash} date, and no time of day was found. "
                + $"Write the times like 13:00, beside the date or in a column of their own.");
        }

        if (labels is [var label, ..])
        {
            string example = $"{label.Name}={rows[0][label.Index]}";
            string others = labels.Length > 1 ? $" They also differ in {layout.Header.List(labels.Skip(1))}." : "";
            throw findings.Error(other.Line, $"the file holds several series: {clash} time. "
                + $"Choose one with --where, such as --where {Findings.Quote(example)}. "
                + $"Column {label} has: {Selection.Choices(layout.Selection.Rows(), label)}.{others}");
        }

        DateTimeOffset time = ZoneClock.Show(one.Time, zone.Clock ?? TimeZoneInfo.Utc);
        if (one.OffsetMinutes is null && !zone.IsCertain && zone.Clock is not { SupportsDaylightSavingTime: true }
            && ZoneClock.AnyThatRepeats(time.Ticks) is { } shifting)
        {
            throw findings.Error(other.Line, $"{time:yyyy-MM-dd HH:mm} is also on line {one.Line}, as when the clocks go back. "
                + $"Give the file's time zone, such as --zone {shifting.Id}.");
        }

        if (one.OffsetMinutes is null && zone.Clock is { } local && (times.Hour ?? times.Period) is { } numbers
            && differing.Contains(numbers) && new ZoneClock(local).Repeats(time.Ticks + TimeSpan.TicksPerHour))
        {
            throw findings.Error(other.Line, $"{clash} hour, which is not the one that {local.Id} repeats that night. "
                + $"Check --zone, or number the hours of that day from 1 to 25.");
        }

        string versions = Array.Find(differing, column => column.Says(Words.Bookkeeping())) is { } written
            ? $" They differ in column {written}, so one may correct the other."
            : "";

        // Samples may be taken faster than their stamps can tell apart.
        return findings.Subject.AreSamples ? DuplicateRule.Mean : throw findings.Error(
            other.Line,
            $"there are two {findings.Subject.Many} for {time:yyyy-MM-dd HH:mm zzz}: {other.Value} here and {one.Value} on line "
                + $"{one.Line}.{versions} Remove one, or give --duplicates first, last or mean.");
    }

    /// <summary>Whether a column may tell series apart: it is no time, no measurement, and no serial number of rows.</summary>
    private bool IsLabel(Column column)
    {
        int different = column.Values.Distinct().Count();
        bool isSerial = different == column.Values.Length && different > MostFlagValues;
        bool isFlag = different <= MostFlagValues && different < column.Values.Length && column.Mostly(Numbers.IsWhole)
            && !column.Says(Words.Quantity()) && !column.Says(Words.Price());
        bool isNumbered = (column.Says(Words.Label()) || column.Key.EndsWith("id", StringComparison.Ordinal))
            && !(isSerial && column.Says(Words.Quantity()));
        return !times.Uses(column) && (column.Says(Words.Series()) || !column.Mostly(Numbers.IsNumber) || isFlag || isNumbered);
    }
}
