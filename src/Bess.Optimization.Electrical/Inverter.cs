using System.Runtime.CompilerServices;

namespace Bess.Optimization.Electrical;

/// <summary>
/// A converter with a fixed loss whenever power flows, and a loss in proportion to it (the paper's equation 32).
/// </summary>
public sealed class Inverter : IInverter
{
    private readonly double fixedLossKilowatts;
    private readonly double proportionalLoss;

    /// <summary>Creates the inverter. Later changes to the options do not reach it.</summary>
    /// <param name="options">Its values; the paper's if not given.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public Inverter(InverterOptions? options = null)
    {
        options ??= new();
        InputErrors.Check(options.Check);
        fixedLossKilowatts = (options.FixedLossFraction ?? PaperValues.FixedLoss)
            * (options.RatedKilowatts ?? PaperValues.Kilowatts);
        proportionalLoss = options.ProportionalLossFraction ?? PaperValues.ProportionalLoss;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GridKilowatts(double dcKilowatts) =>
        dcKilowatts == 0 ? 0 : dcKilowatts + fixedLossKilowatts + (proportionalLoss * Math.Abs(dcKilowatts));
}
