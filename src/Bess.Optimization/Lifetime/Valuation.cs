namespace Bess.Optimization;

/// <summary>What a year in one slice earns before fixed costs, and the capacity that it loses.</summary>
internal sealed record SliceRates(double RevenuePerYear, double LossPerYear);

/// <summary>What a year in one slice earns before fixed costs, and the doses that it gathers.</summary>
internal sealed record SliceUse(double RevenuePerYear, Doses DosesPerYear);

/// <summary>
/// What a life is worth, and what time and each dose cost in each of its slices. The doses are followed forwards, and then
/// the worth and its slopes are found backwards from the salvage value.
/// </summary>
internal sealed class Valuation
{
    /// <summary>
    /// A dose that has caused less of the loss is priced as if it had caused this share: at 0 its slope is infinite.
    /// </summary>
    private const double LeastShare = 0.01;

    public Valuation(Plant plant, SliceRates[] slices)
        : this(
            plant,
            Array.ConvertAll(slices, slice => new SliceUse(slice.RevenuePerYear, slice.LossPerYear / 2 * Doses.One)),
            (plant.Slices - slices.Length) * plant.SliceWidth / 2 * Doses.One)
    {
    }

    /// <param name="plant">The battery and its costs.</param>
    /// <param name="slices">The slices that are left, each of which costs a slice's width of capacity.</param>
    /// <param name="startLosses">What each dose has cost before the first of them.</param>
    public Valuation(Plant plant, SliceUse[] slices, Doses startLosses)
    {
        Years = new double[slices.Length];
        EndLosses = new Doses[slices.Length];
        CostsOfTime = new double[slices.Length];
        DosePrices = new Doses[slices.Length];
        CyclingWeights = new double[slices.Length];
        SlicesRun = slices.Length;
        FollowDoses(plant, slices, startLosses);
        ValueBackwards(plant, slices);
    }

    public double NetPresentValue { get; private set; }

    /// <summary>How many slices are lived before the battery is worth more as salvage.</summary>
    public int SlicesRun { get; private set; }

    /// <summary>How long each slice lasts.</summary>
    public double[] Years { get; }

    /// <summary>The capacity that each dose has cost at the end of each slice.</summary>
    public Doses[] EndLosses { get; }

    /// <summary>For each slice, the cost of time at which its present solution would be the best one.</summary>
    public double[] CostsOfTime { get; }

    /// <summary>For each slice, what a unit of each dose takes from the rest of the life.</summary>
    public Doses[] DosePrices { get; }

    /// <summary>The price of the cycling dose over that of the calendar dose. It is above 0 also where they are not.</summary>
    public double[] CyclingWeights { get; }

    /// <summary>The scale of the money that moves in a year.</summary>
    public double YearlyTurnover { get; private set; }

    /// <summary>The mean of e^−t from 0 to x.</summary>
    private static double MeanDiscount(double x) => x < 1e-5 ? 1 - (x / 2) : (1 - Math.Exp(-x)) / x;

    /// <summary>Newton's method on the logarithms, in which powers of the doses are nearly straight.</summary>
    private static double YearsToLose(AgeingLaw law, Doses doses, Doses perYear, double width)
    {
        double before = law.Losses(doses).Sum, years = width / perYear.Sum;
        for (int step = 0; step < 50 && law.HasSeparateDoses; step++)
        {
            Doses after = doses + (years * perYear);
            double lost = law.Losses(after).Sum - before;
            if (Math.Abs(lost - width) <= 1e-11 * width)
            {
                break;
            }

            // The slope of a dose that is still 0 may be infinite, and its rate is then 0.
            Doses slopes = law.Slopes(after);
            double rate = (slopes.Calendar * perYear.Calendar) + (perYear.Cycling > 0 ? slopes.Cycling * perYear.Cycling : 0);
            years *= lost > 0 ? Math.Pow(width / lost, lost / (years * rate)) : 1000;
        }

        return years;
    }

    private void FollowDoses(Plant plant, SliceUse[] slices, Doses startLosses)
    {
        AgeingLaw law = plant.Battery.Law;
        Doses doses = law.DosesOf(startLosses);
        for (int index = 0; index < slices.Length; index++)
        {
            Years[index] = YearsToLose(law, doses, slices[index].DosesPerYear, plant.SliceWidth);
            doses += Years[index] * slices[index].DosesPerYear;
            EndLosses[index] = law.Losses(doses);
        }
    }

    private void ValueBackwards(Plant plant, SliceUse[] slices)
    {
        EconomicsOptions economics = plant.Scenario.Economics;
        AgeingLaw law = plant.Battery.Law;
        double interest = economics.ForceOfInterest, worth = economics.SalvageValue;

        // What each dose takes from the slices after this one.
        Doses later = default;
        for (int index = slices.Length - 1; index >= 0; index--)
        {
            (double revenue, Doses perYear) = slices[index];
            double years = Years[index], decay = interest * years, early = Math.Exp(-decay) / MeanDiscount(decay);

            // What running earns in a year beyond the fixed cost and the interest on what comes after.
            double surplus = revenue - economics.FixedCostPerYear - (interest * worth);

            // A dose also ends this slice sooner, by its slope. That is priced so that the year's doses cost the surplus.
            double least = LeastShare * EndLosses[index].Sum;
            Doses slopes = law.Slopes(
                law.DosesOf(new(Math.Max(EndLosses[index].Calendar, least), Math.Max(EndLosses[index].Cycling, least))));
            Doses atEnd = later + ((surplus - later.Dot(perYear)) / slopes.Dot(perYear) * slopes);
            CyclingWeights[index] =
                atEnd is { Calendar: > 0, Cycling: > 0 } ? atEnd.Cycling / atEnd.Calendar : slopes.Cycling / slopes.Calendar;

            // The best policy pays surplus × rτ / (e^rτ − 1) for its doses; the rest of the revenue pays for time.
            DosePrices[index] = early * atEnd;

            // Where this slice and all after it lose money, only more revenue could change that, so its wear costs nothing.
            CostsOfTime[index] = surplus < 0 && worth == economics.SalvageValue ? revenue : revenue - (surplus * early);
            double turnover = Math.Abs(revenue) + Math.Abs(CostsOfTime[index]) + Math.Abs(interest * worth);
            YearlyTurnover = Math.Max(YearlyTurnover, Math.Max(turnover, Math.Abs(economics.FixedCostPerYear)));
            later = Math.Exp(-decay) * atEnd;
            worth += surplus * years * MeanDiscount(decay);
            if (worth < economics.SalvageValue)
            {
                worth = economics.SalvageValue;
                later = default;
                SlicesRun = index;
            }
        }

        NetPresentValue = worth;
    }
}
