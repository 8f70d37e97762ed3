using System.Runtime.CompilerServices;

namespace Bess.Optimization.Degradation;

/// <summary>
/// The paper's simplification (equations 3 to 5) of the law of Petit, Prada and Sauvant-Moynot (2016): calendar wear that grows
/// with the state of charge, and cycling wear that grows with the current. Both slow down as the battery ages.
/// </summary>
public sealed class PetitAgeing : IAgeingModel
{
    private readonly double calendarRate;
    private readonly double calendarRatePerStateOfCharge;
    private readonly double calendarExponent;
    private readonly double cyclingRate;
    private readonly double cyclingExponent;
    private readonly double cRateStress;

    /// <summary>Creates the law. Later changes to the options do not reach it.</summary>
    /// <param name="options">Its terms; the paper's if not given.</param>
    /// <exception cref="InvalidInputException">An option is out of range.</exception>
    public PetitAgeing(DegradationOptions? options = null)
    {
        options ??= new();
        InputErrors.Check(options.Check);
        calendarRate = options.CalendarRate ?? PaperValues.CalendarRate;
        calendarRatePerStateOfCharge = options.CalendarRatePerStateOfCharge
            ?? PaperValues.CalendarRatePerStateOfCharge;
        cyclingRate = options.CyclingRate ?? PaperValues.CyclingRate;
        (calendarExponent, cyclingExponent, cRateStress) = (
            options.CalendarExponent,
            options.CyclingExponent,
            options.CRateStress);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CapacityLossPerHour(BatteryMove move)
    {
        double logLoss = Math.Log(move.CapacityLoss),
            cRate = Math.Abs(move.CRate);
        double calendar =
            (calendarRate + (calendarRatePerStateOfCharge * move.StateOfCharge)) * Math.Exp(-calendarExponent * logLoss);
        return calendar + (cRate * cyclingRate * Math.Exp((cRateStress * cRate) - (cyclingExponent * logLoss)));
    }
}
