namespace Bess.Optimization;

/// <summary>What to ask of one appraisal. The project itself is the scenario's <see cref="Scenario.Appraisal"/>.</summary>
public sealed record AppraisalRequest
{
    /// <summary>
    /// Whether to run through the prices once, in place of repeating them for <see cref="AppraisalOptions.Years"/>.
    /// </summary>
    public bool Once { get; init; }

    /// <summary>A flat cost for each MWh delivered, to trade by in place of the computed prices of wear; 0 for none.</summary>
    public double? WearCostPerMegawattHour { get; init; }

    /// <summary>Whether to run the project also with no wear cost, and with the best flat one.</summary>
    public bool Compare { get; init; }
}
