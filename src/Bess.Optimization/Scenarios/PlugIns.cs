namespace Bess.Optimization;

/// <summary>Your own models. Each one that is left out is the built-in one, as the scenario describes it.</summary>
public sealed class PlugIns
{
    /// <summary>Replaces the equivalent circuit. The scenario's limits of current and state of charge still hold.</summary>
    public IBatteryCircuit? Circuit { get; init; }

    /// <summary>Replaces the inverter. The scenario's limit of grid power still holds.</summary>
    public IInverter? Inverter { get; init; }

    /// <summary>Replaces the ageing law. The scenario's end of life still holds.</summary>
    public IAgeingModel? Ageing { get; init; }

    /// <summary>
    /// Your own cell, in place of <c>Cell:Model</c> or the paper's law. The other keys of <c>Cell</c>, the datasheet's lives and
    /// the end of life still hold. It cannot be combined with <see cref="Ageing"/>.
    /// </summary>
    public ICellModel? Cell { get; init; }

    /// <summary>Replaces the price model. The scenario's time zone and currency still hold.</summary>
    public IPriceModel? Prices { get; init; }

    /// <summary>Replaces the solver.</summary>
    public IRatioSolver? Solver { get; init; }

    internal bool ReplacesAModel =>
        Circuit is not null || Inverter is not null || Ageing is not null || Cell is not null || Prices is not null;
}
