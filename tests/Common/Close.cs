namespace Bess.Optimization.Tests;

internal static class Close
{
    /// <summary>Asserts that two numbers agree to a share of the expected one.</summary>
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected} to within {tolerance:G2}, but {actual} is off by {(actual / expected) - 1:G3}.");
}
