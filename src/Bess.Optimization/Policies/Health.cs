namespace Bess.Optimization;

/// <summary>A battery between two tabulated healths: <paramref name="Weight"/> of the way from one to the other.</summary>
internal readonly record struct Health(BatteryTable Near, BatteryTable Far, double Weight)
{
    public Health(BatteryTable table)
        : this(table, table, 0)
    {
    }

    /// <summary>NaN if the move is forbidden at either health.</summary>
    public double Kilowatts(int level, int move)
    {
        int index = Near.IndexOf(level, move);
        return Near.Kilowatts[index] + (Weight * (Far.Kilowatts[index] - Near.Kilowatts[index]));
    }
}
