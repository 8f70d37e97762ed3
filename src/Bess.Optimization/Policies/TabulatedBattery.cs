namespace Bess.Optimization;

/// <summary>
/// A battery at any age, from the tables of a policy: power is linear between them, and wear a power of the capacity loss.
/// </summary>
internal static class TabulatedBattery
{
    /// <summary>
    /// The table with which to choose moves: the power at a capacity loss, and the wear either there or in the middle of
    /// its slice.
    /// </summary>
    public static BatteryTable TableAt(this PolicyData data, double capacityLoss, bool wearOfSlice)
    {
        TableBlend health = data.HealthAt(capacityLoss);
        (BatteryTable near, BatteryTable far) = (health.Near, health.Far);
        if (near == far)
        {
            return near;
        }

        BatteryTable table = new(near.Grid, capacityLoss);
        near.Wear.CopyTo(table.Wear, 0);
        for (int index = 0; index < table.Kilowatts.Length; index++)
        {
            table.Kilowatts[index] = near.Kilowatts[index] + (health.Weight * (far.Kilowatts[index] - near.Kilowatts[index]));
        }

        // Towards a new battery the rate grows without bound but holds only for moments, so the first slice's middle
        // stands for it.
        if (!wearOfSlice && capacityLoss > data.Tables[1].CapacityLoss)
        {
            double weight = Math.Log(capacityLoss / near.CapacityLoss) / Math.Log(far.CapacityLoss / near.CapacityLoss);
            for (int index = 0; index < table.Wear.Length; index++)
            {
                bool isForbidden = double.IsNaN(table.Kilowatts[index]);
                table.Wear[index] *= isForbidden ? 0 : Math.Pow(far.Wear[index] / near.Wear[index], weight);
            }
        }

        return table;
    }

    /// <summary>
    /// The capacity lost in one step. The power law is integrated, so that a new battery loses a finite amount.
    /// </summary>
    public static double CapacityLost(this PolicyData data, double capacityLoss, double stateOfCharge, double nextStateOfCharge)
    {
        TableBlend health = data.HealthAt(Math.Min(capacityLoss, data.Retirement));
        double near = Wear(health.Near, stateOfCharge, nextStateOfCharge);
        double far = Wear(health.Far, stateOfCharge, nextStateOfCharge);
        if (health.Near == health.Far || !(near > 0 && far > 0))
        {
            return Math.Max(near, far);
        }

        // With x the loss as a share of the near table's, dx/dstep = rate × x^(1 − power).
        double scale = health.Near.CapacityLoss, x = capacityLoss / scale;
        double power = 1 - (Math.Log(far / near) / Math.Log(health.Far.CapacityLoss / scale));
        return power > 0.01
            ? scale * (Math.Pow(Math.Pow(x, power) + (power * near / scale), 1 / power) - x)
            : near * Math.Pow(x, 1 - power);
    }

    /// <summary>The wear of a decision, which is either a whole number of levels or ends at an end of the window.</summary>
    private static double Wear(BatteryTable table, double stateOfCharge, double nextStateOfCharge)
    {
        ChargeGrid grid = table.Grid;
        double position = grid.LevelOf(stateOfCharge), levels = (nextStateOfCharge - stateOfCharge) / grid.Spacing;
        int below = (int)position, above = (int)Math.Ceiling(position);
        int move = (int)Math.Round(levels), end = levels > 0 ? grid.Levels - 1 : 0;
        (int first, int second) = Math.Abs(levels - move) < 1e-6 ? (move, move) : (end - below, end - above);
        return double.Lerp(table.Wear[table.IndexOf(below, first)], table.Wear[table.IndexOf(above, second)], position - below);
    }
}
