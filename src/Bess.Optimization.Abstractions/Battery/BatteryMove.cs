namespace Bess.Optimization;

/// <summary>One step of a battery at constant current: what every battery model is asked about.</summary>
/// <param name="CapacityLoss">The share of the new capacity that is lost: 0 when new.</param>
/// <param name="StateOfCharge">At the step's start, as a share of the present capacity.</param>
/// <param name="NextStateOfCharge">At the step's end.</param>
/// <param name="Hours">The length of the step.</param>
public readonly record struct BatteryMove(double CapacityLoss, double StateOfCharge, double NextStateOfCharge, double Hours)
{
    /// <summary>The current, in present capacities an hour: positive when charging, and exactly 0 when idle.</summary>
    public double CRate => (NextStateOfCharge - StateOfCharge) / Hours;
}
