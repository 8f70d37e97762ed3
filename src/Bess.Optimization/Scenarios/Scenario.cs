using Bess.Optimization.Degradation;
using Bess.Optimization.Electrical;
using Bess.Optimization.Pricing;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Everything that describes a battery, its market and how finely to solve. What is left alone is the paper's case.
/// </summary>
public sealed partial class Scenario
{
    /// <summary>The circuit, and the limits of current and state of charge.</summary>
    public BatteryOptions Battery { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The converter's losses, and the limit of the grid connection.</summary>
    public InverterOptions Inverter { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The ageing law, and where life ends.</summary>
    public DegradationOptions Degradation
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>A measured cell in place of the paper's ageing law, and its temperature.</summary>
    public CellOptions Cell { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>Headline figures, from which the three sections above are derived.</summary>
    public DatasheetOptions Datasheet { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The price model.</summary>
    public PriceOptions Prices { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The time step, and the number of charge levels and slices of health.</summary>
    public ResolutionOptions Resolution { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>Fees, fixed costs, salvage value and discounting.</summary>
    public EconomicsOptions Economics { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The project's length, its capital cost, changing prices and a warranty.</summary>
    public AppraisalOptions Appraisal { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The meter that the battery shares with a load and solar panels.</summary>
    public SiteMeterOptions Site { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The terms of reserve products.</summary>
    public ReserveOptions Reserves { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The tolerance and the threads.</summary>
    public SolverOptions Solver { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>Reads a scenario file.</summary>
    /// <param name="path">JSON with one object for each section, as in <c>appsettings.json</c>. Comments are allowed.</param>
    /// <param name="settings">Changes in the form <c>Section:Key=Value</c>, which win over the file.</param>
    /// <returns>The scenario.</returns>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, or has wrong keys or values; the message lists them all.
    /// </exception>
    public static Scenario Load(string path, params IEnumerable<string> settings)
    {
        InputErrors errors = new();
        return ScenarioBinder.Bind(new(), errors, ScenarioJson.ReadFile(path, errors), ScenarioBinder.Split(settings, errors));
    }

    /// <summary>A copy with some keys changed.</summary>
    /// <param name="settings">
    /// Changes in the form <c>Section:Key=Value</c>. A list has commas between its values; no value restores the default.
    /// </param>
    /// <returns>A new scenario.</returns>
    /// <exception cref="InvalidInputException">A key or value is wrong; the message lists all that are.</exception>
    public Scenario With(params IEnumerable<string> settings)
    {
        InputErrors errors = new();
        return ScenarioBinder.Bind(Copy(), errors, ScenarioBinder.Split(settings, errors));
    }

    /// <summary>
    /// Replaces <see cref="Prices"/> by a fit to real prices. Its model, period and any grid keys that are set still hold.
    /// </summary>
    /// <param name="prices">At least two days of prices; a year is better.</param>
    /// <returns>The fit, with its warnings.</returns>
    /// <exception cref="InvalidInputException">A setting is wrong, or the prices cannot be fitted.</exception>
    public PriceFit FitPrices(PriceSeries prices)
    {
        InputErrors.Check(errors => Check(errors, beforeFit: true));
        PriceFit fit = PriceFit.Estimate(prices, TimeSpan.FromMinutes(Resolution.StepMinutes), Prices);
        Prices = fit.Options;
        return fit;
    }

    /// <summary>The sections that differ from the defaults, as a file that <see cref="Load"/> reads back exactly.</summary>
    /// <returns>Indented JSON.</returns>
    public string ToJson() => ScenarioJson.Write(this);

    /// <summary>The keys that differ from the paper's case, in the order of a scenario file.</summary>
    /// <returns>For each <c>Section:Key</c>, its number, text, choice or list of numbers.</returns>
    public IReadOnlyList<KeyValuePair<string, object>> Changes()
    {
        List<KeyValuePair<string, object>> changes = [];
        foreach (ScenarioKey key in ScenarioKey.Of(this))
        {
            if (key.Get(this) is { } value && key.IsChanged(this))
            {
                changes.Add(new(key.Path, value));
            }
        }

        return changes;
    }

    /// <summary>The first key of a section that is not at its default, if there is one.</summary>
    internal string? FirstChangeIn(string section) =>
        ScenarioKey.Of(this)
            .FirstOrDefault(key => key.Path.StartsWith(section, StringComparison.Ordinal) && key.IsChanged(this))?.Path;

    /// <summary>
    /// For what trades energy alone and has no project years: refuses the keys of a site and of reserves, and returns a warning
    /// for each key of an appraisal that would have changed the trading.
    /// </summary>
    internal List<string> RefuseMarkets(string command)
    {
        if ((FirstChangeIn("Site:") ?? FirstChangeIn("Reserves:")) is { } key)
        {
            throw InputErrors.Error($"{key} is set, but {command} trades energy alone. Leave it out, or use appraise or plan.");
        }

        return UnusedAppraisalKeys(command);
    }

    internal List<string> UnusedAppraisalKeys(string command)
    {
        List<string> warnings = [];
        if (Appraisal.PriceScaleByYear is not null)
        {
            warnings.Add($"Appraisal:PriceScaleByYear is for appraise; {command} does not use it.");
        }

        if (Appraisal.MaxCyclesPerYear is not null)
        {
            warnings.Add($"Appraisal:MaxCyclesPerYear is for appraise; {command} does not keep it.");
        }

        return warnings;
    }

    internal Scenario Copy()
    {
        Scenario copy = new() { Prices = Prices.Copy() };
        foreach (ScenarioKey key in ScenarioKey.Of(this))
        {
            object? value = key.Get(this);
            key.Set(copy, value is IReadOnlyList<double> list ? list.ToArray() : value);
        }

        return copy;
    }

    /// <summary>Adds every key that is out of range. Before a fit, the keys that it will replace do not matter.</summary>
    internal void Check(InputErrors errors, bool beforeFit = false)
    {
        errors.AddRange(Battery.Validate());
        errors.AddRange(Inverter.Validate());
        errors.AddRange(Degradation.Validate());
        errors.AddRange(Cell.Validate());
        Datasheet.Check(errors);
        errors.AddRange(Prices.Validate(beforeFit));
        Resolution.Check(errors);
        Economics.Check(errors);
        Appraisal.Check(errors);
        Site.Check(errors);
        Reserves.Check(errors);
        errors.AddRange(Solver.Validate());
    }
}
