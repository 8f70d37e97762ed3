using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Finds a log's column of temperatures, and reads it in °C.</summary>
internal static partial class TemperatureColumn
{
    private const string Flag = "--temperature-column";

    /// <summary>No working cell is outside this range, in °C.</summary>
    private const double Coldest = -60, Hottest = 100;

    public static bool IsOne(Column column) => column.Says(Temperature()) || column.FullName.Contains('°');

    /// <summary>The temperature of each chosen row, if it has one; <see langword="null"/> if the table has no such column.</summary>
    public static double?[]? Read(Layout layout, TimeColumns times, Column charges, string? name)
    {
        Findings findings = layout.Findings;
        if ((name is null ? Find(layout, times, charges) : Words.Same(name, "none") ? null : layout.Header.Choose(name, Flag, findings))
            is not { } column)
        {
            return null;
        }

        string words = Words.Split(column.FullName);
        (bool kelvin, bool fahrenheit) = (Kelvin().IsMatch(words), Fahrenheit().IsMatch(words));
        findings.Note($"Temperature: column {column}, in {(kelvin ? "kelvin" : fahrenheit ? "°F" : "°C")}");
        NumberColumn numbers = new(layout, column);
        return [.. layout.Selection.Rows().Select(double? (row) =>
        {
            // Headers that repeat and footers have no charge level, and so become no sample.
            if (!Numbers.IsNumber(row[charges.Index]) || Numbers.IsMissing(row[column.Index]))
            {
                return null;
            }

            string? beside = null;
            double value = Numbers.IsNumber(row[column.Index]) ? numbers.Read(row, out beside) : double.NaN;
            double celsius = kelvin ? value - 273.15 : fahrenheit || beside == "°F" ? (value - 32) / 1.8 : value;
            return celsius is >= Coldest and <= Hottest ? celsius : throw findings.Error(
                row.Line,
                $"{Findings.Quote(row[column.Index])} in column {column} is not a temperature from {Coldest} to {Hottest} °C. "
                    + $"If it is in kelvin or Fahrenheit, end the header with (K) or (F). To read none, give {Flag} none.");
        })];
    }

    private static Column? Find(Layout layout, TimeColumns times, Column charges)
    {
        Column[] all = [.. layout.Header.Columns.Where(column => column != charges && !times.Uses(column) && IsOne(column)
            && (column.Values.Length == 0 || column.Mostly(Numbers.IsNumber)))];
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

    [GeneratedRegex(@"\btemp|temp(eratur[ea]?)?\b|température|celsius|kelvin|fahrenheit|\bdeg ?[cf]\b|^t (cell|bat\w*|[ck])\b|温度")]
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
