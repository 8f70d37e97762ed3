namespace Bess.Optimization.Pricing;

/// <summary>
/// Weighted least squares for each time of day, in which old evidence fades. Each is drawn towards the fit to all times at the
/// same minute of the hour, and that towards 0, so that a few days of prices give tame coefficients.
/// </summary>
internal sealed class Regression(int features, int stepsPerDay)
{
    private const double MemoryDays = 730;

    /// <summary>The pooled fit counts for this many days of evidence at each time of day.</summary>
    private const double PriorDays = 150;

    /// <summary>Coefficients of 0 count for this many days of evidence at one time of day.</summary>
    private const double RidgeDays = 25;

    private readonly NormalEquations[] evidence =
        [.. Enumerable.Range(0, stepsPerDay).Select(_ => new NormalEquations(features))];
    private readonly double[][] coefficients = [.. Enumerable.Range(0, stepsPerDay).Select(_ => new double[features])];
    private double days;

    public double Predict(int timeOfDay, ReadOnlySpan<double> x) => ShortSpans.Dot(coefficients[timeOfDay], x);

    public void Add(int timeOfDay, ReadOnlySpan<double> x, double target, double weight)
    {
        evidence[timeOfDay].Add(x, target, weight);
        days += 1.0 / stepsPerDay;
    }

    /// <summary>Solves for the coefficients, then lets the evidence fade by the days since the last time.</summary>
    public void Fit(double daysPassed)
    {
        int groups = stepsPerDay % 24 == 0 ? stepsPerDay / 24 : 1, times = stepsPerDay / groups;
        NormalEquations pooled = new(features), own = new(features);
        for (int group = 0; group < groups && days > 0; group++)
        {
            pooled.Scale(0);
            for (int time = group; time < stepsPerDay; time += groups)
            {
                pooled.SetSum(pooled, evidence[time], 1);
            }

            pooled.AddRidge(RidgeDays / days / times);
            for (int time = group; time < stepsPerDay; time += groups)
            {
                own.SetSum(evidence[time], pooled, PriorDays / days / times);
                own.SolveInPlace(coefficients[time]);
            }
        }

        double fade = Math.Exp(-daysPassed / MemoryDays);
        days *= fade;
        foreach (NormalEquations equations in evidence)
        {
            equations.Scale(fade);
        }
    }
}
