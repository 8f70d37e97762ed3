namespace Bess.Optimization;

/// <summary>
/// What a battery is worth on a price curve. Money is in the currency of the prices, and a year has 8,766 hours.
/// </summary>
public sealed class AppraisalResult
{
    private readonly Plant plant;
    private readonly Lazy<BatteryFigures> battery;

    internal AppraisalResult(Life life, Plant plant, AppraisalRequest request, AppraisalComparison? comparison, Remarks remarks)
    {
        this.plant = plant;
        Ledger ledger = life.Ledger;
        battery = new(() => BatteryFigures.Measure(plant.Scenario, plant.PlugIns));
        Request = request;
        Comparison = comparison;
        NetPresentValue = life.NetPresentValue;
        LifetimeYears = life.Years;
        Steps = ledger;
        Currency = ledger.Timeline.Curve.Currency ?? plant.Given.Prices.Currency;
        int years = ledger.Count == 0 ? 0 : ledger.Timeline.YearOf(ledger.Count - 1) + 1;
        Years = [.. Enumerable.Range(0, years).Select(year => new AppraisalYear(life, plant, year))];
        LifetimeRevenue = Years.Sum(year => year.Revenue);
        Site = ledger.Timeline.Meter is null ? null : new StepTotals(ledger, plant.Tariff, 0, ledger.Count).Site();
        AppraisalOptions project = plant.Scenario.Appraisal;
        CapitalCost = project.CapitalCost
            + (project.CapitalCostPerKilowattHour > 0 ? project.CapitalCostPerKilowattHour * Battery.EnergyKilowattHours : 0);
        if (CapitalCost > 0)
        {
            CashFlows flows = new(ledger, plant.Scenario.Economics);
            InternalRateOfReturn = flows.RateOfReturn(CapitalCost);
            PaybackYears = flows.PaybackYears(CapitalCost);
        }

        Assumptions = remarks.Assumptions.AsReadOnly();
        Warnings = remarks.Warnings.AsReadOnly();
    }

    /// <summary>
    /// Revenue less fixed costs, plus salvage value, discounted to the first day from the middle of each step. The capital cost
    /// is not in it.
    /// </summary>
    public double NetPresentValue { get; }

    /// <summary>What the battery costs on the first day: the fixed part, and that for its energy.</summary>
    public double CapitalCost { get; }

    /// <summary>
    /// The yearly discount rate at which this schedule just earns its capital cost; <see langword="null"/> without a capital
    /// cost, or if no rate from −99 % to 10,000 % does.
    /// </summary>
    public double? InternalRateOfReturn { get; }

    /// <summary>
    /// When the cash flow, not discounted, has first added up to the capital cost; <see langword="null"/> without one, or if
    /// never.
    /// </summary>
    public double? PaybackYears { get; }

    /// <summary>What the battery earns in its life after fees, before fixed costs and discounting.</summary>
    public double LifetimeRevenue { get; }

    /// <summary>The time from new until it wears out, is retired, or the project ends.</summary>
    public double LifetimeYears { get; }

    /// <summary>The share of the new capacity that is lost by then.</summary>
    public double CapacityLoss => Years is [.., AppraisalYear last] ? last.CapacityLoss : 0;

    /// <summary>Each project year that is lived.</summary>
    public IReadOnlyList<AppraisalYear> Years { get; }

    /// <summary>The site's figures over the whole life, if there is one.</summary>
    public SiteResult? Site { get; }

    /// <summary>The project at flat wear costs, if that was asked for.</summary>
    public AppraisalComparison? Comparison { get; }

    /// <summary>Every step. Their times run on from the start of the prices, also where the prices repeat.</summary>
    public IReadOnlyList<ScheduleStep> Steps { get; }

    /// <summary>The length of each step.</summary>
    public TimeSpan Step => plant.Grid.Step;

    /// <summary>What the figures take for granted.</summary>
    public IReadOnlyList<string> Assumptions { get; }

    /// <summary>What the user should check.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The currency of the prices, where it is known.</summary>
    public string? Currency { get; }

    /// <summary>The datasheet of the battery that was modelled.</summary>
    public BatteryFigures Battery => battery.Value;

    /// <summary>What was asked.</summary>
    public AppraisalRequest Request { get; }

    /// <summary>A copy of the scenario that was appraised, with its step set.</summary>
    public Scenario Scenario => plant.Given.Copy();

    /// <summary>The models that stood in for built-in ones.</summary>
    public PlugIns PlugIns => plant.PlugIns;
}
