using Sylvan.Data.Csv;

namespace Bess.Optimization.MarketData;

/// <summary>CSV with any usual separator.</summary>
internal static class DelimitedText
{
    /// <summary>The comma comes last and so loses a tie, for it may be the decimal mark.</summary>
    private static readonly (char Mark, string Name)[] Separators =
        [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas")];

    public static Table Open(Func<TextReader> open, string encoding, Findings findings)
    {
        (char mark, string name) = Separators.MaxBy(separator => Fit(Rows(open, separator.Mark, findings)));
        return new Table($"text with {name}, {encoding}", () => Rows(open, mark, findings)) { Separator = mark };
    }

    /// <summary>The right separator is the one that sets dates apart from the other cells.</summary>
    private static (int Dates, int SplitRows) Fit(IEnumerable<Row> rows)
    {
        (int dates, int split) = (0, 0);
        try
        {
            foreach (Row row in rows.Take(Table.SampleRows).Where(row => row.Count > 1))
            {
                dates += Enumerable.Range(0, row.Count).Max(column => StampFormat.Likeness(row[column]));
                split++;
            }
        }
        catch (InvalidInputException)
        {
            // The rows so far decide. If this separator wins, reading with it reports the fault.
        }

        return (dates, split);
    }

    private static IEnumerable<Row> Rows(Func<TextReader> open, char separator, Findings findings)
    {
        using TextRow row = new(open(), separator, findings);
        while (row.Next())
        {
            if (row.Width > 0)
            {
                yield return row;
            }
        }
    }

    private sealed class TextRow(TextReader text, char separator, Findings findings) : Row, IDisposable
    {
        /// <summary>More lines than this in one row come from stray quotes, which would swallow the rows between them.</summary>
        private const int MostLines = 10;

        private CsvDataReader? csv;
        private int line;
        private int nextLine = 1;

        public override int Line => line;

        public override int Count => csv!.RowFieldCount;

        public override ReadOnlySpan<char> this[int column] =>
            column < Count ? csv!.GetFieldSpan(column).Trim().Trim("\"\uFEFF\u200B") : [];

        public bool Next()
        {
            line = nextLine;
            try
            {
                csv ??= CsvDataReader.Create(new LineFeedReader(text), new CsvDataReaderOptions
                {
                    Delimiter = separator,
                    HasHeaders = false,
                    CsvStyle = CsvStyle.Lax,
                    Comment = '\0',
                    MaxBufferSize = Limits.LineCharacters,
                });
                if (!csv.Read())
                {
                    return false;
                }
            }
            catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
            {
                throw findings.Error(
                    line,
                    $"the row is longer than the limit of {Limits.LineCharacters:N0} characters, "
                        + $"or a quote in it is not closed.");
            }

            ReadOnlySpan<char> raw = csv.GetRawRecordSpan();
            int breaks = raw.Count('\n');
            nextLine += breaks;
            if (breaks > 1 && (breaks > MostLines || raw.Count('"') % 2 == 1))
            {
                throw findings.Error(
                    line,
                    $"a quote is not closed, so the row runs on over the next lines. Close it or remove it.");
            }

            return Count <= Limits.Columns
                ? true
                : throw findings.Error(line, $"the row has more than the limit of {Limits.Columns:N0} cells.");
        }

        public void Dispose()
        {
            csv?.Dispose();
            text.Dispose();
        }
    }

    /// <summary>Turns every kind of line end into a line feed, and drops the NULs that fixed-width exports leave.</summary>
    private sealed class LineFeedReader(TextReader text) : TextReader
    {
        private bool afterReturn;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            int kept = 0;
            for (int count; kept < buffer.Length && (count = text.Read(buffer[kept..])) > 0;)
            {
                foreach (char letter in buffer.Slice(kept, count))
                {
                    if (letter != '\0' && !(afterReturn && letter == '\n'))
                    {
                        buffer[kept++] = letter == '\r' ? '\n' : letter;
                    }

                    afterReturn = letter == '\r';
                }
            }

            return kept;
        }
    }
}
