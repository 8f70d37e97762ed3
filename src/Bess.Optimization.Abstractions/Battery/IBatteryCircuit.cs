namespace Bess.Optimization;

/// <summary>The battery's electrical behaviour at its terminals. It is called from several threads at once.</summary>
public interface IBatteryCircuit
{
    /// <summary>The mean power at the terminals during a move, losses included.</summary>
    /// <param name="move">The move.</param>
    /// <returns>Kilowatts, positive into the battery.</returns>
    double DcKilowatts(BatteryMove move);

    /// <summary>Whether the battery can make a move that is within the scenario's limits: the place for a charge taper.</summary>
    /// <param name="move">The move. Idling must always be allowed.</param>
    /// <returns><see langword="false"/> to forbid it.</returns>
    bool Allows(BatteryMove move) => true;
}
