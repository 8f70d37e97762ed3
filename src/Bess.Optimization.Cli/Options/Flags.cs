using System.CommandLine;
using System.Globalization;

namespace Bess.Optimization.Cli;

/// <summary>Options whose values are read the same everywhere, and refused with the form that they should have.</summary>
internal static class Flags
{
    public const string FileHelpName = "FILE";

    public static Option<string> File(string name, string description, bool required = false) =>
        new(name) { Description = description, HelpName = FileHelpName, Required = required };

    public static Option<string> Text(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required };

    /// <summary>An option that can be given many times.</summary>
    public static Option<string[]> Many(string name, string helpName, string description, bool required = false) =>
        new(name) { Description = description, HelpName = helpName, Required = required, Arity = ArgumentArity.OneOrMore };

    public static Option<double?> Number(string name, string description, bool required = false) =>
        Parsed<double>(name, "NUMBER", description, required, "a finite number with a decimal point, such as 0.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? number
                : null);

    public static Option<int?> Integer(string name, string description) =>
        Parsed<int>(name, "N", description, false, "a whole number", text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number : null);

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly>(name, "DATE", description, false, "a date such as 2024-12-31", text =>
            DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
                ? date
                : null);

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return Parsed<T>(name, string.Join('|', words), description, false, $"one of {string.Join(", ", words)}", text =>
            Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is int index and >= 0
                ? choices[index].Value
                : null);
    }

    public static Option<string> Policy(bool required = true) => File("--policy", "A policy from bess solve --out.", required);

    public static Option<double?> StateOfCharge() => Number("--soc", "The state of charge, from 0 to 1.", required: true);

    public static Option<double?> CapacityLoss() =>
        Number("--capacity-loss", "The share of the new capacity that is lost: 0 when new.", required: true);

    public static Option<double?> ValuePerCapacityLoss() =>
        Number("--value-per-capacity-loss", "Your own price of wear instead of the computed one; 0 for none.");

    public static Option<string> Report() => File("--report", "Write a self-contained HTML page with charts.");

    private static Option<T?> Parsed<T>(
        string name,
        string helpName,
        string description,
        bool required,
        string form,
        Func<string, T?> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Required = required,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[^1].Value;
                T? value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} is '{text}'; it must be {form}.");
                }

                return value;
            },
        };
}
