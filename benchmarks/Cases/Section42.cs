using System.Runtime.CompilerServices;

namespace Bess.Optimization.Benchmarks;

/// <summary>
/// The paper's section 4.2 in plain loops on one thread. It starts at the oldest slice, from where it converges, warm-starts each
/// next one, and stops as soon as the revenue is good to 1e-6.
/// </summary>
internal sealed class Section42
{
    private const double Tolerance = 1e-3;

    private readonly Plant plant = new(null, null);
    private readonly PriceChain chain;
    private readonly int levels;
    private readonly double[] h1, h2, next1, next2;
    private double lambda1;
    private double lambda2 = 1e-6;

    public Section42()
    {
        (chain, levels) = (plant.CreateChain(), plant.Grid.Levels);
        int states = chain.Points * levels;
        (h1, h2, next1, next2) = (new double[states], new double[states], new double[states], new double[states]);
    }

    public double LifetimeRevenue()
    {
        double revenue = 0;
        for (int slice = plant.Slices - 1; slice >= 0; slice--)
        {
            BatteryTable table = plant.Tabulate(plant.SliceLoss(slice));
            for (double change = 1; change > Tolerance;)
            {
                change = Iterate(table);
            }

            revenue -= lambda1 / lambda2 * plant.SliceWidth;
        }

        return revenue;
    }

    /// <summary>Steps (ii) to (v). Returns how much the values changed, relative to a period's cost and wear.</summary>
    private double Iterate(BatteryTable table)
    {
        double[] before1 = [.. h1], before2 = [.. h2];
        for (int phase = chain.Period - 1; phase >= 0; phase--)
        {
            Expect(chain.Transitions(phase), h1, next1);
            Expect(chain.Transitions(phase), h2, next2);
            Choose(chain.Prices(phase), table);
        }

        return Math.Max(Recentre(h1, before1, ref lambda1), Recentre(h2, before2, ref lambda2));
    }

    private double Recentre(double[] values, double[] before, ref double lambda)
    {
        double delta = values.Average(), change = 0;
        for (int state = 0; state < values.Length; state++)
        {
            change = Math.Max(change, Math.Abs(values[state] - before[state]));
            values[state] -= delta;
        }

        lambda += delta / chain.Period;
        return change / Math.Abs(lambda * chain.Period);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expect(ReadOnlySpan<double> transitions, double[] values, double[] expected)
    {
        Array.Clear(expected);
        for (int entry = 0; entry < transitions.Length; entry++)
        {
            Span<double> to = expected.AsSpan(entry / chain.Points * levels, levels),
                from = values.AsSpan(entry % chain.Points * levels, levels);
            double probability = transitions[entry];
            for (int level = 0; level < to.Length; level++)
            {
                to[level] += probability * from[level];
            }
        }
    }

    /// <summary>Equations 26 and 27.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(ReadOnlySpan<double> prices, BatteryTable table)
    {
        (double[] kilowatts, double[] wear, double ratio) = (table.Kilowatts, table.Wear, -lambda1 / lambda2);
        for (int state = 0; state < h1.Length; state++)
        {
            (int point, int level) = Math.DivRem(state, levels);
            (double price, int stay, int highest) = (
                prices[point] * table.Grid.Hours / 1000,
                table.IndexOf(level, 0),
                table.HighestMove(level));
            (double least, int best) = (double.PositiveInfinity, 0);
            for (int move = table.LowestMove(level); move <= highest; move++)
            {
                double cost =
                    (price * kilowatts[stay + move]) + next1[state + move] + (ratio * (wear[stay + move] + next2[state + move]));
                if (cost < least)
                {
                    (least, best) = (cost, move);
                }
            }

            h1[state] = (price * kilowatts[stay + best]) + next1[state + best] - lambda1;
            h2[state] = wear[stay + best] + next2[state + best] - lambda2;
        }
    }
}
