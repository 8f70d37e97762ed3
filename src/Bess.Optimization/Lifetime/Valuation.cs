namespace Bess.Optimization;

/// <summary>What a year in one slice earns before fixed costs, and the capacity that it loses.</summary>
internal record SliceRates(double RevenuePerYear, double LossPerYear);

/// <summary>
/// One slice's solution, for a cost of time in money a year. At the optimum, revenue pays exactly for time and wear.
/// </summary>
internal sealed record SolvedSlice(RatioSolution Solution, double CostOfTime, double LossPerYear)
    : SliceRates((Solution.Ratio * LossPerYear) + CostOfTime, LossPerYear);

/// <summary>What a life is worth, found backwards from its salvage value.</summary>
internal sealed class Valuation
{
    public Valuation(Plant plant, SliceRates[] slices)
    {
        EconomicsOptions economics = plant.Scenario.Economics;
        double interest = economics.ForceOfInterest, worth = economics.SalvageValue;
        CostsOfTime = new double[slices.Length];
        SlicesRun = slices.Length;
        for (int index = slices.Length - 1; index >= 0; index--)
        {
            SliceRates slice = slices[index];
            double years = plant.SliceWidth / slice.LossPerYear, decay = interest * years;

            // What running earns in a year beyond the fixed cost and the interest on what comes after.
            double surplus = slice.RevenuePerYear - economics.FixedCostPerYear - (interest * worth);

            // The best policy has θ × loss = surplus × rτ / (e^rτ − 1); the rest of the revenue pays for time.
            CostsOfTime[index] = slice.RevenuePerYear - (surplus * Math.Exp(-decay) / MeanDiscount(decay));
            YearlyTurnover = Math.Max(
                YearlyTurnover,
                Math.Abs(slice.RevenuePerYear) + Math.Abs(CostsOfTime[index]) + Math.Abs(interest * worth));
            worth += surplus * years * MeanDiscount(decay);
            if (worth < economics.SalvageValue)
            {
                (worth, SlicesRun) = (economics.SalvageValue, index);
            }
        }

        NetPresentValue = worth;
    }

    public double NetPresentValue { get; }

    /// <summary>How many slices are lived before the battery is worth more as salvage.</summary>
    public int SlicesRun { get; }

    /// <summary>For each slice, the cost of time at which its present solution would be the best one.</summary>
    public double[] CostsOfTime { get; }

    /// <summary>The scale of the money that moves in a year.</summary>
    public double YearlyTurnover { get; }

    /// <summary>The mean of e^−t from 0 to x.</summary>
    private static double MeanDiscount(double x) => x < 1e-5 ? 1 - (x / 2) : (1 - Math.Exp(-x)) / x;
}
