namespace Bess.Optimization.MarketData;

/// <summary>Settles what a file of load or solar output leaves open.</summary>
public sealed record PowerFileOptions : SeriesFileOptions, IFileOptions
{
    /// <summary>What the file is read for. Where it has a column of each kind, that one is taken.</summary>
    public PowerKind? Kind { get; init; }

    /// <summary><c>--column</c>: part of the column's header, in any case. An exact match wins.</summary>
    public string? Column { get; init; }

    /// <summary><c>--unit</c>: W, kW or MW; or Wh, kWh or MWh for the energy of each interval or a meter's register.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// <c>--register</c>: whether energies are a meter's running total. By default the header and the values tell.
    /// </summary>
    public bool? IsRegister { get; init; }

    /// <summary><c>--stamps</c>: whether a time marks the start or the end of its interval.</summary>
    public StampPosition? Stamps { get; init; }

    /// <summary><c>--step</c>: how long each value holds, in minutes; or the step that uneven rows are averaged to.</summary>
    public int? StepMinutes { get; init; }
}

/// <summary>What a series of power is.</summary>
public enum PowerKind
{
    /// <summary>What a site consumes.</summary>
    Load,

    /// <summary>What its panels produce.</summary>
    Solar,
}
