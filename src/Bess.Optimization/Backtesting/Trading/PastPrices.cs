namespace Bess.Optimization;

/// <summary>The prices that wear is priced from, without their gaps and restated as they would be now.</summary>
/// <param name="Prices">The traded ones.</param>
/// <param name="Expected">What was expected of each a step before; empty if each day's were known.</param>
internal sealed record PastPrices(double[] Prices, double[] Expected)
{
    /// <summary>Every season has a say.</summary>
    public const int WindowDays = 365;

    /// <summary>The prices of this many days show the market's size at one time.</summary>
    private const int SizeDays = 60;

    /// <summary>The power of a shift's ratio that is taken to last.</summary>
    private const double Lasting = 0.6;

    /// <summary>
    /// A shift in the market may last or pass, so each price is scaled only part of the way, by ratio, from the market's size
    /// around its own time to the latest. The size is the geometric mean of the prices' level and their spread within the day.
    /// </summary>
    public static PastPrices Of(ReadOnlySpan<double> prices, ReadOnlySpan<double> expected, int stepsPerDay)
    {
        List<double> real = new(prices.Length), forecast = new(expected.Length);
        for (int step = 0; step < prices.Length; step++)
        {
            if (!double.IsNaN(prices[step]))
            {
                real.Add(prices[step]);
                forecast.AddRange(expected.IsEmpty ? [] : expected.Slice(step, 1));
            }
        }

        double[][] days = [.. real.Chunk(stepsPerDay)];
        double[] levels = Array.ConvertAll(days, day => day.Average(Math.Abs)), spreads = Array.ConvertAll(days, Spread);
        int span = Math.Min(SizeDays, days.Length);
        double[] sizes = [.. Enumerable.Range(0, days.Length).Select(Size)];
        return new([.. real.Select(Restated)], [.. forecast.Select(Restated)]);

        double Size(int day)
        {
            int first = Math.Clamp(day - (span / 2), 0, days.Length - span);
            return Math.Sqrt(levels.Skip(first).Take(span).Sum() * spreads.Skip(first).Take(span).Sum());
        }

        double Restated(double price, int step) =>
            sizes[step / stepsPerDay] is > 0 and var size && sizes[^1] > 0 ? price * Math.Pow(sizes[^1] / size, Lasting) : price;
    }

    /// <summary>Every twelfth day, on which a search gets near its answer for little work.</summary>
    public double[] Sample(int stepsPerDay) => [.. Prices.Where((_, step) => step / stepsPerDay % 12 == 0)];

    private static double Spread(double[] day)
    {
        double mean = day.Average();
        return day.Average(price => Math.Abs(price - mean));
    }
}
