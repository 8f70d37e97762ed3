using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Turns a table with a column for each hour, or part of one, into a table with a row for each.</summary>
internal static partial class HourColumns
{
    /// <summary>The unfolded table; <see langword="null"/> if the table has no such columns.</summary>
    public static Table? Unfold(Table table, List<Row> top, IFileOptions options, Findings findings)
    {
        (int names, HourHeads? heads) = top.Select((row, index) => (index, heads: HourHeads.In(row))).FirstOrDefault(row => row.heads is not null);
        if (heads is null || names == top.Count - 1)
        {
            return null;
        }

        // Where the rows have times of their own, numbered columns are something else, such as scenarios.
        List<Row> sample = top[(names + 1)..];
        Column[] before = [.. Enumerable.Range(0, heads.First).Select(index => new Column(index, Words.Fold(top[names][index]), "", sample))];
        Column[] dates = [.. before.Where(column => column.Mostly(cell => StampFormat.Likeness(cell) == 2)
            || (column.Says(Words.Time()) && column.Mostly(cell => StampFormat.Likeness(cell) == 1)) || column.Says(Words.Year()))];
        if (dates.Length > 0 && dates.All(column => TimeColumns.HasTime(column) && column.Values.Length > 1))
        {
            return null;
        }

        string[] date = dates.Length > 0 ? [] : [DateInTitle(top[..(names + 1)], heads, findings)];
        Column[] labels = [.. before.Except(dates).Where(column => !column.Mostly(Numbers.IsNumber))];
        IEnumerable<Row> Days() => table.Rows().Skip(names + 1);
        (Column Column, string Value)? chosen = ChooseRows(labels, Days, options, findings);
        Row header = new StoredRow(top[names].Line, [
            .. before.Select(column => column.IsNamed ? column.Name : dates.Contains(column) ? "Date" : "Series"),
            .. date.Select(_ => "Date"), .. heads.Names, chosen?.Value ?? findings.Subject.Many]);
        Row title = new StoredRow(header.Line, [string.Join(' ', top[..names])]);
        IEnumerable<Row> Hours(Row day)
        {
            object[] shared = [.. before.Select(column => day.Stored(column.Index)), .. date];
            if (day.Width <= heads.First || day.ToString() == top[names].ToString())
            {
                return [];
            }

            return heads.Times.Index().Where(time => !time.Item.IsSpare || !Numbers.IsMissing(day[heads.First + time.Index]))
                .Select(time => new StoredRow(day.Line, [.. shared, .. time.Item.Cells, day.Stored(heads.First + time.Index)]));
        }

        return table with
        {
            Format = $"{table.Format}, with a column for each {(heads.Times.Length > 25 ? "part of an hour" : "hour")}",
            ValueColumn = header.Count - 1,
            Rows = () => Days().Where(day => chosen is not var (column, value) || Words.Same(day[column.Index], value))
                .SelectMany(Hours).Prepend(header).Prepend(title),
        };
    }

    /// <summary>Such a table has a row for each series where another has a column, so that is what the option names.</summary>
    private static (Column, string)? ChooseRows(Column[] labels, Func<IEnumerable<Row>> days, IFileOptions options, Findings findings)
    {
        Column[] candidates = options.Column is not null ? labels : labels is [{ IsNamed: false }] && options.Where.Count == 0 ? labels : [];
        (Column Column, string Value)[] all = [.. candidates.SelectMany(column =>
            days().Select(day => day[column.Index].ToString()).Where(text => text.Length > 0).Distinct().Select(text => (column, text)))];
        if (all.Length == 0)
        {
            return null;
        }

        Func<string, bool>[] tests = options.Column is { } wanted
            ? [text => Words.Same(text, wanted), text => Words.Fold(text).Contains(Words.Fold(wanted), StringComparison.OrdinalIgnoreCase)]
            : [text => !findings.Subject.MayBeTypical && PriceUnit.NamesPrice(text), _ => true];
        return tests.Select(test => Array.FindAll(all, row => test(row.Value))).FirstOrDefault(rows => rows.Length > 0) switch
        {
            [var only] => only,
            null => throw findings.Error($"no row matches --column {Findings.Quote(options.Column)}. "
                + $"The rows are: {Findings.List(all.Select(row => row.Value))}."),
            var several => throw findings.Error($"several rows may hold the {findings.Subject.Many}. "
                + $"Choose one with --column: {Findings.List(several.Select(row => row.Value))}."),
        };
    }

    /// <summary>The day of delivery: a date alone in a cell, else one within text that does not tell when the file was made.</summary>
    private static string DateInTitle(List<Row> rows, HourHeads heads, Findings findings)
    {
        string[] cells = [.. rows[..^1].SelectMany(row => row.Cells()), .. rows[^1].Cells().Take(heads.First)];
        IEnumerable<string>[] fromLikeliest =
        [
            cells.Where((cell, i) => i == 0 || !Words.Bookkeeping().IsMatch(Words.Split(cells[i - 1])) || Date().IsMatch(cells[i - 1])),
            cells.Where(cell => !Words.Bookkeeping().IsMatch(Words.Split(cell))).SelectMany(cell => Date().Matches(cell)).Select(date => date.Value),
        ];
        return fromLikeliest.Select(texts => texts.Where(text => StampFormat.Likeness(text) == 2).Distinct().ToArray())
            .FirstOrDefault(dates => dates.Length > 0) switch
        {
            [var only] => only,
            var dates => throw findings.Error(
                rows[^1].Line,
                $"the table has a column for each hour, but no column of dates, and its title has "
                    + $"{(dates is null ? "no date" : $"several ({Findings.List(dates)})")}. Add a first column with the date."),
        };
    }

    [GeneratedRegex(@"\b([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,4}[./-][0-9]{1,2}[./-][0-9]{2,4}|[0-9]{1,2}\.? \p{L}{3,9} [0-9]{4})\b")]
    private static partial Regex Date();
}
