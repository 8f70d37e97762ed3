using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>The decisions of a policy's slices, each rebuilt from its values when it is first needed.</summary>
internal sealed class RebuiltSlices(PolicyData data, Func<SolverOptions> options)
{
    /// <summary>The paper's case takes 4 MB a slice. Beyond this, slices that were rebuilt earlier are let go.</summary>
    private const long MaxCachedBytes = 1L << 30;

    /// <summary>How long the values outside the window are swept before they are used.</summary>
    private const int SettlingDays = 7;

    /// <summary>A state that is more windows than this outside the window decides as one at that distance.</summary>
    private const int MaxWindowsOutside = 4;

    private readonly CostToGo?[] inside = new CostToGo?[data.Slices.Length];
    private readonly Outside?[] outside = new Outside?[2 * data.Slices.Length];
    private readonly Lock building = new();
    private long cachedBytes;

    public CostToGo At(int slice) => Volatile.Read(ref inside[slice]) ?? Rebuild(slice);

    public Decision Decide(int phase, double price, double stateOfCharge, double capacityLoss)
    {
        int slice = data.SliceAt(capacityLoss);
        TableBlend health = data.HealthAt(capacityLoss);
        ChargeGrid grid = health.Near.Grid;
        if ((stateOfCharge >= grid.Min && stateOfCharge <= grid.Max) || grid.LevelsOutside(stateOfCharge) == 0)
        {
            return At(slice).Decide(phase, price, stateOfCharge, health);
        }

        int side = stateOfCharge > grid.Max ? 1 : 0;
        Outside wider = Volatile.Read(ref outside[(2 * slice) + side]) ?? RebuildOutside(slice, side);
        BatteryTable far = wider.Tables[1 + health.Far.CapacityLoss.CompareTo(health.Near.CapacityLoss)];
        return wider.CostToGo.Decide(phase, price, stateOfCharge, new(wider.Tables[1], far, health.Weight));
    }

    private CostToGo Rebuild(int slice)
    {
        lock (building)
        {
            CostToGo rebuilt =
                inside[slice] ?? Decisions(data.Tables[slice + 1], slice, [.. data.Slices[slice].Values], periods: 1);
            Volatile.Write(ref inside[slice], rebuilt);
            return rebuilt;
        }
    }

    /// <summary>The slice with levels from the window out to empty, on side 0, or to full, on side 1.</summary>
    private Outside RebuildOutside(int slice, int side)
    {
        lock (building)
        {
            if (outside[(2 * slice) + side] is { } built)
            {
                return built;
            }

            ChargeGrid grid = data.Grid;
            long fitting = Math.Min(
                Math.Min(Ceilings.Levels, Ceilings.TableEntries / grid.MoveCount),
                Ceilings.States / data.Chain.Points / data.Chain.Period);
            int most = (int)Math.Min(MaxWindowsOutside * grid.Levels, fitting - grid.Levels);
            int levels = Math.Clamp(grid.LevelsOutside(side), -most, most);
            BatteryTable[] tables = [.. data.Tables.Slice(slice, 3).Select(table => table.Extended(levels))];
            int periods = 1 + (int)Math.Ceiling(SettlingDays * 24 / grid.Hours / data.Chain.Period);
            Outside rebuilt = new(Decisions(tables[1], slice, FirstValues(slice, levels), periods), tables);
            Volatile.Write(ref outside[(2 * slice) + side], rebuilt);
            return rebuilt;
        }
    }

    /// <summary>
    /// Getting to the window is costed at the worth of energy at its edge, but at no more than the rest of the life is worth.
    /// </summary>
    private double[] FirstValues(int slice, int levelsOutside)
    {
        ReadOnlySpan<double> solved = data.Slices[slice].Values.AsSpan();
        double[] values = OutsideWindow.Extended(solved, data.Grid.Levels, levelsOutside, slopeShare: 1);
        double[] atEdge = OutsideWindow.Extended(solved, data.Grid.Levels, levelsOutside);
        double worth = data.Slices.Skip(slice).Sum(later => Math.Max(0, later.Ratio)) * data.SliceWidth;
        for (int state = 0; state < values.Length; state++)
        {
            values[state] = Math.Min(values[state], atEdge[state] + worth);
        }

        return values;
    }

    private CostToGo Decisions(BatteryTable table, int slice, double[] values, int periods)
    {
        using Dispatcher dispatcher = new(table, data.Tariff, options(), largestPrice: 0, data.Chain);
        CostToGo decisions =
            dispatcher.Decisions(Market.Of(data.Chain, periods), data.Slices[slice].Ratio, values, data.Chain.Period);
        if ((cachedBytes += decisions.Bytes) > MaxCachedBytes)
        {
            Array.Clear(inside);
            Array.Clear(outside);
            cachedBytes = decisions.Bytes;
        }

        return decisions;
    }

    /// <summary>A slice on a wider grid, with the tables of the younger battery, its own and the older one.</summary>
    private sealed record Outside(CostToGo CostToGo, BatteryTable[] Tables);
}
