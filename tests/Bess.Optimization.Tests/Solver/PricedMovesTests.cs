using System.Runtime.Intrinsics;
using Bess.Optimization.Solver;

namespace Bess.Optimization.Tests;

public class PricedMovesTests
{
    /// <summary>All widths, also those that this processor emulates.</summary>
    private static readonly KnownPriceKernels[] AllWidths =
    [
        new KnownPriceKernels<Simd512, Vector512<double>>(),
        new KnownPriceKernels<Simd256, Vector256<double>>(),
        new KnownPriceKernels<Simd128, Vector128<double>>(),
        new KnownPriceKernels<Scalar, double>(),
    ];

    [SeededProperty(MaxTest = 300)]
    public void A_step_back_and_a_choice_agree_with_a_plain_loop(int seed, bool isSmooth, bool splits)
    {
        Random random = new(seed);
        int levels = random.Next(2, 90), down = random.Next(1, levels), up = random.Next(1, levels), count = down + 1 + up;
        double noise = isSmooth ? 0 : 1;
        double[] quantities = new double[levels * count], costs = new double[levels * count];
        for (int index = 0; index < costs.Length; index++)
        {
            int move = (index % count) - down;
            quantities[index] = move + (0.05 * Math.Abs(move)) + (0.002 * move * move);
            costs[index] = move != 0 && !splits && random.NextDouble() < 0.05 * noise
                ? double.NaN
                : (0.1 * Math.Abs(move)) + (0.01 * index / count) + (noise * random.NextDouble());
        }

        double[] next =
            [.. Enumerable.Range(0, levels).Select(level => (level * ((0.03 * level) - 3)) + (noise * random.NextDouble()))];
        MoveRows rows = new(levels, down, up);
        rows.Load(quantities, costs, largestPrice: 5);
        MoveColumns columns = new(rows);
        columns.Load();
        for (int step = 0; step < 4; step++)
        {
            PriceBreak[] breaks =
                [.. Enumerable.Range(0, random.Next(3)).Select(_ => RandomBreak()).OrderBy(each => each.Quantity)];
            (int lowest, int highest) =
                (random.Pick(0, random.Next(levels / 2)), random.Pick(levels - 1, random.Next(levels / 2, levels)));
            StepTerms terms = new((6 * random.NextDouble()) - 2)
            {
                Breaks = breaks,
                LeastQuantity = random.Pick(double.NegativeInfinity, -down * random.NextDouble()),
                MostQuantity = random.Pick(double.PositiveInfinity, up * random.NextDouble()),
                LowestLevel = lowest,
                HighestLevel = highest,
                SplitsMoves = splits,
            };
            foreach (KnownPriceKernels kernels in AllWidths)
            {
                double[] values = new double[levels];
                kernels.StepBack(columns, terms, next, values);
                for (int level = 0; level < levels; level++)
                {
                    if (level < lowest || level > highest)
                    {
                        Assert.Equal(double.PositiveInfinity, values[level]);
                        continue;
                    }

                    double least = Plain(terms, level, lowest, highest);
                    Assert.Equal(least, values[level], 1e-6);
                    Assert.Equal(least, kernels.Choose(rows, terms, level, new(next, next, 0)).Cost, 1e-5);
                }
            }
        }

        PriceBreak RandomBreak() => new((random.NextDouble() * (up + down)) - down, (3 * random.NextDouble()) - 1);

        double Plain(StepTerms terms, int level, int lowest, int highest)
        {
            double least = double.PositiveInfinity, price = terms.Price;
            PriceBreak[] breaks = [.. terms.Breaks];
            (double fewest, double most) = (terms.LeastQuantity, terms.MostQuantity);
            for (int to = Math.Max(lowest, level - down), last = Math.Min(highest, level + up); to <= last; to++)
            {
                int at = (level * count) + down + to - level;
                Try(quantities[at], costs[at] + next[to]);
                double[] stops = splits && to < last ? [fewest, most, .. breaks.Select(each => each.Quantity)] : [];
                foreach (double stop in stops)
                {
                    if ((stop - quantities[at]) / (quantities[at + 1] - quantities[at]) is > 0 and < 1 and double part)
                    {
                        Try(stop, double.Lerp(costs[at] + next[to], costs[at + 1] + next[to + 1], part));
                    }
                }
            }

            return least;

            void Try(double quantity, double rest)
            {
                double cost = (price * quantity) + breaks.Sum(each => each.Rise * Math.Max(0, quantity - each.Quantity)) + rest;
                least = quantity >= fewest && quantity <= most && cost < least ? cost : least;
            }
        }
    }

    [Fact]
    public void Tables_and_spans_of_the_wrong_size_are_refused()
    {
        PricedMoves moves = new(levels: 3, maxDown: 1, maxUp: 1);

        Refusal.Says(() => new PricedMoves(3, 3, 1), "maxDown");
        Refusal.Says(() => moves.Choose(new(1), 0, new double[2]), "2 values", "3 levels");
        Refusal.Says(() => moves.Choose(new(1), 2.5, new double[3]), "2.5", "0 to 2");
        Assert.Contains(
            "give 9", Assert.Throws<InvalidInputException>(() => moves.Load([1], [1], 1)).Message, StringComparison.Ordinal);
    }
}
