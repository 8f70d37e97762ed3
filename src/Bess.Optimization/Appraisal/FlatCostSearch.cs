namespace Bess.Optimization;

/// <summary>
/// The project as other tools would run it: with no wear cost, and with the flat one that hindsight finds best.
/// </summary>
internal static class FlatCostSearch
{
    /// <summary>Each round looks this far either side of the best cost so far, as a factor.</summary>
    private static readonly double[] Factors = [1.45, 1.2, 1.09];

    private const int MaxDoublings = 12;

    public static AppraisalComparison Compare(Lives lives)
    {
        // The revenue of a MWh delivered with no wear cost is the scale of the spreads.
        Life free = lives.Live(WearPricing.Flat(0));
        double delivered = free.Stretches.Sum(stretch => stretch.DeliveredMegawattHours);
        double revenue = Enumerable.Range(0, free.Stretches.Length).Sum(free.Ledger.Revenue);
        AppraisalAlternative none = new(free, 0);
        if (!(delivered > 0 && revenue > 0))
        {
            return new(none, none);
        }

        SortedDictionary<double, double> values = [];
        double scale = revenue / delivered;
        Try(scale / 8, scale / 4, scale / 2, scale);
        for (int round = 0; round < MaxDoublings && Best() == values.Keys.Last(); round++)
        {
            Try(2 * Best(), 4 * Best());
        }

        foreach (double factor in Factors)
        {
            Try(Best() / factor, Best() * factor);
        }

        AppraisalAlternative flat = new(lives.Live(WearPricing.Flat(Best())), Best());
        return new(none, flat.NetPresentValue > none.NetPresentValue ? flat : none);

        double Best() => values.MaxBy(pair => pair.Value).Key;

        void Try(params double[] costs)
        {
            costs = Array.ConvertAll(costs, AsTyped);
            Life[] lived = lives.LiveRoughly(Array.ConvertAll(costs, cost => WearPricing.Flat(cost)));
            for (int index = 0; index < costs.Length; index++)
            {
                values[costs[index]] = lived[index].NetPresentValue;
            }
        }
    }

    /// <summary>To two significant figures, as a user would type it.</summary>
    private static double AsTyped(double cost)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(cost)) - 1);
        return Math.Round(Math.Round(cost / unit) * unit, 12);
    }
}
