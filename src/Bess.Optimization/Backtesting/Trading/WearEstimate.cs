namespace Bess.Optimization;

/// <summary>
/// Prices wear from past prices alone, as if the rest of the life were like them: a unit of wear costs what it would have earned
/// with hindsight, times the share of that which the strategy can expect, less the cost of time.
/// </summary>
internal sealed class WearEstimate
{
    /// <summary>
    /// The trades at the margin are the likeliest to disappoint, and wear that is saved can still be spent later.
    /// </summary>
    private const double Margin = 1.1;

    /// <summary>The margin where a trade's prices and its wear are both known when it is planned.</summary>
    private const double SureMargin = 1.05;

    /// <summary>A few days with a spike can make any forecast look useless, and wear must not then be given away.</summary>
    private const double LeastCapture = 0.5;

    /// <summary>Retiring is for good, so it waits until all seasons have been seen.</summary>
    private const int DaysToRetire = 330;

    /// <summary>A pass that moves a price by this share leaves an error of about its square.</summary>
    private const double Tolerance = 0.1;

    private const int MaxPasses = 12;

    private readonly TraderBrief brief;
    private readonly PlanningAge age;
    private readonly Plant plant;
    private Doses weights;
    private BatteryTable table;
    private double ratio;
    private double capture = 1;

    private WearEstimate(TraderBrief brief, PlanningAge age)
    {
        this.brief = brief;
        this.age = age;
        plant = brief.Plant;
        weights = age.Slopes(plant.Battery.Law);
        table = plant.Tabulate(age.CapacityLoss, weights);
    }

    private double StepYears => plant.Grid.Hours / MarketTime.HoursPerYear;

    /// <param name="brief">The battery and its costs.</param>
    /// <param name="prices">Those of the window, gaps included.</param>
    /// <param name="expected">What was expected of each a step before; empty if each day's were known.</param>
    /// <param name="age">The battery's.</param>
    public static WearPrice Of(TraderBrief brief, ReadOnlySpan<double> prices, ReadOnlySpan<double> expected, PlanningAge age)
    {
        WearEstimate estimate = new(brief, age);
        int day = (int)(TimeSpan.TicksPerDay / brief.Plant.Grid.Step.Ticks);
        return brief.ValuePerCapacityLoss is null && prices.ContainsAnyExcept(double.NaN)
            ? estimate.From(PastPrices.Of(prices, expected, day), day)
            : new(estimate.table, brief.ValuePerCapacityLoss ?? 0, Retires: false);
    }

    private static double Proportion(Doses weights) => weights.Cycling / weights.Calendar;

    private WearPrice From(PastPrices past, int stepsPerDay)
    {
        Settle(past.Sample(stepsPerDay));
        double[] best = Settle(past.Prices);
        if (past.Expected.Length > 0)
        {
            capture = Capture(past, best);
            ratio *= capture;
            Reprice(past.Prices, best);
        }

        bool retires = plant.Scenario.Economics is not { FixedCostPerYear: 0, DiscountRatePerYear: 0, SalvageValue: 0 }
            && past.Prices.Length >= DaysToRetire * stepsPerDay
            && !age.IsHeld
            && RestOfLife(Tally(past.Prices, best), rent: 0).SlicesRun == 0;
        return new(table, WithMargin(past.Prices, best), retires);
    }

    /// <summary>
    /// Where all trades pay alike, as on a tariff, the margin must stay short of the price at which none would.
    /// </summary>
    private double WithMargin(double[] prices, double[] best)
    {
        PathBooks books = new(table, plant.Tariff, prices);
        (double revenue, double wear) = books.PerStep(best);
        (double idleRevenue, double idleWear) = books.PerStep(new double[best.Length]);
        double breakEven = wear > idleWear ? capture * (revenue - idleRevenue) / (wear - idleWear) : ratio;
        double margin = brief.KnowsDay && !plant.HasSeparateDoses ? SureMargin : Margin;
        return Math.Clamp((ratio + breakEven) / 2, ratio, margin * ratio);
    }

    /// <summary>Finds the best path at the present prices of wear, and those prices from the path, until they agree.</summary>
    private double[] Settle(double[] prices)
    {
        for (int pass = 1; ; pass++)
        {
            double[] path = Cheapest(prices, ratio);
            if (Reprice(prices, path) || pass == MaxPasses)
            {
                return path;
            }
        }
    }

