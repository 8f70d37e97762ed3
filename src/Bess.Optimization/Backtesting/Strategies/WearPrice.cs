using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// Estimates θ from the last year: what a unit of capacity would have earned with hindsight, times the share of that which the
/// strategy can expect, less the cost of time. Wear that earns less than this is better kept for later.
/// </summary>
/// <param name="terms">The battery and its costs.</param>
/// <param name="share">About the strategy's capture.</param>
internal sealed class WearPrice(Terms terms, double share)
{
    private const int WindowDays = 365;

    /// <summary>Retiring is for good, so it waits until all seasons have been seen.</summary>
    private const int DaysToRetire = 330;

    /// <summary>Revenue less the cost of wear is flat near the best θ, so a rough one will do.</summary>
    private const double Tolerance = 0.05;

    private const int MaxValuations = 6;

    private double costOfTime = terms.Project.Scenario.Economics.FixedCostPerYear;

    /// <summary>Money per unit of capacity loss.</summary>
    public double Ratio { get; private set; } = terms.ValuePerCapacityLoss ?? 0;

    /// <summary>Whether the rest of the battery's life is worth less than its salvage value.</summary>
    public bool Retires { get; private set; }

    /// <param name="known">The prices, of which the last year must hold at least one.</param>
    /// <param name="certain">The battery's moves, for prices that are certain.</param>
    /// <param name="capacityLoss">Its age.</param>
    public void Update(KnownPrices known, Lookahead certain, double capacityLoss)
    {
        if (terms.ValuePerCapacityLoss is not null)
        {
            return;
        }

        double[] prices = [.. known.Prices[known.StartOfLast(WindowDays)..].ToArray().Where(price => !double.IsNaN(price))];
        double years = prices.Length * terms.Project.Grid.Hours / MarketTime.HoursPerYear;
        EconomicsOptions economics = terms.Project.Scenario.Economics;
        for (int pass = 0; pass < MaxValuations; pass++)
        {
            var best = Hindsight.Best(certain, prices, Ratio / share, costOfTime * years / share, Tolerance, terms.CancellationToken);
            double before = costOfTime;
            if (economics.FixedCostPerYear > 0 || economics.DiscountRatePerYear > 0)
            {
                Valuation valuation = Value(best, prices, years, terms.SliceAt(capacityLoss));
                costOfTime = valuation.CostsOfTime[0];
                Retires = valuation.SlicesRun == 0 && prices.Length >= DaysToRetire * known.StepsPerDay && !terms.HoldHealth;
            }

            Ratio = Math.Max(0, ((share * best.Revenue) - (costOfTime * years)) / best.Wear);
            if (Math.Abs(costOfTime - before) * years <= Tolerance * Ratio * best.Wear)
            {
                return;
            }
        }
    }

    /// <summary>The rest of the life, if every year of it brought the same prices and moves.</summary>
    private Valuation Value(Hindsight best, double[] prices, double years, int firstSlice)
    {
        Project project = terms.Project;
        Dictionary<(int Level, int Move), (int Count, double PriceSum)> uses = [];
        for (int step = 0, level = 0; step < prices.Length; level += best.Moves[step++])
        {
            (int count, double sum) = uses.GetValueOrDefault((level, best.Moves[step]));
            uses[(level, best.Moves[step])] = (count + 1, sum + prices[step]);
        }

        return new(project, [.. Enumerable.Range(firstSlice, project.Slices - firstSlice).Select(Slice)]);

        SolvedSlice Slice(int slice)
        {
            (double revenue, double wear, ChargeGrid grid) = (0, 0, project.Grid);
            foreach (((int level, int move), (int count, double priceSum)) in uses)
            {
                BatteryMove step = project.Battery.Limit(new(project.SliceLoss(slice), grid.At(level), grid.At(level + move), grid.Hours));
                revenue += count * project.Tariff.Revenue(priceSum / count, project.Battery.GridKilowatts(step) * grid.Hours / 1000);
                wear += count * project.Battery.LossPerHour(step) * grid.Hours;
            }

            double ratio = share * revenue / wear;
            RatioSolution solution = new()
            {
                Ratio = ratio,
                LowerBound = ratio,
                UpperBound = double.PositiveInfinity,
                Gap = double.PositiveInfinity,
                WearPerStep = wear / prices.Length,
                LevelsMovedPerStep = 0,
                Values = [],
            };
            return new(solution, CostOfTime: 0, wear / years);
        }
    }
}
