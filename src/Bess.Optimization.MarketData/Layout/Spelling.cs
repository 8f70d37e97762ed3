namespace Bess.Optimization.MarketData;

/// <summary>Finds how a file writes its dates and numbers, reading no further than the first cell that leaves no doubt.</summary>
internal static class Spelling
{
    public static DecimalMark FindDecimalMark(Layout layout, Column values)
    {
        Findings findings = layout.Findings;
        (string Cell, int Line)? doubtful = null;
        bool anyWhole = false;
        foreach (Row row in layout.Selection.Rows().Where(row => row.StoredNumber(values.Index) is null))
        {
            ReadOnlySpan<char> cell = row[values.Index];
            if (cell.IndexOfAny(".,．，") < 0)
            {
                anyWhole = anyWhole || Numbers.IsNumber(cell);
            }
            else if (OnlyMarkFor(cell) is { } certain)
            {
                return certain;
            }
            else if (doubtful is null && Numbers.IsNumber(cell))
            {
                doubtful = (cell.ToString(), row.Line);
            }
        }

        // What is left are numbers like 1.234 and 1,234. Between commas, a point is a decimal point.
        DecimalMark written = doubtful?.Cell.Contains(',') == true ? DecimalMark.Comma : DecimalMark.Point;
        if (doubtful is not var (text, line) || (written == DecimalMark.Point && layout.Table.Separator == ','))
        {
            return DecimalMark.Point;
        }

        DecimalMark?[] beside = [.. layout.Header.Columns.Where(column => column != layout.Header.DateColumn)
            .SelectMany(column => column.Values).Select(value => OnlyMarkFor(value)).Where(mark => mark is not null).Distinct()];
        if (layout.Table.Separator is not null && beside is [{ } shared])
        {
            return shared;
        }

        if (anyWhole || layout.Table.Separator == ',')
        {
            throw findings.Error(
                line,
                $"the mark in {Findings.Quote(text)} may set off decimals or thousands. "
                    + $"Give --decimal point or --decimal comma.");
        }

        findings.Warn($"Every {findings.Subject.One} has three digits after its mark, like {Findings.Quote(text)} on line "
            + $"{line}. They are read as decimals; if they are thousands, "
            + $"give --decimal {(written == DecimalMark.Point ? "comma" : "point")}.");
        return written;
    }

    /// <summary>The order of day and month; <see langword="null"/> where the dates need none.</summary>
    public static DateOrder? FindDateOrder(Layout layout, Column dates, StampFormat format)
    {
        Findings findings = layout.Findings;
        StampFormat dayFirst = format with { Order = DateOrder.DayFirst };
        StampFormat monthFirst = format with { Order = DateOrder.MonthFirst };
        HashSet<(long DayFirst, long MonthFirst)> days = [];
        (string Cell, int Line)? doubtful = null;
        bool warned = false;
        foreach (Row row in layout.Selection.Rows())
        {
            ReadOnlySpan<char> cell = row[dates.Index];
            (bool asDay, bool asMonth) = (dayFirst.TryParse(cell, out Stamp one), monthFirst.TryParse(cell, out Stamp other));
            Stamp stamp = asDay ? one : other;
            if (!asDay && !asMonth)
            {
                continue;
            }

            if (!stamp.NeedsOrder && days.Count == 0)
            {
                return null;
            }

            if (stamp.HasShortYear && !warned)
            {
                findings.Warn($"In dates like {Findings.Quote(cell)}, the last number is read as the year. If it is the first, "
                    + $"give --date-order ymd.");
                warned = true;
            }

            if (asDay != asMonth)
            {
                return asDay ? DateOrder.DayFirst : DateOrder.MonthFirst;
            }

            days.Add((one.WrittenDay, other.WrittenDay));
            doubtful ??= one.Clock == other.Clock ? null : (cell.ToString(), row.Line);
        }

        // No day is past the 12th. Nobody writes the month first with dots.
        if (doubtful is not var (text, line) || text.AsSpan().TrimStart("0123456789") is ['.', ..])
        {
            return DateOrder.DayFirst;
        }

        bool byDay = AreConsecutive(days.Select(day => day.DayFirst));
        bool byMonth = AreConsecutive(days.Select(day => day.MonthFirst));
        if (byDay == byMonth)
        {
            return layout.Publisher.Order
                ?? throw findings.Error(
                    line,
                    $"{Findings.Quote(text)} may have the day or the month first, and no other date tells. "
                        + $"Give --date-order dmy or --date-order mdy.");
        }

        DateOrder order = byDay ? DateOrder.DayFirst : DateOrder.MonthFirst;
        if (order != layout.Publisher.Order)
        {
            findings.Warn($"Dates like {Findings.Quote(text)} are read with the {(byDay ? "day" : "month")} first, because only "
                + $"then do the days follow one another. If that is wrong, give --date-order {(byDay ? "mdy" : "dmy")}.");
        }

        return order;
    }

    private static bool AreConsecutive(IEnumerable<long> days) => days.Max() - days.Min() + 1 == days.Count();

    private static DecimalMark? OnlyMarkFor(ReadOnlySpan<char> cell) =>
        (Numbers.TryParse(cell, DecimalMark.Point, out _, out _), Numbers.TryParse(cell, DecimalMark.Comma, out _, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };
}
