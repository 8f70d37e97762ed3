namespace Bess.Optimization.MarketData;

/// <summary>Settles what a schedule or an operating log leaves open.</summary>
public sealed record ChargeLogOptions : SeriesFileOptions, IFileOptions
{
    /// <summary><c>--column</c>: part of the header of the state of charge, in any case. An exact match wins.</summary>
    public string? Column { get; init; }

    /// <summary><c>--unit</c>: how the state of charge is written. By default the header and the values tell.</summary>
    public ChargeUnit? Unit { get; init; }

    /// <summary><c>--temperature-column</c>: part of the header of the cells' temperature, or <c>none</c> to read none.</summary>
    public string? TemperatureColumn { get; init; }
}

/// <summary>How a state of charge is written.</summary>
public enum ChargeUnit
{
    /// <summary><c>share</c>: from 0 to 1.</summary>
    Share,

    /// <summary><c>percent</c>: from 0 to 100.</summary>
    Percent,
}
