namespace Bess.Optimization.Degradation;

/// <summary>Naumann et al.: doi 10.1016/j.est.2018.01.019 (calendar) and 10.1016/j.jpowsour.2019.227666 (cycling).</summary>
internal sealed class LfpSony3Ah : ICellModel
{
    public double CalendarExponent => 0.5;

    public double CyclingExponent => 0.5;

    public double LeastDepth => 0;

    public double MinTestedCelsius => 20;

    public double MaxTestedCelsius => 40;

    public double MaxTestedChargeCRate => 1;

    public double CalendarCoefficient(double stateOfCharge, double celsius)
    {
        const double JoulesPerMole = 17126, GasConstant = 8.3144598, SecondsPerDay = 86400;
        double arrhenius = Math.Exp(-JoulesPerMole / GasConstant * ((1 / Chemistry.Kelvin(celsius)) - (1 / 298.15)));
        return 1.2571e-5 * Math.Sqrt(SecondsPerDay) * arrhenius * ((2.8575 * Chemistry.Cube(stateOfCharge - 0.5)) + 0.60225);
    }

    public double CyclingCoefficient(double depth, double cRate, double celsius) =>
        ((0.063 * cRate) + 0.0971) * ((4.0253 * Chemistry.Cube(depth - 0.6)) + 1.0923) / 100;
}
