using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>The grid contract: fees per MWh, and the most power either way.</summary>
internal readonly record struct Tariff(double BuyFee, double SellFee, double MaxKilowatts)
{
    /// <summary>Whether a move may end between charge levels so as to be exactly at that power.</summary>
    public bool ReachesLimit { get; init; }

    /// <summary>The solver's view of a move: MWh bought, fees and wear; none if the connection cannot carry it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MoveOutcome? Outcome(double kilowatts, double hours, double wear)
    {
        double megawattHours = kilowatts * (hours / 1000);
        return Math.Abs(kilowatts) <= MaxKilowatts ? new(megawattHours, Fees(megawattHours), wear) : null;
    }

    public double Fees(double megawattHours) => megawattHours * (megawattHours > 0 ? BuyFee : -SellFee);

    /// <summary>What drawing some energy earns: negative unless it is delivered or the price is negative.</summary>
    public double Revenue(double price, double megawattHours) => 0 - (price * megawattHours) - Fees(megawattHours);
}
