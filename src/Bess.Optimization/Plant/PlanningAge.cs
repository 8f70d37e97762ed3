namespace Bess.Optimization;

/// <summary>
/// An age for which to plan. Nearby ages of a battery that is ageing are the same one, and so share their plans.
/// </summary>
/// <param name="Slice">The slice of health that it lies in.</param>
/// <param name="CapacityLoss">The age for which moves are tabulated.</param>
/// <param name="CalendarShare">The part of that which calendar wear has caused.</param>
/// <param name="IsHeld">Whether the battery stays just at this age.</param>
internal readonly record struct PlanningAge(int Slice, double CapacityLoss, double CalendarShare, bool IsHeld)
{
    private const int Shares = 10;

    /// <summary>As in a policy, a battery that ages counts as in the middle of its slice.</summary>
    /// <param name="plant">The battery.</param>
    /// <param name="capacityLoss">Its real age.</param>
    /// <param name="calendarLoss">The part of that which calendar wear has caused; half if not known.</param>
    /// <param name="isHeld">Whether it stays at that age.</param>
    public static PlanningAge Of(Plant plant, double capacityLoss, double? calendarLoss, bool isHeld)
    {
        int slice = Math.Min((int)(capacityLoss / plant.SliceWidth), plant.Slices - 1);
        double? share = plant.HasSeparateDoses && capacityLoss > 0 ? calendarLoss / capacityLoss : null;

        // The rest of the life is valued from the start of the slice, where the first has no loss to split.
        return isHeld
            ? new(slice, capacityLoss, share ?? 0.5, isHeld)
            : new(slice, plant.SliceLoss(slice), share is { } part && slice > 0 ? Middle(part) : 0.5, isHeld);
    }

    /// <summary>What each dose has cost at some capacity loss, with this age's split.</summary>
    public Doses Split(double capacityLoss) => capacityLoss * new Doses(CalendarShare, 1 - CalendarShare);

    /// <summary>The weights at which a table's wear is the capacity that a move costs now.</summary>
    public Doses Slopes(AgeingLaw law) => law.Slopes(law.DosesOf(Split(CapacityLoss)));

    private static double Middle(double share) => (Math.Min((int)(share * Shares), Shares - 1) + 0.5) / Shares;
}
