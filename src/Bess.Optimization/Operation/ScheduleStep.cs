namespace Bess.Optimization;

/// <summary>One step of a simulated life, a plan, a backtest or an appraisal.</summary>
/// <param name="Time">When it starts, on the market's local clock.</param>
/// <param name="PricePerMegawattHour">Its price; NaN where there was none, and the battery idled.</param>
/// <param name="GridKilowatts">The battery's power, positive when charging.</param>
/// <param name="StateOfCharge">At its start.</param>
/// <param name="Revenue">What it earned after fees, or saved a site; negative when it paid.</param>
/// <param name="CapacityLost">The share of the new capacity that it used up.</param>
public readonly record struct ScheduleStep(
    DateTimeOffset Time,
    double PricePerMegawattHour,
    double GridKilowatts,
    double StateOfCharge,
    double Revenue,
    double CapacityLost)
{
    private readonly IReadOnlyList<ReserveStep>? reserves;

    /// <summary>The site in this step, if the battery is on one.</summary>
    public SiteStep? Site { get; internal init; }

    /// <summary>Each reserve product that could be sold, in the same order in every step.</summary>
    public IReadOnlyList<ReserveStep> Reserves
    {
        get => reserves ?? [];
        internal init => reserves = value.Count > 0 ? value : null;
    }
}

/// <summary>A site in one step. The meter is load − solar + curtailed + battery.</summary>
/// <param name="LoadKilowatts">What it consumes.</param>
/// <param name="SolarKilowatts">What its panels can give, before curtailment.</param>
/// <param name="MeterKilowatts">Positive when importing.</param>
public sealed record SiteStep(double LoadKilowatts, double SolarKilowatts, double MeterKilowatts);

/// <summary>One reserve product in one step.</summary>
/// <param name="Product">Its name.</param>
/// <param name="Kilowatts">What is sold, for the whole of the step's block.</param>
/// <param name="PricePerMegawattHour">Per MW and hour; NaN where there is none.</param>
public readonly record struct ReserveStep(string Product, double Kilowatts, double PricePerMegawattHour);
