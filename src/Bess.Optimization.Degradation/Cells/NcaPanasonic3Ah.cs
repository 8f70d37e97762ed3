namespace Bess.Optimization.Degradation;

/// <summary>The fit of NREL's BLAST-Lite to the tests in doi 10.1149/2.0411609jes and 10.1149/1945-7111/abae37.</summary>
internal sealed class NcaPanasonic3Ah : ICellModel
{
    public double CalendarExponent => 0.512;

    public double CyclingExponent => 0.699;

    public double LeastDepth => 0.8;

    public double MinTestedCelsius => 15;

    public double MaxTestedCelsius => 35;

    public double MaxTestedChargeCRate => 0.5;

    public double CalendarCoefficient(double stateOfCharge, double celsius) =>
        75.4 * Math.Exp(((353 * stateOfCharge) - 3340) / Chemistry.Kelvin(celsius));

    public double CyclingCoefficient(double depth, double cRate, double celsius) => 2 * (1.86e-6 + (1.77e-4 * depth));
}
