namespace Bess.Optimization;

/// <summary>The most that a battery draws, delivers and takes when idle, in kW at the grid. All are 0 or more.</summary>
internal readonly record struct PowerRange(double Charge, double Discharge, double Idle)
{
    /// <summary>Over all levels of a table, before the limit of the connection.</summary>
    public static PowerRange Of(BatteryTable table)
    {
        PowerRange range = default;
        for (int level = 0; level < table.Grid.Levels; level++)
        {
            (double charge, double discharge) = FullPower(table, level);
            double idle = table.Kilowatts[table.IndexOf(level, 0)];
            range = new(Math.Max(range.Charge, charge), Math.Max(range.Discharge, discharge), Math.Max(range.Idle, idle));
        }

        return range;
    }

    /// <summary>The power of the longest move that is allowed each way.</summary>
    private static (double Charge, double Discharge) FullPower(BatteryTable table, int level)
    {
        (int up, int down) = (table.HighestMove(level), table.LowestMove(level));
        while (double.IsNaN(table.Kilowatts[table.IndexOf(level, up)]))
        {
            up--;
        }

        while (double.IsNaN(table.Kilowatts[table.IndexOf(level, down)]))
        {
            down++;
        }

        return (table.Kilowatts[table.IndexOf(level, up)], -table.Kilowatts[table.IndexOf(level, down)]);
    }
}
