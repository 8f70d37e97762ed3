namespace Bess.Optimization;

/// <summary>A battery's state at one instant of a schedule or an operating log.</summary>
/// <param name="Time">The instant.</param>
/// <param name="StateOfCharge">The stored share of the present capacity, from 0 to 1.</param>
/// <param name="Celsius">The cells' temperature, where it is known.</param>
public readonly record struct ChargeSample(DateTimeOffset Time, double StateOfCharge, double? Celsius = null);
