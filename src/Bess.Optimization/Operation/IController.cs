namespace Bess.Optimization;

/// <summary>What a controller knows at the start of a step.</summary>
/// <param name="Time">When the step starts, on the market's local clock.</param>
/// <param name="PricePerMegawattHour">The step's price.</param>
/// <param name="StateOfCharge">From 0 to 1, as a share of the present capacity.</param>
/// <param name="CapacityLoss">The share of the new capacity that is lost.</param>
public readonly record struct Observation(
    DateTimeOffset Time,
    double PricePerMegawattHour,
    double StateOfCharge,
    double CapacityLoss)
{
    /// <summary>Whether the time is a bare clock reading, as in a simulation, so that its offset names no instant.</summary>
    internal bool IsClockOnly { get; init; }
}

/// <summary>A rule for operating a battery, to simulate or backtest. A <see cref="Policy"/> is one.</summary>
public interface IController
{
    /// <summary>Where the state of charge should go in this step. The battery gets as near as its limits allow.</summary>
    /// <param name="observation">The present.</param>
    /// <returns>From 0 to 1: so 1 to charge at full power, 0 to discharge at full power, and the present state to idle.</returns>
    double TargetStateOfCharge(Observation observation);
}
