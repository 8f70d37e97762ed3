namespace Bess.Optimization;

/// <summary>
/// What a unit of each dose costs the rest of one life: later revenue lost to fade, and the worth of a longer life. With r the
/// discount rate, R the revenue rate and E the end,
/// λ(t) = e^(rt) · [∫ from t to E of e^(−rs) · (−∂R/∂Q) · ∂Q/∂x ds + ν · ∂Q/∂x at E].
/// Where the capacity loss changes later rates of wear, λ counts that too.
/// </summary>
internal sealed class RestOfLife
{
    private readonly Lives lives;
    private readonly Life life;
    private readonly AgeingLaw law;
    private readonly double interest;

    /// <summary>By stretch, in present value: the part of λ from fade, and that from a unit of ν.</summary>
    private readonly (Doses Fade, Doses PerEndValue)[] parts;

    public RestOfLife(Lives lives, Life life)
    {
        this.lives = lives;
        this.life = life;
        law = lives.Plant.Battery.Law;
        interest = lives.Plant.Scenario.Economics.ForceOfInterest;
        Stretch[] stretches = life.Stretches;
        parts = new (Doses, Doses)[stretches.Length];
        double[] fades = Fades(stretches);
        (Doses fade, Doses end) = (default, Slopes(stretches[^1].DosesAfter));
        for (int index = stretches.Length - 1; index >= 0; index--)
        {
            Stretch stretch = stretches[index];
            Doses own = fades[index] * stretch.Discounts * Slopes(0.5 * (stretch.DosesBefore + stretch.DosesAfter));
            double feedback = Feedback(stretch);
            double half = feedback == 0 ? 1 : Math.Pow(stretch.LossAfter / stretch.RatesAt.Loss, feedback);
            double whole = feedback == 0 || stretch.LossBefore == 0 ? 1 : Math.Pow(stretch.LossAfter / stretch.LossBefore, feedback);
            parts[index] = ((half * fade) + (0.5 * own), half * end);
            (fade, end) = ((whole * fade) + (whole / half * own), whole * end);
            Revenue += Math.Max(0, life.Ledger.PresentValue(index));
        }
    }

    /// <summary>The present value of what the life earns.</summary>
    public double Revenue { get; }

    /// <summary>The prices of wear for a next life, given ν: the present worth of a unit of capacity at the end.</summary>
    public WearPricing Pricing(double endValue) => new(
        index =>
        {
            (Doses fade, Doses end) = parts[Math.Min(index, parts.Length - 1)];
            double middle = ((index > 0 ? lives.Ends[index - 1] : 0) + lives.Ends[index]) / 2.0;
            Doses price = Math.Exp(interest * lives.Timeline.YearsAt(middle)) * (fade + (endValue * end));
            return new(price);
        },
        life.CyclePrices)
    {
        MeasuresFade = true,
    };

    /// <summary>The present value of what another life's wear would cost at those prices.</summary>
    public double Bill(Life other, double endValue)
    {
        double bill = 0;
        foreach ((int index, Stretch stretch) in other.Stretches.Index())
        {
            (Doses fade, Doses end) = parts[Math.Min(index, parts.Length - 1)];
            bill += (fade + (endValue * end)).Dot(stretch.DosesAfter - stretch.DosesBefore);
        }

        return bill;
    }

    /// <summary>
    /// When the battery wears out, or would if it went on as lately, as a share of the time that it is wanted for; and the ν at
    /// which a little more life at that point is worth just what it costs.
    /// </summary>
    public static (double Endurance, double EndValue) Outlook(Lives lives, Life life)
    {
        (Timeline timeline, Plant plant, Stretch[] stretches) = (lives.Timeline, lives.Plant, life.Stretches);

        // Lately is a whole round of the prices, but no less than a year and, of a long curve, no more than half of the life.
        double steps = Math.Max(MarketTime.HoursPerYear / timeline.Hours, Math.Min(timeline.Curve.Prices.Length, life.Ledger.Count / 2));
        int first = life.Ledger.StretchOf((int)Math.Max(0, life.Ledger.Count - steps + 1));
        double years = timeline.YearsAt(life.Ledger.Count - stretches[first].First);
        double revenue = Enumerable.Range(first, stretches.Length - first).Sum(life.Ledger.Revenue) / years;
        Doses end = stretches[^1].DosesAfter, slopes = Slopes(plant.Battery.Law, end);
        double lossPerYear = Math.Max(1e-300, slopes.Dot(end - stretches[first].DosesBefore) / years);
        double wornOut = life.Years + (Math.Max(0, plant.Battery.EndOfLife - stretches[^1].LossAfter) / lossPerYear);
        EconomicsOptions economics = plant.Scenario.Economics;
        double surplus = revenue - economics.FixedCostPerYear - (economics.ForceOfInterest * economics.SalvageValue);
        return (
            wornOut / (life.IsRetiredEarly ? life.Years : timeline.YearsAt(timeline.Steps)),
            Math.Max(0, surplus) / lossPerYear * Math.Exp(-economics.ForceOfInterest * wornOut));
    }

    /// <summary>A dose that is still 0 may have an infinite slope, so it is taken as a thousandth of the way to the loss so far.</summary>
    private static Doses Slopes(AgeingLaw law, Doses doses)
    {
        Doses least = law.DosesOf(1e-3 * law.Losses(doses).Sum * Doses.One);
        return law.Slopes(new(Math.Max(doses.Calendar, least.Calendar), Math.Max(doses.Cycling, least.Cycling)));
    }

    /// <summary>For each stretch, the mean of the fades measured in and around it.</summary>
    private static double[] Fades(Stretch[] stretches)
    {
        double[] fades = new double[stretches.Length];
        for (int index = 0; index < fades.Length; index++)
        {
            (double sum, double steps) = (0, 0);
            foreach (Stretch near in stretches.AsSpan(Math.Max(0, index - 12)..Math.Min(fades.Length, index + 13)))
            {
                (sum, steps) = near.FadePerStep is { } fade ? (sum + (fade * near.Count), steps + near.Count) : (sum, steps);
            }

            fades[index] = steps > 0 ? Math.Max(0, sum / steps) : 0;
        }

        return fades;
    }

    private Doses Slopes(Doses doses) => Slopes(law, doses);

    /// <summary>The power of the capacity loss that a stretch's wear goes with; 0 if its rates do not depend on it.</summary>
    private double Feedback(Stretch stretch)
    {
        const double Younger = 0.9;
        ChargeGrid grid = lives.Plant.Grid;
        int from = (grid.Levels - 1) / 2, size = Math.Clamp(grid.MaxUp / 2, 1, grid.Levels - 1 - from);
        BatteryMove move = new(stretch.RatesAt.Loss, grid.At(from), grid.At(from + size), grid.Hours);
        Doses gained = stretch.DosesAfter - stretch.DosesBefore;
        if (!(gained.Sum > 0 && move.CapacityLoss > 0 && lives.Plant.Battery.Allows(move)))
        {
            return 0;
        }

        Doses now = law.RatesPerHour(move, stretch.RatesAt.Celsius);
        Doses before = law.RatesPerHour(move with { CapacityLoss = Younger * move.CapacityLoss }, stretch.RatesAt.Celsius);
        return new Doses(Power(now.Calendar, before.Calendar), Power(now.Cycling, before.Cycling)).Dot(gained) / gained.Sum;

        static double Power(double now, double before) => now > 0 && before > 0 ? Math.Log(before / now) / Math.Log(Younger) : 0;
    }
}
