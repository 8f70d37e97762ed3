namespace Bess.Optimization;

/// <summary>The converter between the battery and the grid. It is called from several threads at once.</summary>
public interface IInverter
{
    /// <summary>The power at the grid connection that goes with a power at the battery's terminals.</summary>
    /// <param name="dcKilowatts">Positive into the battery.</param>
    /// <returns>Kilowatts, positive when drawn from the grid.</returns>
    double GridKilowatts(double dcKilowatts);
}
