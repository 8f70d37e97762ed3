namespace Bess.Optimization;

internal static class Bisection
{
    /// <summary>
    /// The point nearest to <paramref name="no"/> at which a condition that holds at <paramref name="yes"/> still does.
    /// </summary>
    public static double LastTrue(double yes, double no, Func<double, bool> holds)
    {
        for (int halving = 0; halving < 50; halving++)
        {
            double middle = (yes + no) / 2;
            (yes, no) = holds(middle) ? (middle, no) : (yes, middle);
        }

        return yes;
    }
}
