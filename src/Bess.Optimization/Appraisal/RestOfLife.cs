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

    /// <summary>By stretch, in present value: the part of λ from fade, and that from a unit of ν.</summary>
    private readonly (Doses Fade, Doses PerEndValue, double RatesLoss)[] parts;

    /// <param name="lives">The project.</param>
    /// <param name="life">Of at least one stretch.</param>
    /// <param name="endDoses">Those that the next life is expected to end with, if not this one's.</param>
    public RestOfLife(Lives lives, Life life, Doses? endDoses = null)
    {
        this.lives = lives;
        this.life = life;
        law = lives.Plant.Battery.Law;
        Stretch[] stretches = life.Stretches;
        parts = new (Doses, Doses, double)[stretches.Length];
        double[] fades = Fades(stretches);
        (Doses fade, Doses end) = (default, Slopes(endDoses ?? stretches[^1].DosesAfter));
        for (int index = stretches.Length - 1; index >= 0; index--)
        {
            Stretch stretch = stretches[index];
            Doses own = fades[index] * stretch.Discounts * Slopes(0.5 * (stretch.DosesBefore + stretch.DosesAfter));
            double ratesLoss = law.RatesLoss((stretch.LossBefore + stretch.LossAfter) / 2);
            double feedback = FeedbackAt(stretch, ratesLoss);
            double half = feedback == 0 ? 1 : Math.Pow(stretch.LossAfter / ratesLoss, feedback);
            double whole = feedback == 0 || stretch.LossBefore == 0
                ? 1
                : Math.Pow(stretch.LossAfter / stretch.LossBefore, feedback);
            parts[index] = ((half * fade) + (0.5 * own), half * end, ratesLoss);
            Feedback += feedback / stretches.Length;
            (fade, end) = ((whole * fade) + (whole / half * own), whole * end);
            Revenue += Math.Max(0, life.Ledger.PresentValue(index));
        }
    }

    /// <summary>The present value of what the life earns.</summary>
    public double Revenue { get; }

    /// <summary>
    /// The power of the capacity loss that its rates of wear go with, as a mean; 0 if they do not depend on it.
    /// </summary>
    public double Feedback { get; }

    /// <summary>The prices of wear for a next life, given ν: the present worth of a unit of capacity at the end.</summary>
    public WearPricing Pricing(double endValue) =>
        new((index, _) => Prices(index, endValue), life.CyclePrices) { MeasuresFade = true };

    /// <summary>Those of one stretch. Beyond this life's end they grow with the discount rate.</summary>
    public WearPrices Prices(int index, double endValue)
    {
        (Doses fade, Doses end, double ratesLoss) = parts[Math.Min(index, parts.Length - 1)];
        return new(lives.Growths[index] * (fade + (endValue * end))) { RatesLoss = ratesLoss };
    }

    /// <summary>The ν at which a little more life, where one stops, is worth just what it costs.</summary>
    public static double EvenEndValue(Lives lives, Life life)
    {
        (Timeline timeline, Plant plant, Stretch[] stretches) = (lives.Timeline, lives.Plant, life.Stretches);
        int first = life.Ledger.StretchOf(Math.Max(0, life.Ledger.Count - life.RoundSteps + 1));
        double years = timeline.YearsAt(life.Ledger.Count - stretches[first].First);
        double revenue = Enumerable.Range(first, stretches.Length - first).Sum(life.Ledger.Revenue) / years;
        Doses end = stretches[^1].DosesAfter, slopes = Slopes(plant.Battery.Law, end);
        double lossPerYear = Math.Max(1e-300, slopes.Dot(end - stretches[first].DosesBefore) / years);
        EconomicsOptions economics = plant.Scenario.Economics;
        double surplus = revenue - economics.FixedCostPerYear - (economics.ForceOfInterest * economics.SalvageValue);
        return Math.Max(0, surplus) / lossPerYear * Math.Exp(-economics.ForceOfInterest * life.Years);
    }

    /// <summary>
    /// A dose that is still 0 may have an infinite slope, so it is taken as a thousandth of the way to the loss so far.
    /// </summary>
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

    private double FeedbackAt(Stretch stretch, double ratesLoss)
    {
        const double Younger = 0.9;
        ChargeGrid grid = lives.Plant.Grid;
        int from = (grid.Levels - 1) / 2, size = Math.Clamp(grid.MaxUp / 2, 1, grid.Levels - 1 - from);
        BatteryMove move = new(ratesLoss, grid.At(from), grid.At(from + size), grid.Hours);
        Doses gained = stretch.Doses;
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
