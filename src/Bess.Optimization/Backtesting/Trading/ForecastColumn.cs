namespace Bess.Optimization;

/// <summary>Matches the prices that are known ahead to the traded ones.</summary>
internal static class ForecastColumn
{
    /// <summary>
    /// The forecast for each step from the first price on, to the end of the prices or its own, whichever is later. There is
    /// none if the strategy may not see it.
    /// </summary>
    public static double[] For(PriceSeries prices, TraderOptions options, List<string> warnings)
    {
        if (options.Forecast is null)
        {
            return [];
        }

        if (options.Strategy != BacktestStrategy.Forecast)
        {
            warnings.Add("The forecast is not used: only the forecast strategy may see it.");
            return [];
        }

        PriceSeries given = options.Forecast.Resample(prices.Step);
        (long shift, long rest) = Math.DivRem((prices.Start - given.Start).Ticks, prices.Step.Ticks);
        if (rest != 0)
        {
            throw InputErrors.Error(
                $"The forecast's steps start {TimeSpan.FromTicks(Math.Abs(rest)).TotalMinutes} minutes off those of the prices;",
                $"give both on the same clock.");
        }

        double[] aligned = new double[Math.Clamp(given.Prices.Length - shift, prices.Prices.Length, Ceilings.Intervals)];
        for (int step = 0; step < aligned.Length; step++)
        {
            long index = step + shift;
            aligned[step] = index >= 0 && index < given.Prices.Length ? given.Prices[(int)index] : double.NaN;
        }

        return aligned;
    }
}
