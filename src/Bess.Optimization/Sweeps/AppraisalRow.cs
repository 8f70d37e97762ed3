using System.Diagnostics.CodeAnalysis;

namespace Bess.Optimization;

/// <summary>One combination of <see cref="ScenarioSweep.Appraise"/>, with its appraisal or the reason why it has none.</summary>
public sealed class AppraisalRow
{
    internal AppraisalRow(KeyValuePair<string, string>[] values, AppraisalResult? result, Exception? error, TimeSpan elapsed) =>
        (Values, Result, Error, Elapsed) = (new OrderedDictionary<string, string>(values), result, error, elapsed);

    /// <inheritdoc cref="SweepRow.Values"/>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>Whether there is a <see cref="Result"/>.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Result is not null;

    /// <summary>The appraisal, unless the row failed.</summary>
    public AppraisalResult? Result { get; }

    /// <inheritdoc cref="SweepRow.Error"/>
    public Exception? Error { get; }

    /// <inheritdoc cref="SweepRow.Elapsed"/>
    public TimeSpan Elapsed { get; }
}
