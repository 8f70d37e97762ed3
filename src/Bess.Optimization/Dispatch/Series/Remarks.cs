namespace Bess.Optimization;

/// <summary>What is to be said beside a result: what it assumes, and what the user should check.</summary>
internal sealed class Remarks
{
    public List<string> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Assume(FormattableString message) => Assumptions.Add(InputErrors.Text(message));

    /// <summary>The parts are joined by a space, and their numbers read the same in every culture.</summary>
    public void Warn(FormattableString message, FormattableString? more = null) => Warnings.Add(InputErrors.Text(message, more));
}
