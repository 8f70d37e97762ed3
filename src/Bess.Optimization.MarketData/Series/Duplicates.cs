namespace Bess.Optimization.MarketData;

/// <summary>Leaves one quote for each instant, or explains why a file has more.</summary>
internal sealed class Duplicates(Layout layout, TimeColumns times, Column prices, MarketZone zone, Findings findings)
{
    /// <summary>Merges quotes that are in order.</summary>
    public Span<Quote> Merge(Span<Quote> quotes, DuplicateRule? rule)
    {
        (LineTally repeats, LineTally conflicts) = (new(), new());
        int count = 0;
        for (int next = 0; next < quotes.Length;)
        {
            Quote first = quotes[next++];
            (double last, double sum, int priced) = (first.Price, first.Price, 1);
            for (; next < quotes.Length && quotes[next].Time == first.Time; next++)
            {
                Quote other = quotes[next];
                if (double.IsNaN(first.Price))
                {
                    (first, last, sum) = (other, other.Price, other.Price);
                }
                else if (!double.IsNaN(other.Price))
                {
                    bool agree = other.Price == first.Price;
                    (agree ? repeats : rule is null ? throw Explain(first, other) : conflicts).Add(other.Line);
                    (last, sum, priced) = (other.Price, sum + other.Price, priced + 1);
                }
            }

            double kept = rule switch { DuplicateRule.Last => last, DuplicateRule.Mean => sum / priced, _ => first.Price };
            quotes[count++] = first with { Price = kept };
        }

        if (repeats.Count > 0)
        {
            findings.Warn($"Left out as repeating the time and price of another: {repeats}.");
        }

        if (conflicts.Count > 0)
        {
            findings.Warn($"There is another price for the same time in {conflicts}. The {rule.ToString()!.ToLowerInvariant()} is used, as --duplicates says.");
        }

        return quotes[..count];
    }

    private PriceFileException Explain(Quote one, Quote other)
    {
        const string rules = "--duplicates first, last or mean";
        Column[] labels = LabelsOfSeries(one, other);
        if (times.AreDatesAlone && !labels.Any(column => column.Says(Words.Series())))
        {
            return findings.Error(
                other.Line,
                $"line {one.Line} has another price for the same date, and no time of day was found. Write the times like 13:00, beside the date or in a column of their own, or give {rules}.");
        }

        if (labels is [var label, ..])
        {
            string example = $"{label.Name}={Row.FirstOf(layout.Selection.Rows())![label.Index]}";
            string others = labels.Length > 1 ? $" They also differ in {layout.Header.List(labels.Skip(1))}." : "";
            others += label.Says(Words.Series()) ? "" : $" If it is one series after all, give {rules}.";
            return findings.Error(
                other.Line,
                $"the file holds several series: line {one.Line} has another price for the same time. Choose one with --where, such as --where {Findings.Quote(example)}. Column {label} has: {Selection.Choices(layout.Selection.Rows(), label)}.{others}");
        }

        DateTimeOffset time = ZoneClock.Show(one.Time, zone.Clock ?? TimeZoneInfo.Utc);
        bool mayBeClockChange = one.OffsetMinutes is null && zone.Clock is not { SupportsDaylightSavingTime: true }
            && time is { Hour: <= 4 or 23, Month: 3 or 4 or 9 or 10 or 11 };
        return mayBeClockChange
            ? findings.Error(
                other.Line,
                $"{time:yyyy-MM-dd HH:mm} is also on line {one.Line}, and no time zone explains it. If that is the hour that repeats when the clocks go back, give the zone, such as --zone Europe/Berlin or --zone America/New_York. Otherwise give {rules}.")
            : findings.Error(
                other.Line,
                $"there are two prices for {time:yyyy-MM-dd HH:mm zzz}: {other.Price} here and {one.Price} on line {one.Line}. Remove one, or give {rules}.");
    }

    /// <summary>The columns, other than times and measurements, in which two rows differ; the likeliest label first.</summary>
    private Column[] LabelsOfSeries(Quote one, Quote other)
    {
        Column[] labels = [.. layout.Header.Columns
            .Where(column => column != prices && !times.Uses(column) && column != times.RepeatFlag)
            .Where(column => !column.Mostly(Numbers.IsNumber) || column.Says(Words.Series())
                || column.Key.EndsWith("id", StringComparison.Ordinal))];

        // A line of XML may stand for many rows, so there may be more than two.
        Row[] rows = [.. layout.Selection.Rows()
            .Where(row => row.Line == one.Line || row.Line == other.Line).Select(row => row.Keep())];
        return [.. labels.Where(column => rows.Any(row => !Words.Same(row[column.Index], rows[0][column.Index])))
            .OrderBy(column => column.Mostly(Numbers.IsNumber)).ThenBy(column => !column.Says(Words.Series()))
            .ThenBy(column => column.Key.Contains("id", StringComparison.Ordinal))];
    }
}
