using Bess.Optimization.Degradation;

namespace Bess.Optimization.Tests;

public class RainflowTests
{
    [SeededProperty(MaxTest = 500)]
    public void Counting_step_by_step_equals_ordinary_rainflow_counting(int seed)
    {
        // Few levels give ties and rests; many give deep nests.
        Random random = new(seed);
        int levels = random.Pick(3, 6, 20, 1_000_000);
        double[] path = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ => (double)random.Next(levels + 1) / levels)];
        double power = 0.3 + (3 * random.NextDouble());

        Assert.Equal(HalfCycles(path).Sum(depth => Math.Pow(depth, power)), Wear(new(path[0]), path, power), 1e-10);
    }

    [Fact]
    public void A_copy_goes_on_alone_from_the_same_open_cycles()
    {
        Rainflow original = new(0);
        Wear(original, [1, 0.2, 0.8], 2);
        Rainflow copy = original.Copy();
        Wear(original, [0, 1, 0.5], 2);

        // Down to 0.2 closes a cycle of 0.6, and the rest deepens the half cycle from 1.
        Assert.Equal(0.36 + (1 - 0.64), Wear(copy, [0], 2), 1e-12);
    }

    [Fact]
    public void A_state_that_is_no_number_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Rainflow(0).MoveTowards(double.NaN, out _, out _));

    /// <summary>The three-point method of ASTM E1049, on the reversals of the whole path. A cycle is two half cycles.</summary>
    internal static List<double> HalfCycles(double[] path)
    {
        double[] moving = [.. path.Where((value, i) => i == 0 || value != path[i - 1])];
        List<double> halves = [], open = [];
        foreach (double reversal in moving.Where(IsReversal))
        {
            open.Add(reversal);
            while (open is [.., double a, double b, double c] && Math.Abs(c - b) >= Math.Abs(b - a))
            {
                int count = open.Count == 3 ? 1 : 2;
                halves.AddRange(Enumerable.Repeat(Math.Abs(b - a), count));
                open.RemoveRange(open.Count - 3, count);
            }
        }

        return [.. halves, .. open.Zip(open.Skip(1), (from, to) => Math.Abs(to - from))];

        bool IsReversal(double value, int i) =>
            i == 0 || i == moving.Length - 1 || (value - moving[i - 1]) * (moving[i + 1] - value) < 0;
    }

    private static double Wear(Rainflow rainflow, double[] path, double power)
    {
        double wear = 0;
        foreach (double state in path)
        {
            while (rainflow.MoveTowards(state, out double before, out double after))
            {
                wear += Math.Pow(after, power) - Math.Pow(before, power);
            }
        }

        return wear;
    }
}
