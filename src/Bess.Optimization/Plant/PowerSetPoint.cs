using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>From a power at the grid back to the change of the state of charge that has it.</summary>
internal static class PowerSetPoint
{
    private const int MaxTrials = 30;

    /// <summary>Results stay this share inside the power, so that rounding never breaks a limit.</summary>
    private const double Inside = 1e-10;

    /// <summary>The share of a move that has a power: 1 if even all of it falls short, 0 if any of it is too much.</summary>
    /// <param name="battery">The models.</param>
    /// <param name="move">The longest move to consider.</param>
    /// <param name="kilowatts">Positive when drawn from the grid.</param>
    /// <param name="keepsEnd">Whether a share of the move starts later, in place of ending sooner.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ShareAt(this Battery battery, BatteryMove move, double kilowatts, bool keepsEnd = false)
    {
        double change = move.NextStateOfCharge - move.StateOfCharge, sign = change > 0 ? 1 : -1;
        double wanted = kilowatts * (1 - Inside);
        (double Share, double Excess) last = (1, Excess(1));
        if (last.Excess <= 0)
        {
            return 1;
        }

        // A fixed loss makes the power jump at the smallest move, so the search starts just beyond that.
        (double Share, double Excess) before = (1e-7, Excess(1e-7));
        if (before.Excess >= 0)
        {
            return 0;
        }

        double tolerance = Inside / 2 * Math.Abs(kilowatts);
        for (int trial = 0; trial < MaxTrials && Math.Abs(last.Excess) > tolerance && last.Excess != before.Excess; trial++)
        {
            double share = last.Share - (last.Excess * (last.Share - before.Share) / (last.Excess - before.Excess));
            share = Math.Clamp(share, 1e-7, 1);
            (before, last) = (last, (share, Excess(share)));
        }

        return last.Share;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double Excess(double share) => sign * (battery.GridKilowatts(keepsEnd
            ? move with { StateOfCharge = move.NextStateOfCharge - (share * change) }
            : move with { NextStateOfCharge = move.StateOfCharge + (share * change) }) - wanted);
    }
}
