namespace Bess.Optimization;

/// <summary>What a strategy earned on real prices, beside what was possible.</summary>
public sealed class BacktestResult
{
    private readonly Scenario scenario;

    internal BacktestResult(
        Scenario scenario,
        BacktestOptions options,
        string? currency,
        ScheduleStep[] steps,
        Foresight foresight,
        bool reachedEndOfLife,
        List<string> warnings)
    {
        this.scenario = scenario;
        Options = options;
        Currency = currency;
        Foresight = foresight;
        ReachedEndOfLife = reachedEndOfLife;
        (Revenue, CapacityLost) = Schedule.Totals(steps);
        MissingCount = Schedule.ReportGaps(steps, warnings);
        double time = foresight.TimeLoss;
        double capture = Revenue / (CapacityLost + time) / (foresight.Revenue / (foresight.CapacityLost + time));
        Capture = foresight.Revenue > 0 && double.IsFinite(capture) ? capture : null;
        if (Capture is null)
        {
            warnings.Add("No trade pays at these prices, losses and fees, even with perfect foresight, so there is no capture.");
        }

        Profit = Revenue - (options.ValuePerCapacityLoss * CapacityLost);
        ProfitCapture = foresight.GreatestProfit > 0 ? Profit / foresight.GreatestProfit : null;
        Steps = Array.AsReadOnly(steps);
        Warnings = warnings.AsReadOnly();
    }

    /// <summary>
    /// What the steps earned after fees, before fixed costs and discounting. Energy left at the end counts for nothing.
    /// </summary>
    public double Revenue { get; }

    /// <summary>The share of the new capacity that the steps used up.</summary>
    public double CapacityLost { get; }

    /// <summary>
    /// The revenue per capacity lost, over that of <see cref="Foresight"/>: the share of the possible lifetime revenue.
    /// For a cell, both losses include <see cref="Foresight.TimeLoss"/>. It is <see langword="null"/> if foresight earns nothing.
    /// </summary>
    public double? Capture { get; }

    /// <summary>
    /// With your own <see cref="BacktestOptions.ValuePerCapacityLoss"/>: the revenue less the wear at that price.
    /// </summary>
    public double? Profit { get; }

    /// <summary>
    /// <see cref="Profit"/> over <see cref="Foresight.GreatestProfit"/>: the measure of a run at your own price of wear. It is
    /// <see langword="null"/> without one, or if no schedule makes a profit at it.
    /// </summary>
    public double? ProfitCapture { get; }

    /// <summary>The best that could have been done in the same steps.</summary>
    public Foresight Foresight { get; }

    /// <summary>Every step that was replayed; there is at least one.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>In how many steps the battery idled because there was no price.</summary>
    public int MissingCount { get; }

    /// <summary>Whether the run stopped because the battery wore out, or was retired as no longer worth its costs.</summary>
    public bool ReachedEndOfLife { get; }

    /// <summary>What the user should know about this result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The options of the run, with both dates set to those that the prices allowed.</summary>
    public BacktestOptions Options { get; }

    /// <summary>The currency of the prices, where it is known.</summary>
    public string? Currency { get; }

    /// <summary>A copy of the scenario that was run.</summary>
    public Scenario Scenario => scenario.Copy();
}
