using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Finds a log's column of temperatures, and reads it in °C.</summary>
internal sealed partial class TemperatureColumn(Layout layout, Column column) : NumberColumn(layout, column)
{
    private const string Flag = "--temperature-column";

    /// <summary>No working cell is outside this range, in °C.</summary>
    private const double Coldest = -60, Hottest = 100;

    private readonly string unit = Kelvin().IsMatch(Words.Split(column.FullName)) ? "kelvin"
        : Fahrenheit().IsMatch(Words.Split(column.FullName)) ? "°F"
        : "°C";

    public static bool IsOne(Column column) => column.Says(Temperature()) || column.FullName.Contains('°');

    /// <summary>The temperatures by each quote's index; <see langword="null"/> if the table has no such column.</summary>
    public static double?[]? ReadAll(Layout layout, TimeColumns times, Column charges, ReadOnlySpan<Quote> quotes, string? name)
    {
        Findings findings = layout.Findings;
        Column? column = name is null ? Find(layout, times, charges)
            : Words.Same(name, "none") ? null
            : layout.Header.Choose(name, Flag, findings);
        if (column is null)
        {
            return null;
        }

        HashSet<int> sampled = [];
        foreach (Quote quote in quotes)
        {
            sampled.Add(quote.Index);
        }

        TemperatureColumn temperatures = new(layout, column);
        findings.Note($"Temperature: column {column}, in {temperatures.unit}");
        return [.. layout.Selection.Rows().Select((row, index) =>
            sampled.Contains(index) && temperatures.Read(row) is var celsius and not double.NaN ? celsius : (double?)null)];
    }

    public override double Read(Row row)
    {
        ReadOnlySpan<char> cell = row[Column.Index];
        if (Numbers.IsMissing(cell))
        {
            return double.NaN;
        }

        string? beside = null;
        double value = Numbers.IsNumber(cell) ? Read(row, out beside) : double.NaN;
        double celsius = (beside ?? unit) switch { "kelvin" => value - 273.15, "°F" => (value - 32) / 1.8, _ => value };
        return celsius is >= Coldest and <= Hottest ? celsius : throw Findings.Error(
            row.Line,
            $"{Findings.Quote(cell)} in column {Column} is not a temperature from {Coldest} to {Hottest} °C. "
                + $"If it is in kelvin or Fahrenheit, end the header with (K) or (F). To read none, give {Flag} none.");
    }

    private static Column? Find(Layout layout, TimeColumns times, Column charges)
    {
        Column[] all = [.. layout.Header.Columns.Where(column => column != charges && !times.Uses(column) && IsOne(column)
            && column.MayHoldNumbers)];
        Func<Column, bool>[] preferences =
            [column => !column.Says(Elsewhere()), column => column.Says(OfCells()), column => !column.Says(Extreme())];
        Column[] best = layout.Filled(preferences.Aggregate(
            all, (left, prefer) => left.Where(prefer).ToArray() is [_, ..] preferred ? preferred : left));
        if (best is [var other] && other.Says(Elsewhere()))
        {
            layout.Findings.Warn($"Column {other} is taken as the cells' temperature. If it is not, give {Flag} none.");
        }

        return best.Length <= 1 ? best.FirstOrDefault() : throw layout.Findings.Error(
            layout.Header.Line,
            $"several columns may hold the cells' temperature. Give {Flag} none, or one of: {layout.Header.List(best)}.");
    }

    [GeneratedRegex(@"\btemp|temp(eratur[ea]?)?\b|température|celsius|kelvin|fahrenheit"
        + @"|\bdeg ?[cf]\b|^t (cell|bat\w*|[ck])\b|温度")]
    private static partial Regex Temperature();

    [GeneratedRegex(@"ambient|outside|outdoor|\bair\b|room|inverter|\bpcs\b|au(ss|ß)en|umgebung")]
    private static partial Regex Elsewhere();

    [GeneratedRegex(@"cell|\bbat|pack|module|rack|zell|akku")]
    private static partial Regex OfCells();

    [GeneratedRegex(@"\b(min|max)")]
    private static partial Regex Extreme();

    [GeneratedRegex(@"kelvin|\bk$")]
    private static partial Regex Kelvin();

    [GeneratedRegex(@"fahrenheit|\b(deg)?f$")]
    private static partial Regex Fahrenheit();
}
