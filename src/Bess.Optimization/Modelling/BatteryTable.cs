using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The battery's models, asked about every move from every level at one health, so that no hot loop ever calls them.
/// </summary>
internal sealed class BatteryTable
{
    /// <summary>Forbidden moves after each level's own, so that a vector of any width can read past the last.</summary>
    public const int Padding = 8;

    /// <summary>A table in which every move is forbidden.</summary>
    public BatteryTable(ChargeGrid grid, double capacityLoss)
    {
        (Grid, CapacityLoss) = (grid, capacityLoss);
        Kilowatts = GC.AllocateUninitializedArray<double>(grid.Levels * (grid.MoveCount + Padding));
        Wear = new double[Kilowatts.Length];
        Kilowatts.AsSpan().Fill(double.NaN);
    }

    public ChargeGrid Grid { get; }

    public double CapacityLoss { get; }

    /// <summary>
    /// Grid power, before the limit of the connection; NaN where the circuit forbids the move or it leaves the window.
    /// </summary>
    public double[] Kilowatts { get; }

    /// <summary>The capacity lost in a step.</summary>
    public double[] Wear { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BatteryTable Of(Battery battery, ChargeGrid grid, double capacityLoss)
    {
        BatteryTable table = new(grid, capacityLoss);
        for (int level = 0; level < grid.Levels; level++)
        {
            for (int move = table.LowestMove(level); move <= table.HighestMove(level); move++)
            {
                BatteryMove step = new(capacityLoss, grid.At(level), grid.At(level + move), grid.Hours);
                if (battery.Allows(step))
                {
                    int index = table.IndexOf(level, move);
                    table.Kilowatts[index] = battery.GridKilowatts(step);
                    table.Wear[index] = battery.LossPerHour(step) * grid.Hours;
                }
            }
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int level, int move) => (level * (Grid.MoveCount + Padding)) + Grid.MaxDown + move;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LowestMove(int level) => -Math.Min(level, Grid.MaxDown);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HighestMove(int level) => Math.Min(Grid.Levels - 1 - level, Grid.MaxUp);

    /// <summary>The solver's view: MWh bought, fees and wear, without the moves that the connection cannot carry.</summary>
    public MoveTable ToMoves(Tariff tariff)
    {
        return new(Grid.Levels, Grid.MaxDown, Grid.MaxUp, Outcome);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        MoveOutcome? Outcome(int level, int move)
        {
            int index = IndexOf(level, move);
            double megawattHours = Kilowatts[index] * (Grid.Hours / 1000);
            return Math.Abs(Kilowatts[index]) <= tariff.MaxKilowatts
                ? new(megawattHours, tariff.Fees(megawattHours), Wear[index])
                : null;
        }
    }
}
