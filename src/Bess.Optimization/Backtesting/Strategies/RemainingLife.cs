namespace Bess.Optimization;

/// <summary>Values the rest of a life, for the cost of time and for early retirement.</summary>
internal static class RemainingLife
{
    /// <summary>
    /// What the life is worth if it repeats the same prices and moves; <see langword="null"/> if time costs nothing.
    /// </summary>
    /// <param name="project">The battery and its costs.</param>
    /// <param name="firstSlice">The present slice, which is the valuation's first.</param>
    /// <param name="path">Levels, before each step and after the last.</param>
    /// <param name="prices">One for each step.</param>
    /// <param name="capture">The share of the path's revenue that is earned.</param>
    public static Valuation? Value(Project project, int firstSlice, short[] path, double[] prices, double capture)
    {
        if (project.Scenario.Economics is { FixedCostPerYear: 0, DiscountRatePerYear: 0 })
        {
            return null;
        }

        Dictionary<(short From, short To), (int Count, double PriceSum)> moves = [];
        for (int step = 0; step < prices.Length; step++)
        {
            (int count, double sum) = moves.GetValueOrDefault((path[step], path[step + 1]));
            moves[(path[step], path[step + 1])] = (count + 1, sum + prices[step]);
        }

        return new(project, [.. Enumerable.Range(firstSlice, project.Slices - firstSlice).Select(Slice)]);

        SliceRates Slice(int slice)
        {
            (double revenue, double wear, ChargeGrid grid) = (0, 0, project.Grid);
            foreach (((short from, short to), (int count, double priceSum)) in moves)
            {
                BatteryMove move = project.Battery.Limit(new(project.SliceLoss(slice), grid.At(from), grid.At(to), grid.Hours));
                double megawattHours = project.Battery.GridKilowatts(move) * grid.Hours / 1000;
                revenue += count * project.Tariff.Revenue(priceSum / count, megawattHours);
                wear += count * project.Battery.LossPerHour(move) * grid.Hours;
            }

            double years = prices.Length * grid.Hours / MarketTime.HoursPerYear;
            return new(capture * revenue / years, wear / years);
        }
    }
}
