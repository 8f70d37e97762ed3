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

    /// <summary>Replaces the price model. The scenario's time zone and currency still hold.</summary>
    public IPriceModel? Prices { get; init; }

    /// <summary>Replaces the solver.</summary>
    public IRatioSolver? Solver { get; init; }

    internal bool ReplacesAModel => Circuit is not null || Inverter is not null || Ageing is not null || Prices is not null;
}
