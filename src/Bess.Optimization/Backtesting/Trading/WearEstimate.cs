namespace Bess.Optimization;

/// <summary>
/// Prices wear from past prices alone, as if the rest of the life were like them: a unit of wear costs what it would have earned
/// with hindsight, times the share of that which the strategy can expect, less the cost of time.
/// </summary>
internal static class WearEstimate
{
    /// <summary>Every season has a say.</summary>
    public const int WindowDays = 365;

    /// <summary>The prices of this many days show the market's level at one time.</summary>
    private const int LevelDays = 60;

    /// <summary>The share of hindsight's revenue that is expected of a strategy that must forecast.</summary>
    private const double ForecastCapture = 0.85;

    /// <summary>Retiring is for good, so it waits until all seasons have been seen.</summary>
    private const int DaysToRetire = 330;

    /// <summary>Revenue less the cost of wear is flat near the best price, so a rough one will do.</summary>
    private const double Tolerance = 0.05;

    private const int MaxValuations = 6;

    /// <param name="brief">The battery and its costs.</param>
    /// <param name="past">The prices of the window, gaps included.</param>
    /// <param name="age">The battery's.</param>
    public static WearPrice Of(TraderBrief brief, ReadOnlySpan<double> past, PlanningAge age)
    {
        Plant plant = brief.Plant;
        Doses weights = age.Slopes(plant.Battery.Law);
        WearPrice price = new(plant.Tabulate(age.CapacityLoss, weights), brief.ValuePerCapacityLoss ?? 0, Retires: false);
        if (brief.ValuePerCapacityLoss is not null || !past.ContainsAnyExcept(double.NaN))
        {
            return price;
        }

        int day = (int)(TimeSpan.TicksPerDay / plant.Grid.Step.Ticks);
        double[] prices = Restated(Array.FindAll(past.ToArray(), value => !double.IsNaN(value)), (int)LevelDays * day);
        double capture = brief.KnowsDay ? 1 : ForecastCapture, costPerStep = 0, guess = double.NaN;
        bool needsLife = age.DependsOnRestOfLife(plant.Battery.Law)
            || plant.Scenario.Economics is not { FixedCostPerYear: 0, DiscountRatePerYear: 0 };
        for (int pass = 0; pass < MaxValuations; pass++)
        {
            using Dispatcher dispatcher = new(price.Table, plant.Tariff, plant.Scenario.Solver, prices.LargestPrice());
            guess = pass == 0 ? RoughRatio(dispatcher, prices, day, brief.CancellationToken) : guess;
            BestRatioSearch search = new(dispatcher, prices);
            double[] best = search.BestPath(guess, costPerStep / capture, Tolerance, brief.CancellationToken);
            (double revenue, double wear) = search.PerStep(best);
            bool isSettled = true;
            if (needsLife)
            {
                MoveTally moves = new(plant, Array.ConvertAll(best, plant.Grid.At), prices);
                double correction = moves.CyclingCorrection(), costBefore = costPerStep;
                Valuation life = RestOfLife(plant, age, moves, capture, correction);
                costPerStep = life.CostsOfTime[0] * plant.Grid.Hours / MarketTime.HoursPerYear;
                isSettled = Math.Abs(costPerStep - costBefore) <= Tolerance * Math.Max(0, (capture * revenue) - costPerStep);
                price = price with { Retires = life.SlicesRun == 0 && prices.Length >= DaysToRetire * day && !age.IsHeld };

                double cycling = correction * (age.IsHeld ? Proportion(age.Slopes(plant.Battery.Law)) : life.CyclingWeights[0]);
                if (Math.Abs((cycling / Proportion(weights)) - 1) > Tolerance)
                {
                    weights = weights with { Cycling = cycling * weights.Calendar };
                    price = price with { Table = plant.Tabulate(age.CapacityLoss, weights) };
                    wear = weights.Dot(moves.PlannedDoses(age.CapacityLoss)) / prices.Length;
                    isSettled = false;
                }
            }

            price = price with { Ratio = Math.Max(0, ((capture * revenue) - costPerStep) / wear) };
            guess = price.Ratio / capture;
            if (isSettled)
            {
                break;
            }
        }

        return price;
    }

    private static double Proportion(Doses weights) => weights.Cycling / weights.Calendar;

    /// <summary>
    /// Past prices as they would be now. A shift in the market's level may last or pass, so each price is scaled half way, by
    /// ratio, from the level around its own time to the latest.
    /// </summary>
    private static double[] Restated(double[] prices, int span)
    {
        double[] sums = new double[prices.Length + 1];
        for (int step = 0; step < prices.Length; step++)
        {
            sums[step + 1] = sums[step] + Math.Abs(prices[step]);
        }

        span = Math.Min(span, prices.Length);
        double latest = sums[^1] - sums[^(span + 1)], power = 0.5;
        for (int step = 0; step < prices.Length; step++)
        {
            int first = Math.Clamp(step - (span / 2), 0, prices.Length - span);
            double level = sums[first + span] - sums[first];
            prices[step] *= level > 0 && latest > 0 ? Math.Pow(latest / level, power) : 1;
        }

        return prices;
    }

    /// <summary>The best ratio in every twelfth day: a start that saves passes through them all.</summary>
    private static double RoughRatio(Dispatcher dispatcher, double[] prices, int day, CancellationToken cancellationToken)
    {
        BestRatioSearch search = new(dispatcher, [.. prices.Chunk(day).Where((_, index) => index % 12 == 0).SelectMany(x => x)]);
        (double revenue, double wear) = search.PerStep(search.BestPath(0, 0, Tolerance, cancellationToken));
        return Math.Max(0, revenue / wear);
    }

    /// <summary>What the life is worth if it repeats the same prices and moves, from the start of the present slice.</summary>
    private static Valuation RestOfLife(Plant plant, PlanningAge age, MoveTally moves, double capture, double correction)
    {
        var slices = new SliceUse[plant.Slices - age.Slice];
        for (int index = 0; index < slices.Length; index++)
        {
            double loss = plant.SliceLoss(age.Slice + index);
            Doses planned = 1 / moves.Years * moves.PlannedDoses(loss);
            slices[index] = new(capture * moves.Revenue(loss) / moves.Years, planned with { Cycling = correction * planned.Cycling });
        }

        return new(plant, slices, age.Split(age.Slice * plant.SliceWidth));
    }
}
