using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Bess.Optimization.Pricing;

/// <summary>
/// Weighted least squares for each time of day, in which old evidence fades. Each is drawn towards the fit to all times at the
/// same minute of the hour, and that towards 0, so that a few days of prices give tame coefficients.
/// </summary>
internal sealed class Regression(int features, int stepsPerDay)
{
    private const double MemoryDays = 730;

    /// <summary>The pooled fit counts for this many days of evidence at each time of day.</summary>
    private const double PriorDays = 60;

    /// <summary>Coefficients of 0 count for this many days of evidence at one time of day.</summary>
    private const double RidgeDays = 50;

    /// <summary>For each time of day, a row for each feature: its products with all features, then with the target.</summary>
    private readonly double[][] moments =
        [.. Enumerable.Range(0, stepsPerDay).Select(_ => new double[features * (features + 1)])];
    private readonly double[][] coefficients = [.. Enumerable.Range(0, stepsPerDay).Select(_ => new double[features])];
    private double days;

    public double Predict(int timeOfDay, ReadOnlySpan<double> x) => TensorPrimitives.Dot<double>(coefficients[timeOfDay], x);

    public void Add(int timeOfDay, ReadOnlySpan<double> x, double target, double weight)
    {
        for (int i = 0; i < x.Length; i++)
        {
            Span<double> row = moments[timeOfDay].AsSpan(i * (features + 1), features + 1);
            double weighted = weight * x[i];
            for (int j = 0; j <= i; j++)
            {
                row[j] += weighted * x[j];
            }

            row[features] += weighted * target;
        }

        days += 1.0 / stepsPerDay;
    }

    /// <summary>Solves for the coefficients, then lets the evidence fade by the days since the last time.</summary>
    public void Fit(double daysPassed)
    {
        int groups = stepsPerDay % 24 == 0 ? stepsPerDay / 24 : 1;
        for (int group = 0; group < groups && days > 0; group++)
        {
            int[] times = [.. Enumerable.Range(0, stepsPerDay / groups).Select(hour => group + (hour * groups))];
            (Matrix<double> Gram, Vector<double> Products)[] own = Array.ConvertAll(times, Equations);
            Matrix<double> pooled = own.Select(time => time.Gram).Aggregate((a, b) => a + b);
            Vector<double> diagonal = pooled.Diagonal();
            pooled.SetDiagonal(diagonal + (diagonal.Average() * RidgeDays / days / times.Length) + 1e-100);
            Vector<double> common = pooled.Cholesky().Solve(own.Select(time => time.Products).Aggregate((a, b) => a + b));
            Matrix<double> prior = pooled * (PriorDays / days / times.Length);
            Vector<double> pull = prior * common;
            for (int i = 0; i < times.Length; i++)
            {
                coefficients[times[i]] = (own[i].Gram + prior).Cholesky().Solve(own[i].Products + pull).ToArray();
            }
        }

        double fade = Math.Exp(-daysPassed / MemoryDays);
        days *= fade;
        foreach (double[] sums in moments)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] *= fade;
            }
        }
    }

    private (Matrix<double> Gram, Vector<double> Products) Equations(int timeOfDay)
    {
        double[] sums = moments[timeOfDay];
        return (
            Matrix<double>.Build.Dense(features, features, (i, j) => sums[(Math.Max(i, j) * (features + 1)) + Math.Min(i, j)]),
            Vector<double>.Build.Dense(features, i => sums[(i * (features + 1)) + features]));
    }
}
