namespace Bess.Optimization.Pricing;

/// <summary>What is usual at each time of day, and what the day of the week adds. Tuesday to Thursday count as one day.</summary>
/// <param name="stepsPerDay">How many times of day there are.</param>
/// <param name="memoryDays">About how many days make the mean at a time of day.</param>
internal sealed class Seasons(int stepsPerDay, double memoryDays)
{
    private const double RecentDays = 5;
    private const double MemoryWeeks = 24;

    /// <summary>The weekly part starts at 0 with this many weeks' weight, as one odd Monday says little about the next.</summary>
    private const double PriorWeeks = 2;

    private readonly FadingMean[] daily = new FadingMean[stepsPerDay];
    private readonly FadingMean[] recent = new FadingMean[stepsPerDay];
    private readonly FadingMean[] weekly = [.. Enumerable.Repeat(new FadingMean(PriorWeeks), 7 * stepsPerDay)];

    public bool Knows(int time) => !daily[time].IsEmpty;

    /// <summary>The parts of the same names in <see cref="PriceParts"/>.</summary>
    public (double Daily, double Weekly, double Recent) At(int time, DayOfWeek weekday) =>
        (daily[time].Value, WeeklyAt(time, weekday).Value, recent[time].Value - daily[time].Value);

    public void Add(int time, DayOfWeek weekday, double value)
    {
        ref FadingMean week = ref WeeklyAt(time, weekday);
        recent[time].Add(value - week.Value, RecentDays);
        if (Knows(time))
        {
            week.Add(value - daily[time].Value, IsMidweek(weekday) ? 3 * MemoryWeeks : MemoryWeeks);
        }

        daily[time].Add(value, memoryDays);
    }

    private static bool IsMidweek(DayOfWeek weekday) => weekday is >= DayOfWeek.Tuesday and <= DayOfWeek.Thursday;

    private ref FadingMean WeeklyAt(int time, DayOfWeek weekday) =>
        ref weekly[((int)(IsMidweek(weekday) ? DayOfWeek.Tuesday : weekday) * stepsPerDay) + time];
}
