namespace Bess.Optimization.Degradation;

/// <summary>The terms that several cells' fits share.</summary>
internal static class Chemistry
{
    public static double Kelvin(double celsius) => celsius + 273.15;

    public static double Cube(double value) => value * value * value;

    /// <summary>The potential of a graphite anode against lithium (Safari and Delacourt, 2011).</summary>
    public static double AnodeVolts(double stateOfCharge)
    {
        double lithiation = 0.0085 + (0.7715 * stateOfCharge);
        return 0.6379
            + (0.5416 * Math.Exp(-305.5309 * lithiation))
            - (0.044 * Math.Tanh((lithiation - 0.1958) / 0.1088))
            - (0.1978 * Math.Tanh((lithiation - 1.0571) / 0.0854))
            - (0.6875 * Math.Tanh((lithiation + 0.0117) / 0.0529))
            - (0.0175 * Math.Tanh((lithiation - 0.5692) / 0.0875));
    }
}
