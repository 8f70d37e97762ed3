namespace Bess.Optimization;

internal static class AgeChecks
{
    /// <summary>Requires a battery that has life left, and a calendar loss that is part of its capacity loss.</summary>
    public static void CheckAge(this InputErrors errors, double capacityLoss, double? calendarLoss, double endOfLife)
    {
        if (!(capacityLoss >= 0 && capacityLoss < endOfLife))
        {
            errors.Add(
                $"The capacity loss is {capacityLoss};",
                $"it must be a share from 0 to below Degradation:EndOfLifeCapacityLoss ({endOfLife}).");
        }
        else if (calendarLoss is { } part && !(part >= 0 && part <= capacityLoss))
        {
            errors.Add(
                $"The calendar loss is {part}; it must be from 0 to the capacity loss ({capacityLoss}), of which it is part.");
        }
    }
}
