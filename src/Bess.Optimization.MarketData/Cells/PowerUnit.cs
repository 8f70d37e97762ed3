using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>A unit of power, or of energy.</summary>
/// <param name="Prefix">k, M or G; empty for watts.</param>
/// <param name="IsEnergy">Whether it is watt hours.</param>
/// <param name="IsScaled">Whether it is for each kW of panels or each MWh a year, as a standard profile is.</param>
internal readonly partial record struct PowerUnit(string Prefix, bool IsEnergy, bool IsScaled)
{
    /// <summary>The unit that some text names, by preference in brackets; <see langword="null"/> if it names none.</summary>
    public static PowerUnit? Parse(string text)
    {
        string[] parts = [.. Bracketed().Matches(text).Select(match => match.Groups[1].Value), text];
        foreach (string words in parts.Select(part => Words.Split(part.Replace("/", " per ", StringComparison.Ordinal))))
        {
            if (Named().Match(words) is { Success: true } unit)
            {
                string per = unit.Groups["per"].Value;
                string prefix = unit.Groups["prefix"].Value switch
                {
                    ['k', ..] => "k",
                    ['m', ..] => "M",
                    ['g', ..] => "G",
                    _ => "",
                };

                // Sunshine is in watts too, for each square metre; and a price is for each of them.
                return PerArea().IsMatch(per) || words[..unit.Index].EndsWith("per ", StringComparison.Ordinal)
                    ? null
                    : new(prefix, unit.Groups["hours"].Success && per is not ("h" or "hour"), per.Contains('w'));
            }
        }

        return null;
    }

    /// <summary>
    /// The unit in a title that says what the values are in. Others speak of something else, such as the panels.
    /// </summary>
    public static PowerUnit? InTitle(string title) =>
        Announced().Match(title) is { Success: true } said ? Parse(said.Groups[1].Value) : null;

    /// <summary>A number in this unit, in kW or kWh.</summary>
    public double ToKilo(double number) =>
        Prefix switch { "" => number / 1000, "k" => number, "M" => number * 1e3, _ => number * 1e6 };

    public override string ToString() => $"{Prefix}W{(IsEnergy ? "h" : "")}";

    [GeneratedRegex(@"[\[(]([^\[\]()]{1,40})[\])]")]
    private static partial Regex Bracketed();

    /// <summary>A lone W must come last: elsewhere it may be anything.</summary>
    [GeneratedRegex(@"((?<prefix>\b(kilo|mega|giga|[kmg]) ?|k)(watts?|w)|\bwatts?|\bw(?=h\b|$| per ))"
        + @"(?<hours> ?(hours?|stunden?|h))?\b( per (?<per>.+))?")]
    private static partial Regex Named();

    [GeneratedRegex(@"^(m ?2|m$|sq)")]
    private static partial Regex PerArea();

    [GeneratedRegex(@"\b(?:units?|einheit|unité|values?|werte|in)\W{1,4}([kmg]?wh?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Announced();
}
