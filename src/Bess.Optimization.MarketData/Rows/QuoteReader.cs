namespace Bess.Optimization.MarketData;

/// <summary>Reads the time and value of every chosen row, and accounts for the rows that have none.</summary>
internal static class QuoteReader
{
    public static List<Quote> Read(Layout layout, TimeColumns columns, TimeReader times, NumberColumn values)
    {
        Findings findings = layout.Findings;
        Header header = layout.Header;
        bool plainForm = header.NamesRow?.ToString() == "timestamp, price";
        Column[] labels = [.. header.Columns
            .Where(column => column.Says(Words.Series()) && column != values.Column && !columns.Uses(column))
            .Where(column => column.Values.Length > 0 && !column.Mostly(Numbers.IsNumber))];
        (List<Quote> quotes, LineTally skipped, LineTally ragged) = ([], new(), new());
        (Row? firstFilled, Row? undated, Column? mixed) = (null, null, null);
        int footer = 0;
        int usualCount = Math.Min(header.Columns.Count, header.Sample.Max(row => row.Width));
        foreach (Row row in layout.Selection.Rows())
        {
            if (!times.TryRead(row, out Quote quote))
            {
                // Below the last row, a number beside a word is a total. Anywhere else it is a value that has lost its time.
                undated ??= Numbers.IsNumber(row[values.Column.Index]) ? row.Keep() : null;
                if (undated is not null && columns.Parts.Any(column => row[column.Index] is [>= '0' and <= '9', ..]))
                {
                    throw Unreadable(undated, columns, findings);
                }

                skipped.Add(row.Line);
                footer++;
                continue;
            }

            footer = 0;
            if (undated is not null)
            {
                throw Unreadable(undated, columns, findings);
            }

            if (row.Count > header.Columns.Count && row.Width > header.Columns.Count)
            {
                ragged.Add(layout.Table.Separator == ',' && IsSplitNumber(row, values.Column)
                    ? throw findings.Error(row.Line, $"the row has {row.Width} cells and the header {header.Columns.Count}, as "
                        + $"when a comma stands in a number. Put such numbers in quotes, part the cells with semicolons, "
                        + $"or name every column.")
                    : row.Line);
            }

            quote.Index = quotes.Count + skipped.Count;
            quote.Value = values.Read(row);
            quote.IsStatedGap = plainForm && double.IsNaN(quote.Value) && row[values.Column.Index] is "NaN";
            if (!double.IsNaN(quote.Value))
            {
                firstFilled ??= row.Keep();
                mixed ??= FirstDifferent(labels, firstFilled, row);
                if (row.Count < usualCount)
                {
                    ragged.Add(row.Line);
                }
            }

            quotes.Add(
                quotes.Count < Limits.Rows
                    ? quote
                    : throw findings.Error(
                        row.Line,
                        $"there are more than the limit of {Limits.Rows:N0} rows. Choose one series with --where."));
        }

        if (firstFilled is null)
        {
            throw undated is not null
                ? Unreadable(undated, columns, findings)
                : findings.Error($"it holds no {findings.Subject.Many}: column {values.Column} has none in any of its "
                    + $"{Findings.Count(quotes.Count + skipped.Count, "row")}. Export a period and an area that have some, "
                    + $"or choose another column with --column.");
        }

        if (skipped.Count > (layout.Publisher.HasFooter ? footer : 0))
        {
            findings.Warn($"Left out for want of a time: {skipped}.");
        }

        if (ragged.Count > 0)
        {
            findings.Warn($"The cells do not match the headers in number in {ragged}. They are matched from the left.");
        }

        if (mixed is not null)
        {
            findings.Warn($"The rows differ in column {mixed} ({Selection.Choices(layout.Selection.Rows(), mixed)}) and are read "
                + $"as one series. To keep one kind, give --where.");
        }

        return quotes;
    }

    /// <summary>Whether a stray comma may have cut the value in two, or moved it out of its column.</summary>
    private static bool IsSplitNumber(Row row, Column values) =>
        Enumerable.Range(1, values.Index + 1).Any(index =>
            row[index - 1].TrimStart('-') is [_, ..] whole && !whole.ContainsAnyExceptInRange('0', '9')
            && row[index] is [>= '0' and <= '9', ..]);

    private static Column? FirstDifferent(Column[] labels, Row one, Row other)
    {
        foreach (Column label in labels)
        {
            if (!Words.Same(one[label.Index], other[label.Index]))
            {
                return label;
            }
        }

        return null;
    }

    private static InvalidInputException Unreadable(Row row, TimeColumns columns, Findings findings)
    {
        string text = string.Join(' ', columns.Parts.Select(column => row[column.Index].ToString()));
        string remedy =
            StampFormat.Likeness(row[columns.Date.Index]) == 2 && columns.Parts.Count() == 1
                ? "Write all the dates alike, or check --date-order"
                : "Correct it or remove the row; 2024-01-31 13:00 is always understood";
        return findings.Error(
            row.Line,
            $"{Findings.Quote(text)} in column {string.Join(" and ", columns.Parts)} cannot be read as a time from "
                + $"{Limits.FirstYear} to {Limits.LastYear}. {remedy}.");
    }
}