    /// <summary>Sets the prices of wear to those of a life that repeats a path, and tells whether they hardly moved.</summary>
    private bool Reprice(double[] prices, double[] path)
    {
        (double revenue, double wear) = new PathBooks(table, plant.Tariff, prices).PerStep(path);
        double before = ratio, proportion = Proportion(weights);
        if (plant.HasSeparateDoses)
        {
            RepriceCell(Tally(prices, path), capture * revenue);
        }
        else
        {
            bool isTimeFree = plant.Scenario.Economics is { FixedCostPerYear: 0, DiscountRatePerYear: 0 };
            double cost = isTimeFree ? 0 : RestOfLife(Tally(prices, path), rent: 0).CostsOfTime[0] * StepYears;

            // A cost that trading cannot cover is a reason to retire, and none to seek wear.
            ratio = Math.Max(0, ((capture * revenue) - cost) / wear);
        }

        // Where time costs most of the revenue, a small change in that is a large share of the rest, but moves few trades.
        return Math.Abs(ratio - before) <= Tolerance * Math.Max(ratio, revenue / wear / 4)
            && Math.Abs((Proportion(weights) / proportion) - 1) <= 2 * Tolerance;
    }

    /// <summary>
    /// A cell's wear is cheapened until it is used up within the project's years, as if time had a rent. At the highest rent,
    /// all that the life's last year earns, a longer life is worth nothing, and wear costs only the revenue that fades.
    /// </summary>
    private void RepriceCell(MoveTally moves, double revenuePerStep)
    {
        double lastYear = capture * moves.Revenue(plant.SliceLoss(plant.Slices - 1)) / moves.Years;
        double highestRent = Math.Max(0, lastYear - plant.Scenario.Economics.FixedCostPerYear);
        Doses planned = StepYears / moves.Years * moves.PlannedDoses(age.CapacityLoss);
        (double Ratio, double Cycling) patient = At(0), hasty = At(highestRent);

        // The length of a life is about in proportion to the price of its wear.
        double wanted = ratio > 0 ? ratio / ProjectTime.Outlasting(plant, moves) : patient.Ratio;
        double haste = patient.Ratio > hasty.Ratio
            ? Math.Clamp((patient.Ratio - wanted) / (patient.Ratio - hasty.Ratio), 0, 1)
            : 0;
        ratio = double.Lerp(patient.Ratio, hasty.Ratio, haste);
        weights = weights with { Cycling = double.Lerp(patient.Cycling, hasty.Cycling, haste) };
        table = plant.Tabulate(age.CapacityLoss, weights);

        (double, double) At(double rent)
        {
            Valuation life = RestOfLife(moves, rent);
            double proportion = age.IsHeld ? Proportion(age.Slopes(plant.Battery.Law)) : life.CyclingWeights[0];
            Doses then = weights with { Cycling = moves.CyclingCorrection * proportion * weights.Calendar };
            return (Math.Max(0, (revenuePerStep - ((life.CostsOfTime[0] + rent) * StepYears)) / then.Dot(planned)), then.Cycling);
        }
    }

    /// <summary>
    /// How far the market can be foreseen: the revenue per wear of a plan made on what was expected a step before each price,
    /// over that of hindsight. It stands in for the trader's own record, which a restart would lose.
    /// </summary>
    private double Capture(PastPrices past, double[] best)
    {
        PathBooks books = new(table, plant.Tariff, past.Prices);
        (double revenue, double wear) = books.PerStep(Cheapest(past.Expected, ratio));
        (double mostRevenue, double itsWear) = books.PerStep(best);
        return mostRevenue > 0 ? Math.Clamp(revenue / wear / (mostRevenue / itsWear), LeastCapture, 1) : 1;
    }

    private double[] Cheapest(double[] prices, double priceOfWear)
    {
        using Dispatcher dispatcher = new(table, plant.Tariff, plant.Scenario.Solver, prices.LargestPrice());
        return new BestRatioSearch(dispatcher, prices).CheapestPath(priceOfWear, brief.CancellationToken);
    }

    private MoveTally Tally(double[] prices, double[] path) => new(plant, Array.ConvertAll(path, plant.Grid.At), prices);

    /// <summary>What the life is worth if it repeats the same prices and moves, from the start of the present slice.</summary>
    private Valuation RestOfLife(MoveTally moves, double rent)
    {
        var slices = new SliceUse[plant.Slices - age.Slice];
        for (int index = 0; index < slices.Length; index++)
        {
            double loss = plant.SliceLoss(age.Slice + index);
            slices[index] = new((capture * moves.Revenue(loss) / moves.Years) - rent, moves.DosesPerYear(loss));
        }

        return new(plant, slices, age.Split(age.Slice * plant.SliceWidth));
    }
}
