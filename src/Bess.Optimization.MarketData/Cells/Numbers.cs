using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static partial class Numbers
{
    private const int LongestCell = 100;

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell.IsEmpty || (!char.IsAsciiDigit(cell[^1]) && Missing().IsMatch(cell));

    public static bool IsNumber(ReadOnlySpan<char> cell) => IsNumber(cell, out _);

    public static bool IsNumber(ReadOnlySpan<char> cell, out string? unit) =>
        TryParse(cell, DecimalMark.Point, out _, out unit) || TryParse(cell, DecimalMark.Comma, out _, out unit);

    public static bool IsWhole(ReadOnlySpan<char> cell) => Ordinal(cell) is not null;

    /// <summary>A small whole number, also as in 7.0, H7 and HE07; and whether it is marked as the second of its kind.</summary>
    public static (int Number, bool IsRepeat)? Ordinal(ReadOnlySpan<char> cell)
    {
        bool? repeat = cell is [_, .., var last] ? MarksRepeat(last) : null;
        ReadOnlySpan<char> digits = (repeat is null ? cell : cell[..^1]).TrimStart("HEhe ").TrimEnd();
        digits = digits is [.., ',', '0'] ? digits[..^2] : digits;
        return ushort.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out ushort number)
            ? (number, repeat == true)
            : null;
    }

    /// <summary>Whether a mark after an hour means the second of two, or the first; <see langword="null"/> if neither.</summary>
    public static bool? MarksRepeat(char mark) => mark switch
    {
        '*' or 'X' or 'x' or 'B' or 'b' => true,
        'A' or 'a' => false,
        _ => null,
    };

    /// <summary>Reads a finite number, and gives the unit written beside it, if any.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, DecimalMark mark, out double value, out string? unit)
    {
        (value, unit) = (0, null);
        if (cell.Length > LongestCell)
        {
            return false;
        }

        Span<char> plain = stackalloc char[cell.Length];
        cell.Replace(plain, ',', '.');
        return (!cell.Contains(mark == DecimalMark.Point ? ',' : '.') && TryParsePlain(plain, out value))
            || TryParseDressed(cell, mark, out value, out unit);
    }

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>With thousands marked, a unit beside it, or its sign written as typographers or accountants do.</summary>
    private static bool TryParseDressed(ReadOnlySpan<char> cell, DecimalMark mark, out double value, out string? unit)
    {
        (value, unit) = (0, null);
        string text = Ascii.IsValid(cell) ? cell.ToString() : Words.Fold(cell).Replace('−', '-').Replace('–', '-');
        Match parts = Dressed().Match(text);
        string digits = parts.Groups["digits"].Value;
        int signs = parts.Groups["minus"].Captures.Count;
        if (!parts.Success || signs > 1 || text.Contains('(') != text.Contains(')')
            || !(mark == DecimalMark.Point ? PointDigits() : CommaDigits()).IsMatch(digits))
        {
            return false;
        }

        string beside = (parts.Groups["before"].Value + parts.Groups["after"].Value).Trim();
        unit = beside.Length > 0 ? beside : null;
        char point = mark == DecimalMark.Point ? '.' : ',';
        string bare = string.Concat(digits.Where(letter => char.IsAsciiDigit(letter) || letter == point)).Replace(',', '.');
        return (unit is null || PriceUnit.IsUnit(unit) || (OtherUnit().IsMatch(unit) && !parts.Groups["before"].Success))
            && TryParsePlain(signs == 1 ? $"-{bare}" : bare, out value);
    }

    [GeneratedRegex(
        @"^([-–—.?]+|n[/.]? ?[aev]\.?|nan|null|none|nil|missing|unknown|unavailable|<na>|\\N|#[\p{L}/0]+[!?]?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Missing();

    [GeneratedRegex("^(%|°[CF]?|[kMG]?Wh?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherUnit();

    [GeneratedRegex(@"^['+]?(?<minus>[-(])? ?(?<before>[\p{L}\p{Sc}]+ ?)?(?<minus>[-(])?"
        + @"(?<digits>[0-9]([0-9.,'’ ]*[0-9])?)(?<minus>-)?\)?(?<after> ?[\p{L}\p{Sc}%°][\p{L}\p{Sc}/. ]*)?$")]
    private static partial Regex Dressed();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}([,'’ ][0-9]{3})+)(\.[0-9]+)?$")]
    private static partial Regex PointDigits();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}([.'’ ][0-9]{3})+)(,[0-9]+)?$")]
    private static partial Regex CommaDigits();
}
