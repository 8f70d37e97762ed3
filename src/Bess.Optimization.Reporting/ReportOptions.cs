namespace Bess.Optimization.Reporting;

/// <summary>What a report says beyond the result itself. All text is shown as text, never as markup.</summary>
public sealed class ReportOptions
{
    /// <summary>The page's heading; a general one if not given.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The prices that a solution's model was fitted to, to draw beside it. A backtest shows its own prices instead.
    /// </summary>
    public PriceSeries? Prices { get; init; }

    /// <summary>Labels and values to list first among the inputs, such as the names of files and columns.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Inputs { get; init; } = [];

    /// <summary>Warnings to show with the result's own, such as those from reading and fitting the prices.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
