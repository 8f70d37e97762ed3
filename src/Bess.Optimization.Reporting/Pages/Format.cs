using System.Globalization;
using System.Text;

namespace Bess.Optimization.Reporting;

/// <summary>Numbers and users' text as a reader should see them, in any culture.</summary>
internal static class Format
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Three significant digits, or all of the whole part.</summary>
    public static string Number(double value)
    {
        double size = Math.Abs(value);
        int decimals = size < 5e-7 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(size * 1.0005)), 0, 6);
        return WithMinus(size < 5e-7 ? "0" : value.ToString(size < 1e15 ? $"N{decimals}" : "0.00e0", Invariant));
    }

    /// <summary>One number of decimals for all of a column, so that its digits line up.</summary>
    public static Func<double, string> Column(IEnumerable<double> values)
    {
        double most = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        int decimals = most < 5e-7 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(most * 1.0005)), 0, 6);
        return value => WithMinus((Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", Invariant));
    }

    public static string Percent(double share) => $"{Brief(100 * share)}\u00A0%";

    /// <summary>A span in years, to a tenth unless it is under one.</summary>
    public static string Years(double years) => Brief(years < 0.95 ? years : Math.Round(years, 1));

    /// <summary>A quantity given in thousands of a unit, as kW or MW.</summary>
    public static string Kilo(double value, string unit) =>
        value < 1000 ? $"{Brief(value)} k{unit}" : $"{Brief(value / 1000)} M{unit}";

    public static string Count(int count, string noun) => string.Create(Invariant, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Date(DateTimeOffset time, string pattern = "d MMMM yyyy") => time.ToString(pattern, Invariant);

    /// <summary>Short enough for an axis of any size.</summary>
    public static string Tick(double value) => WithMinus(Math.Abs(value) switch
    {
        < 1e-12 => "0",
        < 1e3 => value.ToString("G6", Invariant),
        < 1e6 => value.ToString("0,.###k", Invariant),
        < 1e9 => value.ToString("0,,.###M", Invariant),
        _ => value.ToString("0.##e0", Invariant),
    });

    /// <summary>Text with a mark in place of each character that XML forbids or that cannot be seen.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
        {
            '\t' or '\n' or '\r' => new Rune(' '),
            < 0x20 or (>= 0x7F and < 0xA0) or 0xFFFE or 0xFFFF => Rune.ReplacementChar,

            // These would turn the direction of the text that follows.
            (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => Rune.ReplacementChar,
            _ => rune,
        }));

    /// <summary>Users' text, cut to fit a chart.</summary>
    public static string Short(string text, int length) => Printable(text.Length > length ? text[..length] + "…" : text);

    /// <summary>Three significant digits at most.</summary>
    public static string Brief(double value) =>
        Number(value) is var text && text.Contains('.') && !text.Contains('e') ? text.TrimEnd('0').TrimEnd('.') : text;

    private static string WithMinus(string number) => number.Replace('-', '−');
}
