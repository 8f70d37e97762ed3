namespace Bess.Optimization;

/// <summary>
/// The local time of day and day of the week of each step, counted from a first one. The calendar is no secret.
/// </summary>
internal sealed class WeekClock(KnownPrices known, int first)
{
    private readonly List<(int TimeOfDay, DayOfWeek Day)> times = [];

    public int StepsPerDay { get; } = known.StepsPerDay;

    public (int TimeOfDay, DayOfWeek Day) this[int step]
    {
        get
        {
            while (times.Count <= step)
            {
                DateTime clock = known.TimeAt(first + times.Count).DateTime;
                times.Add((MarketTime.Phase(clock, known.Step, StepsPerDay), clock.DayOfWeek));
            }

            return times[step];
        }
    }
}
