using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>A battery between two tabulated healths: <paramref name="Weight"/> of the way from one to the other.</summary>
internal readonly record struct TableBlend(BatteryTable Near, BatteryTable Far, double Weight)
{
    public TableBlend(BatteryTable table)
        : this(table, table, 0)
    {
    }

    /// <summary>The power of a move between any two levels, whole or not; NaN if it is forbidden at either health.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Kilowatts(double level, double nextLevel)
    {
        LevelBlend move = new(level, nextLevel);
        (int pitch, int stay) = (Near.Grid.MoveCount, Near.Grid.MaxDown);
        double near = move.Of(Near.Kilowatts, pitch, stay);
        return Weight == 0 ? near : near + (Weight * (move.Of(Far.Kilowatts, pitch, stay) - near));
    }
}
