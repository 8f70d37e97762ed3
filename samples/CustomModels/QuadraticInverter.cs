using Bess.Optimization;

namespace CustomModels;

/// <summary>Loses a little whenever it runs, and more with the square of its load.</summary>
internal sealed class QuadraticInverter(double ratedKilowatts) : IInverter
{
    public double GridKilowatts(double dcKilowatts)
    {
        double load = dcKilowatts / ratedKilowatts;
        return load == 0 ? 0 : dcKilowatts + (ratedKilowatts * (0.004 + (0.02 * load * load)));
    }
}
