using Bess.Optimization;

namespace CustomModels;

/// <summary>Wears with time, faster when nearly full, and with every unit of charge that it moves.</summary>
internal sealed class ThroughputAgeing : IAgeingModel
{
    private const double LossPerYear = 0.012;
    private const double LossPerCycle = 0.00004;

    public double CapacityLossPerHour(BatteryMove move)
    {
        double stress = 1 + (5 * Math.Max(0, move.StateOfCharge - 0.8));
        double cyclesPerHour = Math.Abs(move.CRate) / 2;
        return (stress * LossPerYear / 8766) + (cyclesPerHour * LossPerCycle);
    }
}
