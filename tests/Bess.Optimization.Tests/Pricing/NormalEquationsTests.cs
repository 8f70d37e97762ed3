using Bess.Optimization.Pricing;
using MathNet.Numerics.LinearAlgebra;

namespace Bess.Optimization.Tests;

public sealed class NormalEquationsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(31)]
    public void The_coefficients_are_those_of_a_QR_decomposition(int features)
    {
        Random random = new(features);
        Matrix<double> rows = Matrix<double>.Build.Dense(80, features, (_, _) => random.NextDouble() - 0.3);
        Vector<double> targets = Vector<double>.Build.Dense(80, _ => random.NextDouble());
        Matrix<double> roots = Matrix<double>.Build.DenseDiagonal(80, 80, row => Math.Sqrt(1 + row));
        NormalEquations equations = new(features);
        for (int row = 0; row < 80; row++)
        {
            equations.Add(rows.Row(row).ToArray(), targets[row], weight: 1 + row);
        }

        double[] coefficients = new double[features];
        equations.SolveInPlace(coefficients);

        Assert.All((roots * rows).QR().Solve(roots * targets), (expected, at) => Assert.Equal(expected, coefficients[at], 1e-10));
    }
}
