namespace Bess.Optimization.MarketData;

/// <summary>What a file is read for. The stages that all files share word their findings by it.</summary>
/// <param name="One">What a row holds, such as "price".</param>
/// <param name="Example">A row that is always understood.</param>
internal sealed record Subject(string One, string Example)
{
    public string Many => $"{One}s";

    public Func<string, Exception?, InvalidInputException> Error { get; init; } = (text, cause) => new(text, cause);

    /// <summary>Whether rows are states at instants, however spaced, and not intervals.</summary>
    public bool AreSamples { get; init; }

    /// <summary>
    /// Whether files come from meters and simulators, which often stamp the ends of intervals, or give a typical year.
    /// </summary>
    public bool IsMetered { get; init; }
}
