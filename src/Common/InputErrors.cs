namespace Bess.Optimization;

/// <summary>Collects everything that is wrong with some input, so that the user can mend it all at once.</summary>
internal sealed class InputErrors
{
    private readonly List<string> messages = [];

    public IReadOnlyList<string> Messages => messages;

    /// <summary>Runs some checks and throws if any of them fails.</summary>
    public static void Check(Action<InputErrors> checks)
    {
        InputErrors errors = new();
        checks(errors);
        errors.ThrowIfAny();
    }

    /// <summary>Runs some checks and returns what they found.</summary>
    public static IReadOnlyList<string> Of(Action<InputErrors> checks)
    {
        InputErrors errors = new();
        checks(errors);
        return errors.Messages;
    }

    /// <summary>A message whose numbers read the same in every culture. A long one comes in parts, which spaces join.</summary>
    public static string Text(FormattableString first, FormattableString? second = null, FormattableString? third = null) =>
        FormattableString.Invariant(first) + (second is null ? "" : " " + Text(second, third));

    public static InvalidInputException Error(
        FormattableString first, FormattableString? second = null, FormattableString? third = null) =>
        new(Text(first, second, third));

    public void Add(FormattableString first, FormattableString? second = null, FormattableString? third = null) =>
        messages.Add(Text(first, second, third));

    public void AddRange(IEnumerable<string> found) => messages.AddRange(found);

    /// <summary>Requires a value, if there is one, to be finite and to satisfy a rule that is worded as "it must be …".</summary>
    public void Require(string name, double? value, bool holds, string rule)
    {
        if (value is { } given && !(holds && double.IsFinite(given)))
        {
            Add($"{name} is {given}; it must be {rule}.");
        }
    }

    public void Finite(string name, double? value) => Require(name, value, true, "a finite number");

    public void Positive(string name, double? value) => Require(name, value, value > 0, "above 0");

    public void NotNegative(string name, double? value) => Require(name, value, value >= 0, "0 or more");

    public void Share(string name, double? value) =>
        Require(
            name,
            value,
            value is >= 0 and <= 1,
            value is > 1 and <= 100 ? "a share from 0 to 1: divide a percentage by 100" : "from 0 to 1");

    public void Between(string name, double? value, double least, double most) =>
        Require(name, value, value >= least && value <= most, FormattableString.Invariant($"from {least} to {most}"));

    public void ThrowIfAny()
    {
        if (messages.Count > 0)
        {
            throw new InvalidInputException(string.Join(Environment.NewLine, messages));
        }
    }
}
