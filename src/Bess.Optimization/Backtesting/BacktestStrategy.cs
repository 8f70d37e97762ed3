namespace Bess.Optimization;

/// <summary>What a trader knows, and the built-in way to trade on it.</summary>
public enum BacktestStrategy
{
    /// <summary>Prices up to the present step. A policy is fitted once, to the last year of history, as in the paper.</summary>
    Fixed,

    /// <summary>Prices up to the present step. It plans over a distribution of the next, and learns as it goes.</summary>
    Rolling,

    /// <summary>Each local day's prices, from when that day begins.</summary>
    DayAhead,

    /// <summary>
    /// Prices up to the present step, and each local day's <see cref="BacktestOptions.Forecast"/> from when that day
    /// begins.
    /// </summary>
    Forecast,
}
