namespace Bess.Optimization.Pricing;

/// <summary>
/// Learns prices step by step and continues them. A price is the usual one for its time and weekday, plus a deviation that is
/// regressed on the last steps and the day before. Gaps are filled with what was expected.
/// </summary>
/// <param name="clock">The calendar.</param>
/// <param name="guide">
/// Prices that are known further ahead. If there are some, the difference from them is what is learnt.
/// </param>
/// <param name="bend">How many mean distances from the centre a price can be before it counts only by its logarithm.</param>
/// <param name="memoryDays">About how many days make the usual price at a time of day.</param>
internal sealed class SeasonalRegression(WeekClock clock, SeasonalRegression? guide, double bend, double memoryDays)
{
    /// <summary>What the regression corrects, and so what holds before it has evidence.</summary>
    private const double HourlyPersistence = 0.9;

    private const double ScaleDays = 30;
    private const double ErrorDays = 7;
    private const int FitDays = 14;

    private readonly int day = clock.StepsPerDay;
    private readonly double persistence = Math.Pow(HourlyPersistence, 24.0 / clock.StepsPerDay);
    private readonly Seasons seasons = new(clock.StepsPerDay, memoryDays);
    private readonly Regression regression = new(Features.Count(guide is not null), clock.StepsPerDay);
    private readonly double[] features = new double[Features.Count(guide is not null)];
    private PriceParts[] parts = new PriceParts[1024];
    private FadingMean level;
    private FadingMean spread;
    private FadingMean error;
    private (double Least, double Most) range;
    private int firstSeen = int.MaxValue;
    private int lastFit;
    private int extended;

    /// <summary>How many steps have been added.</summary>
    public int Count { get; private set; }

    /// <summary>How many of them were not gaps.</summary>
    public int Seen { get; private set; }

    /// <summary>The prices that were added, then those that <see cref="Extend"/> expects.</summary>
    public ReadOnlySpan<PriceParts> Path => parts.AsSpan(0, extended);

    /// <summary>Learns from the next price; NaN for a gap.</summary>
    public void Add(double price)
    {
        int step = extended = Count++;
        if (double.IsNaN(price) || step < guide?.firstSeen)
        {
            Extend(Count);
            return;
        }

        level.Add(price, ScaleDays * day);
        spread.Add(Math.Abs(price - CentreAt(step)), ScaleDays * day);
        double expected = Expect(step);
        ref PriceParts now = ref parts[step];
        (int time, DayOfWeek weekday) = clock[step];
        double tamed = now.Tame(price);
        if (seasons.Knows(time))
        {
            // Wild weeks get less say than their squared errors would give them.
            error.Add(Math.Abs(tamed - expected), ErrorDays * day);
            regression.Add(time, features, tamed - now.Usual - (persistence * Before(step).Deviation), 1 / (error.Value + 1e-6));
        }
        else
        {
            now.Daily = tamed;
        }

        seasons.Add(time, weekday, tamed);
        now.Settle(price, tamed, Before(step), day);
        range = (Math.Min(range.Least, tamed), Math.Max(range.Most, tamed));
        (firstSeen, Seen, extended) = (Math.Min(firstSeen, step), Seen + 1, Count);
        if (Count - lastFit >= Math.Clamp(Seen / 4, day, FitDays * day))
        {
            regression.Fit((double)(Count - lastFit) / day);
            lastFit = Count;
        }
    }

    /// <summary>
    /// Continues the path up to a step, as expected from what has been added. The guide must reach an hour further.
    /// </summary>
    public void Extend(int end)
    {
        for (; extended < end; extended++)
        {
            double expected = Expect(extended);
            parts[extended].Settle(parts[extended].Untame(expected), expected, Before(extended), day);
        }
    }

    /// <summary>Drops what was expected, as when the guide has changed.</summary>
    public void ForgetExtension() => extended = Count;

    private double CentreAt(int step) => guide is null ? level.Value : guide.Path[step].Price;

    private ref readonly PriceParts Before(int step) => ref parts[Math.Max(0, step - 1)];

    /// <summary>Starts a step's parts, sets the features, and returns the tamed price that they predict.</summary>
    private double Expect(int step)
    {
        if (step == parts.Length)
        {
            Array.Resize(ref parts, 2 * step);
        }

        (int time, DayOfWeek weekday) = clock[step];
        ref PriceParts now = ref parts[step];
        now = new() { Centre = CentreAt(step), Scale = (bend * spread.Value) + 1e-9 };
        (now.Daily, now.Weekly, now.Recent) = seasons.Knows(time) ? seasons.At(time, weekday) : (Before(step).Daily, 0, 0);
        Features.Fill(features, parts.AsSpan(0, step + 1), time, day, spread.Value, guide is null ? [] : guide.Path);

        // A regression that feeds on its own output could run away.
        double expected = now.Usual + (persistence * Before(step).Deviation) + regression.Predict(time, features);
        return Math.Clamp(expected, range.Least, range.Most);
    }
}
