namespace Bess.Optimization;

/// <summary>Searches in series and chains of prices.</summary>
internal static class PriceLookups
{
    /// <summary>How many intervals start before a local date, given as a <see cref="DateOnly.DayNumber"/>.</summary>
    public static int CountBefore(this PriceSeries series, int dayNumber)
    {
        (int low, int high) = (0, series.Prices.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool isBefore = DateOnly.FromDateTime(series.TimeAt(middle).DateTime).DayNumber < dayNumber;
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The first phase whose prices are not in rising order, if there is one.</summary>
    public static int? FirstFallingPhase(this PriceChain chain)
    {
        for (int phase = 0; phase < chain.Period; phase++)
        {
            ReadOnlySpan<double> prices = chain.Prices(phase);
            for (int point = 1; point < prices.Length; point++)
            {
                if (prices[point] < prices[point - 1])
                {
                    return phase;
                }
            }
        }

        return null;
    }

    /// <summary>The greatest size of any price, gaps aside.</summary>
    public static double LargestPrice(this ReadOnlySpan<double> prices)
    {
        double largest = 0;
        foreach (double price in prices)
        {
            largest = Math.Abs(price) > largest ? Math.Abs(price) : largest;
        }

        return largest;
    }

    public static double LargestPrice(this PriceChain chain)
    {
        double largest = 0;
        for (int phase = 0; phase < chain.Period; phase++)
        {
            largest = Math.Max(largest, chain.Prices(phase).LargestPrice());
        }

        return largest;
    }
}
