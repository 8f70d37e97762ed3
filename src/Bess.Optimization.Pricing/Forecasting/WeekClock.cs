namespace Bess.Optimization.Pricing;

/// <summary>The local time of day and day of the week of each step, counted from a first one.</summary>
internal sealed class WeekClock(DateTimeOffset start, TimeSpan length, TimeZoneInfo zone)
{
    private readonly List<(int TimeOfDay, DayOfWeek Day)> times = [];

    public int StepsPerDay { get; } = (int)(TimeSpan.TicksPerDay / length.Ticks);

    public (int TimeOfDay, DayOfWeek Day) this[int step]
    {
        get
        {
            while (times.Count <= step)
            {
                DateTime clock = TimeZoneInfo.ConvertTime(start.AddTicks(length.Ticks * times.Count), zone).DateTime;
                times.Add((MarketTime.Phase(clock, length, StepsPerDay), clock.DayOfWeek));
            }

            return times[step];
        }
    }
}
