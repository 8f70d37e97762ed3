using System.Runtime.CompilerServices;

namespace Bess.Optimization.Electrical;

/// <summary>A voltage source, a hysteresis element and a resistor in series (the paper's section 2.1).</summary>
public sealed class EquivalentCircuit : IBatteryCircuit
{
    private readonly VoltageCurve? curve;
    private readonly double volts;
    private readonly double ampHours;
    private readonly double ohms;
    private readonly double hysteresisVolts;
    private readonly double resistanceGrowth;

    /// <summary>Creates the circuit. Later changes to the options do not reach it.</summary>
    /// <param name="options">Its values; the paper's if not given.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public EquivalentCircuit(BatteryOptions? options = null)
    {
        options ??= new();
        InputErrors.Check(options.Check);
        curve = options.OpenCircuitCurve is { } points ? new(points) : null;
        volts = options.OpenCircuitVolts;
        ampHours = options.CapacityAmpHours ?? PaperValues.AmpHours;
        ohms = options.ResistanceOhms ?? PaperValues.Ohms;
        hysteresisVolts = options.HysteresisVolts ?? PaperValues.HysteresisVolts;
        resistanceGrowth = options.ResistanceGrowth;
    }

    /// <summary>The open-circuit voltage, averaged from empty to full.</summary>
    public double MeanVolts => curve?.Mean(0, 1) ?? volts;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DcKilowatts(BatteryMove move)
    {
        double amps = ampHours * (1 - move.CapacityLoss) * move.CRate;
        double openCircuit = curve?.Mean(move.StateOfCharge, move.NextStateOfCharge) ?? volts;
        double resistance = ohms * (1 + (resistanceGrowth * move.CapacityLoss));
        return ((openCircuit * amps) + (resistance * amps * amps) + (hysteresisVolts * Math.Abs(amps))) * 1e-3;
    }
}
