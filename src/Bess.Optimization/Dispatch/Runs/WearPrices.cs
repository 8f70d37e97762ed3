namespace Bess.Optimization;

/// <summary>What wear costs in one stretch of a run, in the money of that time.</summary>
/// <param name="PerDose">For a unit of each dose.</param>
/// <param name="PerMegawattHour">For energy delivered, whatever it does to the battery.</param>
/// <param name="PerCycle">For the nameplate energy taken out of store: the price of a cap on cycles.</param>
/// <param name="PerDayFull">For a day spent full in place of empty, and in proportion between.</param>
internal readonly record struct WearPrices(Doses PerDose, double PerMegawattHour = 0, double PerCycle = 0, double PerDayFull = 0)
{
    /// <summary>The age whose rates of wear the doses' prices go with; if not set, that of the stretch's middle.</summary>
    public double? RatesLoss { get; init; }
}
