namespace Bess.Optimization;

/// <summary>How fast the battery loses capacity. It is called from several threads at once.</summary>
public interface IAgeingModel
{
    /// <summary>The rate of wear during a move, calendar and cycling wear together.</summary>
    /// <param name="move">
    /// The move. Its capacity loss is above 0, so the rate may grow without bound towards a new battery.
    /// </param>
    /// <returns>The share of the new capacity lost in an hour: finite and above 0, also when idle.</returns>
    double CapacityLossPerHour(BatteryMove move);
}
