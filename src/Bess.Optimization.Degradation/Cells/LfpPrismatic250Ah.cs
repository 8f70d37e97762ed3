namespace Bess.Optimization.Degradation;

/// <summary>The fit of NREL's BLAST-Lite to the tests in doi 10.1016/j.est.2023.109042.</summary>
internal sealed class LfpPrismatic250Ah : ICellModel
{
    public double CalendarExponent => 0.526;

    public double CyclingExponent => 0.828;

    public double LeastDepth => 0.8;

    public double MinTestedCelsius => 10;

    public double MaxTestedCelsius => 45;

    public double MaxTestedChargeCRate => 0.65;

    public double CalendarCoefficient(double stateOfCharge, double celsius) =>
        8.37e4 * Math.Exp(-(5210 + (3560 * Chemistry.AnodeVolts(stateOfCharge))) / Chemistry.Kelvin(celsius));

    public double CyclingCoefficient(double depth, double cRate, double celsius) =>
        (4.38e-8 + (1.55e-8 * depth) + (1.68e-7 * cRate)) * Math.Exp(2190 / Chemistry.Kelvin(celsius));
}
