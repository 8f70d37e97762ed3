namespace Bess.Optimization;

/// <summary>What every series of equal intervals requires of its time axis.</summary>
internal static class Intervals
{
    /// <summary>About 190 years of 5-minute intervals.</summary>
    private const int MaxCount = 20_000_000;

    public static void Check(string quantity, DateTimeOffset start, TimeSpan step, long count)
    {
        if (step <= TimeSpan.Zero || step.Ticks % TimeSpan.TicksPerMinute != 0 || TimeSpan.TicksPerDay % step.Ticks != 0)
        {
            throw Error(quantity, $"has a step of {step.TotalMinutes} minutes",
                "it must be a whole number that divides a day, such as 5, 15 or 60");
        }

        if (count > MaxCount)
        {
            throw Error(quantity, $"would have {count:N0} intervals and the limit is {MaxCount:N0}",
                "use a shorter span or a longer step");
        }

        if (count > (DateTimeOffset.MaxValue - start).Ticks / step.Ticks)
        {
            throw Error(quantity, $"would end after the year {DateTimeOffset.MaxValue.Year}", "use a shorter span");
        }
    }

    private static InvalidInputException Error(string quantity, FormattableString cause, string remedy) =>
        new($"The {quantity} series {FormattableString.Invariant(cause)}; {remedy}.");
}
