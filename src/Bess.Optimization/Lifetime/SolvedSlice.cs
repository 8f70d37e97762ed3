namespace Bess.Optimization;

/// <summary>What the rest of the life asks of one slice, which makes it a ratio problem.</summary>
/// <param name="CostOfTime">In money a year.</param>
/// <param name="CyclingWeight">The price of the cycling dose over that of the calendar dose.</param>
/// <param name="Correction">The cycling dose that rainflow counts, over that which the plan expects.</param>
internal readonly record struct SliceTerms(double CostOfTime, double CyclingWeight, double Correction)
{
    /// <summary>What each planned dose counts for in the problem's wear.</summary>
    public Doses Weights => new(1, CyclingWeight * Correction);
}

/// <summary>One slice's solution on some terms.</summary>
/// <param name="Solution">Its ratio is the price of the calendar dose.</param>
/// <param name="Terms">What it was solved for.</param>
/// <param name="WearPerYear">The solution's rate of wear.</param>
/// <param name="PlannedDoses">The doses of a year, before the correction.</param>
internal sealed record SolvedSlice(RatioSolution Solution, SliceTerms Terms, double WearPerYear, Doses PlannedDoses)
{
    /// <summary>At the optimum, revenue pays exactly for time and wear.</summary>
    public double RevenuePerYear => (Solution.Ratio * WearPerYear) + Terms.CostOfTime;

    public SliceUse Use(double correction) =>
        new(RevenuePerYear, PlannedDoses with { Cycling = correction * PlannedDoses.Cycling });

    /// <summary>The ratio of the same policy at another cost of time. The best one differs only in the second order.</summary>
    public double RatioAt(double costOfTime) => Solution.Ratio - ((costOfTime - Terms.CostOfTime) / WearPerYear);

    /// <summary>The same policy, booked at another cost of time.</summary>
    public SolvedSlice At(double costOfTime) =>
        this with { Solution = Solution with { Ratio = RatioAt(costOfTime) }, Terms = Terms with { CostOfTime = costOfTime } };

    /// <summary>Where to start on other terms.</summary>
    public RatioSolution GuessFor(SliceTerms terms)
    {
        double growth = 1 + ((terms.Weights - Terms.Weights).Dot(PlannedDoses) / WearPerYear);
        return Solution with { Ratio = RatioAt(terms.CostOfTime) / growth, WearPerStep = growth * Solution.WearPerStep };
    }
}
