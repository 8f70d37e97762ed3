namespace Bess.Optimization;

/// <summary>Kiefer's search (1953) for the least value of a function with one valley.</summary>
internal static class GoldenSection
{
    private const double Ratio = 0.6180339887498949;

    /// <summary>The best point that it tried before the interval was narrower than a width.</summary>
    public static (double At, double Value) Least(Func<double, double> function, double low, double high, double width)
    {
        (double At, double Value) left = Try(high - (Ratio * (high - low))), right = Try(low + (Ratio * (high - low)));
        while (high - low > width)
        {
            if (left.Value <= right.Value)
            {
                (high, right) = (right.At, left);
                left = Try(high - (Ratio * (high - low)));
            }
            else
            {
                (low, left) = (left.At, right);
                right = Try(low + (Ratio * (high - low)));
            }
        }

        return left.Value <= right.Value ? left : right;

        (double, double) Try(double at) => (at, function(at));
    }
}
