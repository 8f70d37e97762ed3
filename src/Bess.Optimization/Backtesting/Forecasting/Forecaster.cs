namespace Bess.Optimization;

/// <summary>
/// Learns a series step by step and continues it. A value is the usual one for its time of day and kind of day, plus a deviation
/// that is regressed on the deviations of the last steps and of the day before. Gaps are filled with what was expected.
/// </summary>
/// <param name="clock">The calendar.</param>
/// <param name="guide">A series that is known further ahead. If there is one, the difference from it is what is learnt.</param>
internal sealed class Forecaster(WeekClock clock, Forecaster? guide)
{
    private const double DailyMemory = 21;
    private const double RecentMemory = 5;
    private const double WeeklyMemory = 12;
    private const double HourlyPersistence = 0.9;
    private const double FitDays = 14;
    private const double Huber = 2;
    private const double ScaleDays = 7;
    private const int Features = 22;

    private readonly int day = clock.StepsPerDay;
    private readonly int hour = Math.Max(1, clock.StepsPerDay / 24);
    private readonly double persistence = Math.Pow(HourlyPersistence, 24.0 / clock.StepsPerDay);
    private readonly FadingMean[] daily = new FadingMean[clock.StepsPerDay];
    private readonly FadingMean[] recent = new FadingMean[clock.StepsPerDay];
    private readonly FadingMean[] weekly = new FadingMean[3 * clock.StepsPerDay];
    private readonly Regression regression = new(Features, clock.StepsPerDay);
    private readonly double[] features = new double[Features];
    private Entry[] entries = new Entry[1024];
    private FadingMean typicalError;
    private (double Least, double Most) range = (double.PositiveInfinity, double.NegativeInfinity);
    private int lastFit;
    private int extended;

    /// <summary>How many steps have been added.</summary>
    public int Count { get; private set; }

    /// <summary>How many of them were not gaps.</summary>
    public int Seen { get; private set; }

    /// <summary>A value that was added, or one that <see cref="Extend"/> expects.</summary>
    public double this[int step] => entries[Math.Clamp(step, 0, extended - 1)].Value;

    public static int StepsOfGuideAhead(int stepsPerDay) => Math.Max(1, stepsPerDay / 24);

    /// <summary>What a step's value would have been without its deviation.</summary>
    public double Usual(int step) => entries[step].Value - entries[step].Deviation;

    /// <summary>Learns from the next value; NaN for a gap.</summary>
    public void Add(double value)
    {
        int step = Count++;
        extended = Count;
        double expected = Expect(step);
        if (double.IsNaN(value))
        {
            Settle(step, expected);
            return;
        }

        (int time, DayOfWeek weekday) = clock[step];
        ref Entry entry = ref entries[step];
        double own = value - entry.Guide, error = Math.Abs(value - expected);
        if (daily[time].IsEmpty)
        {
            entry.Daily = own;
        }
        else
        {
            // Weighing by the errors of the time gives calm and wild months the same say, and a spike no more than a large error.
            typicalError.Add(error, ScaleDays * day);
            double scale = typicalError.Value + (1e-9 * Math.Abs(value)) + 1e-12;
            double target = own - entry.Daily - entry.Weekly - (persistence * At(step - 1).Deviation);
            regression.Add(time, features, target, 1 / (scale * Math.Max(scale, error / Huber)));
            weekly[WeeklyIndex(time, weekday)].Add(own - entry.Daily, weekday is DayOfWeek.Saturday or DayOfWeek.Sunday ? WeeklyMemory : 5 * WeeklyMemory);
        }

        daily[time].Add(own, DailyMemory);
        recent[time].Add(own - entry.Weekly, RecentMemory);
        range = (Math.Min(range.Least, value), Math.Max(range.Most, value));
        Seen++;
        Settle(step, value);
        if (Count - lastFit >= Math.Clamp(Seen / 4, day, FitDays * day))
        {
            regression.Fit((double)(Count - lastFit) / day);
            lastFit = Count;
        }
    }

