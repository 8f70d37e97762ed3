namespace Bess.Optimization;

/// <summary>Integrals over the capacity loss.</summary>
internal static class LifeIntegral
{
    private const int Intervals = 32;

    /// <summary>By Simpson's rule. With the loss growing as x³ the integrand is smooth, and vanishes at a new battery.</summary>
    public static double Of(double from, double to, Func<double, double> perLoss)
    {
        double sum = 0;
        for (int i = 1; i <= Intervals; i++)
        {
            double x = (double)i / Intervals;
            sum += (i == Intervals ? 1 : 2 + (2 * (i % 2))) * x * x * perLoss(from + ((to - from) * x * x * x));
        }

        return sum * (to - from) / Intervals;
    }
}
