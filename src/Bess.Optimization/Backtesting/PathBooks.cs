namespace Bess.Optimization;

/// <summary>What a path through past prices earns and wears. A path is a level before each step and after the last.</summary>
/// <param name="table">The battery's moves.</param>
/// <param name="tariff">Fees and the limit of the connection.</param>
/// <param name="prices">NaN where the battery must idle.</param>
internal sealed class PathBooks(BatteryTable table, Tariff tariff, double[] prices)
{
    /// <summary>The means over the steps.</summary>
    public (double Revenue, double Wear) PerStep(double[] path)
    {
        double revenue = 0, wear = 0;
        for (int step = 0; step < prices.Length; step++)
        {
            (_, double earned, double worn) = StepOf(path, step);
            revenue += earned;
            wear += worn;
        }

        return (revenue / prices.Length, wear / prices.Length);
    }

    public (double GridKilowatts, double Revenue, double Wear) StepOf(double[] path, int step)
    {
        LevelBlend move = new(path[step], path[step + 1]);
        double kilowatts = move.Of(table.Kilowatts, table.Grid.MoveCount, table.Grid.MaxDown);
        kilowatts = Math.Clamp(kilowatts, -tariff.MaxKilowatts, tariff.MaxKilowatts);
        double revenue = double.IsNaN(prices[step]) ? 0 : tariff.Revenue(prices[step], kilowatts * table.Grid.Hours / 1000);
        return (kilowatts, revenue, move.Of(table.Wear, table.Grid.MoveCount, table.Grid.MaxDown));
    }
}
