namespace Bess.Optimization.Tests;

/// <summary>
/// The paper's approximation itself, against the exact problem (its equation 15) with the capacity loss in the state.
/// </summary>
public class ShortestPathTests
{
    private const int Levels = 3;
    private const double EndOfLife = 0.3;

    private static readonly PriceChain Chain = new(2, [10, 30, 25, 60], [0.8, 0.2, 0.3, 0.7]);

    [Fact]
    public void The_sliced_ratio_approaches_the_exact_shortest_path_as_ageing_slows()
    {
        double[] errors = [.. new[] { 60, 600, 6000 }.Select(units => Math.Abs((Sliced(units) / Exact(units)) - 1))];

        Assert.True(errors[1] < errors[0] / 4 && errors[2] < errors[1] / 4, string.Join(", ", errors));
        Assert.InRange(errors[2], 0, 1e-3);
    }

    /// <summary>
    /// Wear in whole units of capacity, so that the exact problem is finite. Cycling gets cheaper with age, as in the paper.
    /// </summary>
    private static int Wear(double loss, int level, int move) =>
        1
        + (level / 2)
        + (
            Math.Abs(move)
            * (
                loss < 0.1 ? 3
                : loss < 0.2 ? 2
                : 1));

    private static double Kilowatts(double loss, int move) => 1000 * (1 - loss) * (move + (0.05 * Math.Abs(move)));

    private static double Sliced(int units)
    {
        Scenario scenario = Cases.PaperWith(
            "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=3 Resolution:HealthSlices=6 Battery:MaxChargeCRate=0.5 "
            + "Battery:MaxDischargeCRate=0.5");
        return scenario.Solve(new()
        {
            Prices = new ChainModel(() => Chain),
            Circuit = new Circuit(move => Kilowatts(move.CapacityLoss, LevelsOf(move))),
            Inverter = new Converter(kilowatts => kilowatts),
            Ageing = new Ageing(
                move => Wear(move.CapacityLoss, (int)Math.Round(2 * move.StateOfCharge), LevelsOf(move)) * EndOfLife / units),
        }).LifetimeRevenue;

        static int LevelsOf(BatteryMove move) => (int)Math.Round(2 * move.CRate);
    }

    /// <summary>Every step uses at least one unit, so going backwards over the units used is exact.</summary>
    private static double Exact(int units)
    {
        double[,,,] revenue = new double[units + 6, 2, 2, Levels];
        for (int used = units - 1; used >= 0; used--)
        {
            double loss = EndOfLife * (used + 0.5) / units;
            for (int state = 0; state < 4 * Levels; state++)
            {
                (int phase, int point, int level) = (state % 2, state / 2 % 2, state / 4);
                revenue[used, phase, point, level] = Enumerable
                    .Range(-1, 3)
                    .Where(move => level + move is >= 0 and < Levels)
                    .Max(move =>
                        (-Chain.Prices(phase)[point] * Kilowatts(loss, move) / 1000)
                        + Enumerable
                            .Range(0, 2)
                            .Sum(next =>
                                Chain.Transitions(phase)[(2 * point) + next]
                                * revenue[used + Wear(loss, level, move), 1 - phase, next, level + move]));
            }
        }

        return revenue[0, 0, 0, 0];
    }
}
