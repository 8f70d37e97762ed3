using Bess.Optimization;

namespace CustomModels;

/// <summary>A made-up cell, in the form in which ageing tests are usually fitted.</summary>
internal sealed class SupplierCell : ICellModel
{
    public double CalendarExponent => 0.5;

    public double CyclingExponent => 0.7;

    public double LeastDepth => 0.2;

    public double MaxTestedCelsius => 45;

    // Half full at 25 °C, it loses 2 % in its first year.
    public double CalendarCoefficient(double stateOfCharge, double celsius) =>
        0.02 / Math.Sqrt(365.25) * (0.5 + stateOfCharge) * Heat(celsius);

    // At 0.5 C and 25 °C, its first 1,000 full cycles cost 3 %.
    public double CyclingCoefficient(double depth, double cRate, double celsius) =>
        0.03 / Math.Pow(1000, CyclingExponent) * Math.Sqrt(depth) * (0.9 + (0.2 * cRate)) * Heat(celsius);

    private static double Heat(double celsius) => Math.Pow(2, (celsius - 25) / 20);
}
