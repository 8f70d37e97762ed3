namespace Bess.Optimization;

/// <summary>
/// States of charge outside the window, as further levels from which the battery can only move inwards. So energy that is bought
/// below the floor is never sold, and room that is made above the ceiling is never filled.
/// </summary>
internal static class OutsideWindow
{
    /// <summary>How many levels a state of charge lies below the window, if negative, or above it.</summary>
    public static int LevelsOutside(this ChargeGrid grid, double stateOfCharge)
    {
        double levels = (stateOfCharge - Math.Clamp(stateOfCharge, grid.Min, grid.Max)) / grid.Spacing;
        return Math.Sign(levels) * (int)Math.Min(Math.Ceiling(Math.Abs(levels) - 1e-9), Ceilings.Levels);
    }

    /// <summary>What to tell the user about such a state; <see langword="null"/> if it is inside.</summary>
    public static string? WarningIfOutside(this ChargeGrid grid, double stateOfCharge) =>
        grid.LevelsOutside(stateOfCharge) is not 0 and int side
            ? FormattableString.Invariant(
                $"The state of charge starts at {stateOfCharge}, outside the window from {grid.Min} to {grid.Max}. ")
                + (side < 0 ? "Energy below the window cannot be sold." : "Room above the window cannot be filled again.")
            : null;

    /// <summary>The table with more levels below it, if negative, or above. Their moves are those of the window's edge.</summary>
    public static BatteryTable Extended(this BatteryTable table, int levelsOutside)
    {
        if (levelsOutside == 0)
        {
            return table;
        }

        ChargeGrid inner = table.Grid;
        int below = Math.Max(0, -levelsOutside), above = Math.Max(0, levelsOutside), levels = inner.Levels + below + above;
        if (levels > Ceilings.Levels || (long)levels * inner.MoveCount > Ceilings.TableEntries)
        {
            throw InputErrors.Error(
                $"The state of charge is too far outside the window for a grid this fine. Lower Resolution:StateOfChargePoints.");
        }

        ChargeGrid grid = new(
            inner.Min - (below * inner.Spacing),
            inner.Max + (above * inner.Spacing),
            levels,
            inner.MaxDown,
            inner.MaxUp,
            inner.Step);
        BatteryTable extended = new(grid, table.CapacityLoss);
        for (int level = 0; level < levels; level++)
        {
            int first = table.IndexOf(Math.Clamp(level - below, 0, inner.Levels - 1), -inner.MaxDown);
            table.Kilowatts.AsSpan(first, inner.MoveCount).CopyTo(extended.Kilowatts.AsSpan(level * inner.MoveCount));
            table.Wear.AsSpan(first, inner.MoveCount).CopyTo(extended.Wear.AsSpan(level * inner.MoveCount));
        }

        return extended;
    }

    /// <summary>A cost to go for the levels of an extended table, with that of the window's edge outside it.</summary>
    /// <param name="values">The levels of one point, then those of the next.</param>
    /// <param name="levels">How many levels the window has.</param>
    /// <param name="levelsOutside">As for the table.</param>
    /// <param name="slopeShare">How much of the slope at the edge goes on outside.</param>
    public static double[] Extended(ReadOnlySpan<double> values, int levels, int levelsOutside, double slopeShare = 0)
    {
        int below = Math.Max(0, -levelsOutside), width = levels + Math.Abs(levelsOutside);
        double[] extended = new double[values.Length / levels * width];
        for (int index = 0; index < extended.Length; index++)
        {
            ReadOnlySpan<double> row = values.Slice(index / width * levels, levels);
            int level = (index % width) - below, edge = Math.Clamp(level, 0, levels - 1);
            double slope = level < 0 ? row[1] - row[0] : row[^1] - row[^2];
            extended[index] = row[edge] + (slopeShare * slope * (level - edge));
        }

        return extended;
    }
}
