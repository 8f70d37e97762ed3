using System.Diagnostics.CodeAnalysis;

namespace Bess.Optimization;

/// <summary>One combination of a <see cref="ScenarioSweep"/>, with its solution or the reason why it has none.</summary>
public sealed class SweepRow
{
    internal SweepRow(KeyValuePair<string, string>[] values, LifetimeSolution? solution, Exception? error, TimeSpan elapsed) =>
        (Values, Solution, Error, Elapsed) = (new OrderedDictionary<string, string>(values), solution, error, elapsed);

    /// <summary>The value of each varied key, as it was given.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>Whether there is a <see cref="Solution"/>.</summary>
    [MemberNotNullWhen(true, nameof(Solution))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Solution is not null;

    /// <summary>The solution, unless the row failed.</summary>
    public LifetimeSolution? Solution { get; }

    /// <summary>Why the row failed, if it did.</summary>
    public Exception? Error { get; }

    /// <summary>How long the row took on its threads.</summary>
    public TimeSpan Elapsed { get; }
}
