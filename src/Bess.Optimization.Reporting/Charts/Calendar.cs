namespace Bess.Optimization.Reporting;

/// <summary>The time of a backtest, cut into months; or into days or years, where months would be too few or too many.</summary>
internal sealed class Calendar
{
    private const int MaxDays = 45, MaxMonths = 96;

    private readonly DateTime first;
    private readonly string pattern;

    /// <summary>The months in a period; 0 for a day.</summary>
    private readonly int months;

    public Calendar(IReadOnlyList<ScheduleStep> steps)
    {
        DateTime start = steps[0].Time.Date, end = steps[^1].Time.Date;
        (Unit, pattern, months, first) =
            (end - start).Days < MaxDays ? ("day", "d MMM", 0, start)
            : MonthsBetween(start, end) < MaxMonths ? ("month", "MMM yyyy", 1, new DateTime(start.Year, start.Month, 1))
            : ("year", "yyyy", 12, new DateTime(start.Year, 1, 1));
        Count = IndexOf(steps[^1].Time) + 1;
    }

    /// <summary>What a period is called.</summary>
    public string Unit { get; }

    public int Count { get; }

    public string Label(int index) => Format.Date(new(StartOf(index), TimeSpan.Zero), pattern);

    /// <summary>Where a time lies on the axis, on which the middle of each period is at its index.</summary>
    public double Position(DateTimeOffset time)
    {
        int index = IndexOf(time);
        return index - 0.5 + ((time.DateTime - StartOf(index)) / (StartOf(index + 1) - StartOf(index)));
    }

    /// <summary>The sum of a quantity in each period.</summary>
    public double[] Totals(IEnumerable<ScheduleStep> steps, Func<ScheduleStep, double> quantity)
    {
        double[] totals = new double[Count];
        foreach (ScheduleStep step in steps)
        {
            totals[IndexOf(step.Time)] += quantity(step);
        }

        return totals;
    }

    public void AddAxis(Plot plot) => plot.Places(null, Count, Label, labelWidth: 66, strides: [1, 2, 3, 4, 6, 12, 24, 48]);

    private static int MonthsBetween(DateTime from, DateTime to) => (12 * (to.Year - from.Year)) + to.Month - from.Month;

    // A clock that is set back at midnight can show the day before the first.
    private int IndexOf(DateTimeOffset time) =>
        Math.Max(0, months == 0 ? (time.Date - first).Days : MonthsBetween(first, time.Date) / months);

    private DateTime StartOf(int index) => months == 0 ? first.AddDays(index) : first.AddMonths(months * index);
}
