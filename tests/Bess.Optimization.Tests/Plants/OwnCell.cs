namespace Bess.Optimization.Tests;

internal sealed class OwnCell : ICellModel
{
    public double CalendarExponent { get; init; } = 0.5;

    public double CyclingExponent { get; init; } = 0.8;

    public Func<double, double, double> Calendar { get; init; } = (stateOfCharge, _) => 1e-3 * (1 + stateOfCharge);

    public Func<double, double, double, double> Cycling { get; init; } = (depth, _, _) => 1e-4 * (1 + depth);

    public double CalendarCoefficient(double stateOfCharge, double celsius) => Calendar(stateOfCharge, celsius);

    public double CyclingCoefficient(double depth, double cRate, double celsius) => Cycling(depth, cRate, celsius);
}
