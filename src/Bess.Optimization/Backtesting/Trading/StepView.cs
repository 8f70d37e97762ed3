namespace Bess.Optimization;

/// <summary>The future as seen from one step: by a plan, and by a second one that has a share of the say.</summary>
/// <param name="Plan">Made for the middle of a slice of health.</param>
/// <param name="Step">Counted from the plan's first.</param>
internal sealed record StepView(CostToGo Plan, int Step)
{
    public (StepView View, double Share)? SecondOpinion { get; init; }

    /// <summary>The prices between which the view is interpolated, in rising order; none if they are certain.</summary>
    public double[] PointPrices =>
        [.. Plan.PointPrices(Step).ToArray().Union(SecondOpinion?.View.PointPrices ?? []).Order()];

    public Decision Decide(double price, double stateOfCharge)
    {
        if (SecondOpinion is not ({ } second, double share))
        {
            return Plan.Decide(Step, price, stateOfCharge, new(Plan.Table));
        }

        double[] values = Plan.After(Step, price), others = second.Plan.After(second.Step, price);
        for (int level = 0; level < values.Length; level++)
        {
            values[level] += share * (others[level] - values[level]);
        }

        return Plan.EndingIn(values).Decide(0, price, stateOfCharge, new(Plan.Table));
    }
}
