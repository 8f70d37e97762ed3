namespace Bess.Optimization;

/// <summary>One step of a simulated life, a plan or a backtest.</summary>
/// <param name="Time">When it starts, on the market's local clock.</param>
/// <param name="PricePerMegawattHour">Its price; NaN where there was none, and the battery idled.</param>
/// <param name="GridKilowatts">Positive when charging.</param>
/// <param name="StateOfCharge">At its start.</param>
/// <param name="Revenue">What it earned after fees; negative when it paid.</param>
/// <param name="CapacityLost">The share of the new capacity that it used up.</param>
public readonly record struct ScheduleStep(
    DateTimeOffset Time,
    double PricePerMegawattHour,
    double GridKilowatts,
    double StateOfCharge,
    double Revenue,
    double CapacityLost);
