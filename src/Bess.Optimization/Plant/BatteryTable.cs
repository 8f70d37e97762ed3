using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The battery's models, asked about every move from every level at one health, so that no hot loop ever calls them.
/// </summary>
internal sealed class BatteryTable
{
    /// <summary>A table in which every move is forbidden.</summary>
    public BatteryTable(ChargeGrid grid, double capacityLoss)
    {
        (Grid, CapacityLoss) = (grid, capacityLoss);
        Kilowatts = GC.AllocateUninitializedArray<double>(grid.Levels * grid.MoveCount);
        Wear = new double[Kilowatts.Length];
        Kilowatts.AsSpan().Fill(double.NaN);
    }

    public ChargeGrid Grid { get; }

    public double CapacityLoss { get; }

    /// <summary>
    /// Grid power, before the limit of the connection; NaN where the circuit forbids the move or it leaves the window.
    /// </summary>
    public double[] Kilowatts { get; }

    /// <summary>The weighted doses of a step: with the law's slopes as the weights, the capacity lost.</summary>
    public double[] Wear { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BatteryTable Of(Battery battery, ChargeGrid grid, double capacityLoss, Doses weights)
    {
        BatteryTable table = new(grid, capacityLoss);
        for (int level = 0; level < grid.Levels; level++)
        {
            for (int move = table.LowestMove(level); move <= table.HighestMove(level); move++)
            {
                int index = table.IndexOf(level, move);
                (table.Kilowatts[index], table.Wear[index]) = Ask(battery, grid, capacityLoss, weights, level, move);
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int level, int move) => (level * Grid.MoveCount) + Grid.MaxDown + move;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LowestMove(int level) => -Math.Min(level, Grid.MaxDown);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HighestMove(int level) => Math.Min(Grid.Levels - 1 - level, Grid.MaxUp);

    /// <summary>What <see cref="Of"/> and <see cref="ToMoves"/> give together, for a solve that keeps no table.</summary>
    public static MoveTable Moves(Battery battery, ChargeGrid grid, double capacityLoss, Tariff tariff, Doses weights)
    {
        return new(grid.Levels, grid.MaxDown, grid.MaxUp, Outcome);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        MoveOutcome? Outcome(int level, int move)
        {
            (double kilowatts, double wear) = Ask(battery, grid, capacityLoss, weights, level, move);
            return tariff.Outcome(kilowatts, grid.Hours, wear);
        }
    }

    /// <summary>
    /// The MWh stored at each level: half way between what a small step up draws and what the step back delivers.
    /// </summary>
    public double[] StoredMegawattHours()
    {
        double[] stored = new double[Grid.Levels];
        double rise = 0;
        for (int level = 1; level < stored.Length; level++)
        {
            double up = Kilowatts[IndexOf(level - 1, 1)], down = -Kilowatts[IndexOf(level, -1)];
            rise = double.IsNaN(up + down) ? rise : (up + down) / 2 * Grid.Hours / 1000;
            stored[level] = stored[level - 1] + rise;
        }

        return stored;
    }

    /// <summary>The solver's view of the table.</summary>
    public MoveTable ToMoves(Tariff tariff) =>
        new(Grid.Levels, Grid.MaxDown, Grid.MaxUp, (level, move) =>
            tariff.Outcome(Kilowatts[IndexOf(level, move)], Grid.Hours, Wear[IndexOf(level, move)]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Kilowatts, double Wear) Ask(
        Battery battery, ChargeGrid grid, double capacityLoss, Doses weights, int level, int move)
    {
        BatteryMove step = new(capacityLoss, grid.At(level), grid.At(level + move), grid.Hours);
        return battery.Allows(step)
            ? (battery.GridKilowatts(step), battery.LossPerHour(step, weights) * grid.Hours)
            : (double.NaN, 0);
    }
}
