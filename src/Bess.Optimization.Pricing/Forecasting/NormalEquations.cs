using System.Numerics.Tensors;

namespace Bess.Optimization.Pricing;

/// <summary>
/// The sums of a weighted least-squares problem. A year of five-minute prices solves some 70,000 of them, so they are solved in
/// place: Math.NET's matrices took an eighth of such a backtest.
/// </summary>
internal sealed class NormalEquations(int features)
{
    /// <summary>
    /// The lower triangle of the features' products by rows, then their products with the target as one more row.
    /// </summary>
    private readonly double[] sums = new double[StartOf(features) + features];

    public void Add(ReadOnlySpan<double> x, double target, double weight)
    {
        for (int i = 0; i <= features; i++)
        {
            Span<double> row = Row(i);
            TensorPrimitives.MultiplyAdd(x[..row.Length], weight * (i < features ? x[i] : target), row, row);
        }
    }

    public void Scale(double factor) => TensorPrimitives.Multiply(sums, factor, sums);

    public void SetSum(NormalEquations first, NormalEquations second, double weightOfSecond) =>
        TensorPrimitives.MultiplyAdd(second.sums, weightOfSecond, first.sums, sums);

    /// <summary>Adds a share of the diagonal's mean to the diagonal.</summary>
    public void AddRidge(double share)
    {
        double trace = 0;
        for (int i = 0; i < features; i++)
        {
            trace += Row(i)[i];
        }

        for (int i = 0; i < features; i++)
        {
            Row(i)[i] += (share * trace / features) + 1e-100;
        }
    }

    /// <summary>By Cholesky's method, which needs a ridge and overwrites the sums.</summary>
    public void SolveInPlace(Span<double> coefficients)
    {
        // Factoring the last row with the others is the forward substitution.
        for (int i = 0; i <= features; i++)
        {
            Span<double> row = Row(i);
            for (int j = 0; j < row.Length; j++)
            {
                ReadOnlySpan<double> above = Row(j);
                double rest = row[j] - ShortSpans.Dot(row[..j], above[..j]);
                row[j] = j == i ? Math.Sqrt(rest) : rest / above[j];
            }
        }

        Row(features).CopyTo(coefficients);
        for (int i = features - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = Row(i);
            coefficients[i] /= row[i];
            TensorPrimitives.MultiplyAdd(row[..i], -coefficients[i], coefficients[..i], coefficients[..i]);
        }
    }

    private static int StartOf(int row) => row * (row + 1) / 2;

    private Span<double> Row(int i) => sums.AsSpan(StartOf(i), Math.Min(i + 1, features));
}
