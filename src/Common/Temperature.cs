namespace Bess.Optimization;

/// <summary>The temperatures that a cell can have.</summary>
internal static class Temperature
{
    /// <summary>That of a datasheet's tests, and of a cell whose temperature is not given.</summary>
    public const double StandardCelsius = 25;

    public static bool IsPlausible(double celsius) => celsius is >= -60 and <= 100;

    /// <summary>What is asked of a temperature that is not plausible, to complete "it must be …".</summary>
    public static string Rule(double wrong) => wrong is >= 200 and <= 400
        ? FormattableString.Invariant($"in degrees Celsius, not kelvin: {wrong} K is {wrong - 273.15:0.##} °C")
        : "from -60 to 100 degrees Celsius";
}