    /// <summary>Continues the series up to a step, as expected from what has been added.</summary>
    public void Extend(int end)
    {
        for (; extended < end; extended++)
        {
            Settle(extended, Expect(extended));
        }
    }

    private int WeeklyIndex(int time, DayOfWeek weekday) => time + (day * (weekday switch { DayOfWeek.Saturday => 1, DayOfWeek.Sunday => 2, _ => 0 }));

    private ref Entry At(int step) => ref entries[Math.Max(0, step)];

    /// <summary>Starts a step's entry, sets the features, and returns the value that they predict.</summary>
    private double Expect(int step)
    {
        if (step == entries.Length)
        {
            Array.Resize(ref entries, 2 * step);
        }

        (int time, DayOfWeek weekday) = clock[step];
        ref Entry now = ref entries[step], last = ref At(step - 1);
        now = new()
        {
            Guide = guide is { Seen: > 0 } ? guide[step] : 0,
            Daily = daily[time].IsEmpty ? last.Daily : daily[time].Value,
            Weekly = weekly[WeeklyIndex(time, weekday)].Value,
            Recent = recent[time].Value - daily[time].Value,
        };

        Span<double> x = features;
        x[0] = last.Deviation;
        x[1] = At(step - 2).Deviation;
        x[2] = At(step - Math.Max(3, hour)).Deviation;
        x[3] = At(step - Math.Max(3, hour) - 1).Deviation;
        x[4] = At(step - day + 1).Deviation;
        x[5] = At(step - day).Deviation;
        x[6] = At(step - day - 1).Deviation;
        x[7] = last.Hours;
        x[8] = last.Days;
        x[9] = now.Daily - last.Daily;
        x[10] = now.Weekly;
        x[11] = last.Weekly;
        x[12] = now.Recent;
        x[13] = last.Recent;
        x[14] = At(step - (2 * Math.Max(3, hour))).Deviation;
        x[15] = At(step - Math.Max(3, hour) + 1).Deviation;
        if (guide is not null)
        {
            // The guide is known to the end of the day, and no further.
            double next = time + 1 < day ? guide[step + 1] : now.Guide, sum = 0;
            int start = step - (time % hour);
            for (int i = 0; i < hour; i++)
            {
                sum += guide[start + i];
            }

            x[16] = now.Guide - last.Guide;
            x[17] = next - now.Guide;
            x[18] = now.Guide - (sum / hour);
            x[19] = guide.entries[step].Deviation;
            x[20] = guide.At(step - 1).Deviation;
            x[21] = now.Guide - At(step - hour).Guide;
        }

        double expected = now.Guide + now.Daily + now.Weekly + (persistence * last.Deviation) + regression.Predict(time, x);

        // A regression that feeds on its own output can run away.
        return Seen == 0 ? expected : Math.Clamp(expected, Math.Min(range.Least, now.Guide == 0 ? range.Least : now.Guide), Math.Max(range.Most, now.Guide == 0 ? range.Most : now.Guide));
    }

    private void Settle(int step, double value)
    {
        ref Entry now = ref entries[step], last = ref At(step - 1);
        (now.Value, now.Deviation) = (value, value - now.Guide - now.Daily - now.Weekly);
        now.Hours = double.Lerp(last.Hours, now.Deviation, 1.0 / (4 * hour));
        now.Days = double.Lerp(last.Days, now.Deviation, 1.0 / day);
    }

    /// <summary>A value and its parts, as they were known just before it.</summary>
    private struct Entry
    {
        public double Value;
        public double Guide;

        /// <summary>The mean of some weeks at this time of day.</summary>
        public double Daily;

        /// <summary>What working days, Saturdays or Sundays add to that.</summary>
        public double Weekly;

        /// <summary>How the mean of the last few days differs from that of the weeks.</summary>
        public double Recent;

        public double Deviation;

        /// <summary>The mean deviation of the last few hours.</summary>
        public double Hours;

        /// <summary>The mean deviation of about the last day.</summary>
        public double Days;
    }
}
