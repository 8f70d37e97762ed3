using Bess.Optimization.Pricing;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// A scenario and its plug-ins, checked and turned into the models that solving, simulating and backtesting share.
/// </summary>
internal sealed class Plant
{
    /// <param name="scenario">The settings; the paper's if not given.</param>
    /// <param name="plugIns">The user's models, if any.</param>
    /// <param name="splitsMoves">Whether every move may end between levels, so that no power is lost at the grid's limit.</param>
    public Plant(Scenario? scenario, PlugIns? plugIns, bool splitsMoves = false)
    {
        PlugIns = plugIns ?? new();
        Given = scenario?.Copy() ?? new();
        InputErrors.Check(errors => Given.Check(errors));
        Scenario = DatasheetFit.Resolve(Given, PlugIns);
        Battery = new(Scenario, PlugIns) { Upkeep = Upkeep.Of(Scenario, PlugIns) };
        PlantWarnings.OfSettings(Given, Scenario, PlugIns, Warnings);
        int? levels = Scenario.Resolution.StateOfChargePoints;
        double fastestCharge = Battery.Limits.ChargeCRate;
        bool isRated = Scenario.Inverter.RatedGridKilowatts is not null;
        if (isRated)
        {
            (BatteryLimits limits, levels, fastestCharge) = GridRating.Apply(Battery, Scenario, Warnings);
            Battery = Battery.With(limits);
        }

        PlantWarnings.OfUse(Battery.Law, Battery.Climate.Coldest, Battery.Climate.Hottest, fastestCharge, Warnings);
        Grid = ChargeGrid.Of(
            Battery.Limits, new() { StepMinutes = Scenario.Resolution.StepMinutes, StateOfChargePoints = levels }, Warnings);
        EconomicsOptions economics = Scenario.Economics;
        Tariff = new(economics.BuyFeePerMegawattHour, economics.SellFeePerMegawattHour, Battery.Limits.GridKilowatts)
        {
            ReachesLimit = isRated,
        };
        Prices = PlugIns.Prices ?? PriceModel.Create(Scenario.Prices);
        Solver = PlugIns.Solver ?? new RatioSolver(Scenario.Solver);
        SizeLimits.CheckTable(Grid);
        if (double.IsFinite(Tariff.MaxKilowatts))
        {
            Connection.Check(Battery, Grid, Given, splitsMoves ? [] : Warnings);
        }
    }

    /// <summary>A copy of the scenario as the user gave it.</summary>
    public Scenario Given { get; }

    /// <summary>The scenario with the keys that its datasheet implies.</summary>
    public Scenario Scenario { get; }

    public PlugIns PlugIns { get; }

    public Battery Battery { get; }

    public ChargeGrid Grid { get; }

    public Tariff Tariff { get; }

    public IPriceModel Prices { get; }

    public IRatioSolver Solver { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>What a result assumes about ageing that the settings do not show, in a line each.</summary>
    public IEnumerable<string> Notes => Given.Datasheet.HasFigures && !HasSeparateDoses && PlugIns.Ageing is null
        ? ["The battery ages by the paper's law, scaled to the datasheet. For a measured cell, set Cell:Model."]
        : [];

    /// <inheritdoc cref="AgeingLaw.HasSeparateDoses"/>
    public bool HasSeparateDoses => Battery.Law.HasSeparateDoses;

    public int Slices => Scenario.Resolution.HealthSlices;

    public double SliceWidth => Battery.EndOfLife / Slices;

    /// <summary>The capacity loss at which a slice is frozen: its middle.</summary>
    public double SliceLoss(int slice) => (slice + 0.5) * SliceWidth;

    /// <summary>The cell's temperature in a month, from 1 for January.</summary>
    public double CelsiusIn(int month) => Battery.Climate.In(month);

    /// <summary>The table whose wear is the weighted sum of the two doses, each at its mean rate over the year.</summary>
    public BatteryTable Tabulate(double capacityLoss, Doses weights) => BatteryTable.Of(Battery, Grid, capacityLoss, weights);

    public BatteryTable Tabulate(double capacityLoss) => Tabulate(capacityLoss, Battery.EvenSlopes(capacityLoss));

    /// <summary>The price model's chain, checked against what a policy needs of it.</summary>
    public PriceChain CreateChain()
    {
        string model = Prices.GetType().Name;
        PriceChain chain;
        try
        {
            chain = Prices.CreateChain(Grid.Step) ?? throw new InvalidInputException("It is null.");
        }
        catch (InvalidInputException error) when (PlugIns.Prices is not null)
        {
            throw new InvalidInputException($"{model} gave no usable chain. {error.Message}", error);
        }

        return chain.FirstFallingPhase() is { } phase
            ? throw InputErrors.Error(
                $"{model} gave a chain whose prices fall within phase {phase}; list each phase's prices in rising order.")
            : chain;
    }
}
