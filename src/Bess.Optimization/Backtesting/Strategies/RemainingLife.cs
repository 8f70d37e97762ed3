namespace Bess.Optimization;

/// <summary>Values the rest of a life, for the cost of time and for early retirement.</summary>
internal static class RemainingLife
{
    /// <summary>
    /// What the life is worth if it repeats the same prices and moves; <see langword="null"/> if time costs nothing.
    /// </summary>
    /// <param name="plant">The battery and its costs.</param>
    /// <param name="firstSlice">The present slice, which is the valuation's first.</param>
    /// <param name="path">Levels, before each step and after the last.</param>
    /// <param name="prices">One for each step.</param>
    /// <param name="capture">The share of the path's revenue that is earned.</param>
    public static Valuation? Value(Plant plant, int firstSlice, int[] path, double[] prices, double capture)
    {
        if (plant.Scenario.Economics is { FixedCostPerYear: 0, DiscountRatePerYear: 0 })
        {
            return null;
        }

        Dictionary<(int From, int To), (int Count, double PriceSum)> moves = [];
        for (int step = 0; step < prices.Length; step++)
        {
            (int count, double sum) = moves.GetValueOrDefault((path[step], path[step + 1]));
            moves[(path[step], path[step + 1])] = (count + 1, sum + prices[step]);
        }

        return new(plant, [.. Enumerable.Range(firstSlice, plant.Slices - firstSlice).Select(Slice)]);

        SliceRates Slice(int slice)
        {
            (double revenue, double wear, ChargeGrid grid) = (0, 0, plant.Grid);
            foreach (((int from, int to), (int count, double priceSum)) in moves)
            {
                BatteryMove move = plant.Battery.Limit(new(plant.SliceLoss(slice), grid.At(from), grid.At(to), grid.Hours));
                double megawattHours = plant.Battery.GridKilowatts(move) * grid.Hours / 1000;
                revenue += count * plant.Tariff.Revenue(priceSum / count, megawattHours);
                wear += count * plant.Battery.LossPerHour(move) * grid.Hours;
            }

            double years = prices.Length * grid.Hours / MarketTime.HoursPerYear;
            return new(capture * revenue / years, wear / years);
        }
    }
}
