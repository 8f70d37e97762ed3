namespace Bess.Optimization.Degradation;

/// <summary>The fit of NREL's BLAST-Lite to the tests of cell B1 in doi 10.1016/j.est.2023.109042.</summary>
internal sealed class NmcPouch50Ah : ICellModel
{
    public double CalendarExponent => 0.708;

    public double CyclingExponent => 0.467;

    public double LeastDepth => 0.8;

    public double MinTestedCelsius => 10;

    public double MaxTestedCelsius => 45;

    public double MaxTestedChargeCRate => 1.75;

    public double CalendarCoefficient(double stateOfCharge, double celsius) =>
        36.2
        * Math.Exp(-4.4 / Warmth(celsius) * Math.Cbrt(Chemistry.AnodeVolts(stateOfCharge) / 0.123))
        / Math.Pow(1e4, CalendarExponent);

    public double CyclingCoefficient(double depth, double cRate, double celsius) =>
        0.844 * Math.Pow(depth * depth * Warmth(celsius) * Math.Sqrt(cRate), 0.458) / Math.Pow(1e5, CyclingExponent);

    /// <summary>The cube of the temperature over 35 °C, in kelvin.</summary>
    private static double Warmth(double celsius) => Chemistry.Cube(Chemistry.Kelvin(celsius) / 308.15);
}
