using System.Runtime.Intrinsics;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public unsafe class KernelTests
{
    /// <summary>All widths, also those that this processor emulates.</summary>
    private static readonly Kernels[] AllWidths =
    [
        new Kernels<Simd512, Vector512<double>>(),
        new Kernels<Simd256, Vector256<double>>(),
        new Kernels<Simd128, Vector128<double>>(),
        new Kernels<Scalar, double>(),
    ];

    [SeededProperty]
    public void The_product_agrees_with_a_plain_loop(int seed, bool mirrored, bool transposed)
    {
        Random random = new(seed);
        (int points, int levels) = (random.Next(1, 40), random.Next(1, 60));
        double[] matrix = RandomProblems.Chain(random, points, 1, mirrored, random.Pick(1, 5, 100)).Transitions(0).ToArray();
        double[] values = Numbers(random, points * levels), product = new double[values.Length];
        foreach (Kernels kernels in AllWidths)
        {
            using Arena arena = new();
            Grid source = new(arena, points, levels), target = new(arena, points, levels, margin: 3);
            source.CopyFrom(values);
            PackedMatrix packed = new(matrix, points, transposed);
            kernels.Multiply(packed, source, target);
            target.CopyTo(product);

            Assert.True(packed.IsFolded || !mirrored || points < 16);
            for (int state = 0; state < product.Length; state++)
            {
                (int row, int level) = Math.DivRem(state, levels);
                double expected = Enumerable
                    .Range(0, points)
                    .Sum(j => matrix[transposed ? (j * points) + row : (row * points) + j] * values[(j * levels) + level]);
                Assert.Equal(expected, product[state], 1e-13);
            }
        }
    }

    [SeededProperty]
    public void The_rough_product_errs_by_a_share_of_the_differences_between_rows(int seed, bool mirrored, bool transposed)
    {
        Random random = new(seed);
        (int points, int levels) = (random.Next(1, 40), random.Next(9, 120));
        double[] matrix = RandomProblems.Chain(random, points, 1, mirrored, random.Pick(1, 5, 100)).Transitions(0).ToArray();

        // What all rows share costs no digits where the rows of the matrix add up to 1, and a middle row carries it.
        double shared = !transposed && points % 2 == 1 ? 1000 : 0;
        double[] values = [.. Numbers(random, points * levels).Select(number => shared + number)];
        double[] exact = new double[values.Length], rough = new double[values.Length];
        foreach (Kernels kernels in AllWidths)
        {
            using Arena arena = new();
            Grid source = new(arena, points, levels), target = new(arena, points, levels, margin: 3);
            source.CopyFrom(values);
            target.CopyFrom(values);
            kernels.MultiplyRoughly(PackedMatrix.Rough(matrix, points, transposed), target, new(arena, points));
            target.CopyTo(rough);
            Assert.True(double.IsNaN(target[points - 1][-1]) && double.IsNaN(target[0][levels]));
            kernels.Multiply(new(matrix, points, transposed), source, target);
            target.CopyTo(exact);

            Assert.Equal(exact, rough, (a, b) => Math.Abs(a - b) < 3e-6);
        }
    }

    [SeededProperty(MaxTest = 300)]
    public void The_pruned_minimum_agrees_with_trying_every_move(int seed, long moreSeed)
    {
        Random random = new(seed + (1000 * (int)moreSeed));
        int levels = random.Next(2, random.Pick(90, 90, 200));
        MoveTable table = RandomProblems.Moves(random, levels, random.Pick(3, 20, 100));
        (double ratio, double costPerStep, double roughness) = (
            random.Pick(0, 0.3, 2, -0.2),
            random.Pick(0, 1.5),
            random.Pick(0, 0.01, 5));
        double[] prices = [-30, -2, 0, 3, 5, 6, 8, 40];
        double[] toGo =
        [
            .. Enumerable
                .Range(0, prices.Length * levels)
                .Select(i => (0.02 * Math.Pow(i % levels, 2)) - (6 * (i % levels)) + (roughness * random.NextDouble())),
        ];
        foreach (Kernels kernels in AllWidths)
        {
            using Arena arena = new();
            StageCosts costs = new(arena, table, 40, costPerStep);
            costs.SetPriceOfWear(ratio);
            Grid expected = new(arena, prices.Length, levels, Math.Max(table.MaxDown, table.MaxUp + StageCosts.Run)),
                values = new(arena, prices.Length, levels);
            expected.CopyFrom(toGo);
            short* moves = arena.Take<short>(prices.Length * values.Width);
            kernels.Minimize(costs, prices, expected, values, moves);
            Grid valuesOnly = new(arena, prices.Length, levels);
            costs.SetPriceOfWear(ratio, breaksTies: false);
            kernels.Minimize(costs, prices, expected, valuesOnly, null);

            for (int state = 0; state < toGo.Length; state++)
            {
                (int point, int level) = Math.DivRem(state, levels);
                double least = double.PositiveInfinity;
                for (int move = -table.MaxDown; move <= table.MaxUp; move++)
                {
                    least = Math.Min(least, Cost(move));
                }

                Assert.Equal(least, values[point][level], 1e-8);
                Assert.Equal(least, valuesOnly[point][level], 1e-8);
                Assert.Equal(least, Cost(moves[(point * values.Width) + level]), 1e-8);

                double Cost(int move) =>
                    table[level, move] is { } outcome
                        ? (prices[point] * outcome.Quantity)
                            + outcome.Cost
                            + (ratio * outcome.Wear)
                            + costPerStep
                            + toGo[state + move]
                        : double.PositiveInfinity;
            }
        }
    }

    [SeededProperty]
    public void The_flow_agrees_with_a_plain_loop(int seed, bool isFlatOut)
    {
        Random random = new(seed);
        (int points, int levels) = (random.Next(1, 9), random.Next(2, 70));
        MoveTable table = RandomProblems.Moves(random, levels, 10);
        using Arena arena = new();
        StageCosts costs = new(arena, table, 1, 0);
        costs.SetPriceOfWear(1);
        Grid source = new(arena, points, levels), target = new(arena, points, levels);
        short* moves = arena.Take<short>(points * source.Width);
        double[] mass = Numbers(random, points * levels), expected = new double[mass.Length], actual = new double[mass.Length];
        double wear = 0, moved = 0;
        for (int state = 0; state < mass.Length; state++)
        {
            (int point, int level) = Math.DivRem(state, levels);
            int[] allowed = [.. Enumerable.Range(-10, 21).Where(move => table[level, move] is not null)];
            int move = isFlatOut && random.Next(100) > 0 ? allowed[point % 2 == 0 ? 0 : ^1] : random.Pick(allowed);
            moves[(point * source.Width) + level] = (short)move;
            expected[state + move] += mass[state];
            (wear, moved) = (wear + (mass[state] * table[level, move]!.Value.Wear), moved + (mass[state] * Math.Abs(move)));
        }

        source.CopyFrom(mass);
        double* visits = arena.Filled(source.Width, 0);
        Usage usage = FlowKernel.Move(costs, moves, source, target, visits);
        target.CopyTo(actual);

        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-12);
        Close.Relative(
            wear, usage.Wear + Enumerable.Range(0, levels).Sum(level => visits[level] * costs.LevelWears[level]), 1e-12);
        Close.Relative(moved, usage.LevelsMoved, 1e-12);
    }

    [Fact]
    public void Tables_are_found_to_separate_only_if_they_do()
    {
        Assert.True(Separates(""));
        Assert.True(Separates("Inverter:MaxGridKilowatts=100 Economics:BuyFeePerMegawattHour=3"));
        Assert.False(Separates("Battery:OpenCircuitCurve=665,666"));

        static bool Separates(string settings)
        {
            Plant plant = new(Cases.PaperWith(settings), null);
            return new MoveProfile(plant.Tabulate(0.1).ToMoves(plant.Tariff)).IsSeparable;
        }
    }

    private static double[] Numbers(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
}
