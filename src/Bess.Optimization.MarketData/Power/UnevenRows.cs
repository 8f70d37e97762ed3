namespace Bess.Optimization.MarketData;

/// <summary>Power as a logger writes it: every few seconds, or whenever it changes.</summary>
internal static class UnevenRows
{
    private const long Minute = TimeSpan.TicksPerMinute;

    /// <summary>The values averaged to equal steps; <see langword="null"/> if the rows keep to a step of their own.</summary>
    public static Segment? Spread(Timeline timeline, bool areEnergies, Layout layout)
    {
        long[] times = new long[timeline.Quotes.Length];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = timeline.Quotes[i].Time;
        }

        long usual = UsualSpacing(times);
        int uneven = times.Skip(1).Zip(times, (later, earlier) => later - earlier)
            .Count(spacing => !IsStep(spacing) && !(IsStep(usual) && spacing % usual == 0));
        if (10 * uneven <= times.Length || usual > 2 * TimeSpan.TicksPerHour)
        {
            return null;
        }

        // A value holds until the next row, unless that is so far off that rows are missing.
        long longest = Math.Max(4 * usual, areEnergies ? 0 : TimeSpan.TicksPerHour);
        List<(long Start, long End, double Kilowatts)> spans = [];
        for (int i = 0; i < times.Length; i++)
        {
            int neighbour = timeline.MarksEnds ? i - 1 : i + 1;
            long length = neighbour >= 0 && neighbour < times.Length ? Math.Abs(times[neighbour] - times[i]) : usual;
            length = length <= longest ? length : usual;
            long start = timeline.MarksEnds ? times[i] - length : times[i];
            if (timeline.Quotes[i].Value is var value && !double.IsNaN(value))
            {
                spans.Add((start, start + length, areEnergies ? value * TimeSpan.TicksPerHour / length : value));
            }
        }

        long step = StepFor(usual, layout.Options);
        layout.Findings.Warn($"The rows are about {(double)usual / TimeSpan.TicksPerSecond:N0} seconds apart, "
            + $"and keep to no step of "
            + $"whole minutes. They are averaged over time to steps of {step / Minute} minutes; --step gives another.");
        return Averaging.Spread(spans, step, timeline.Zone, layout.Findings);
    }

    /// <summary>The median distance between some times that are in order; 0 if there is only one.</summary>
    public static long UsualSpacing(long[] times) =>
        times.Skip(1).Zip(times, (later, earlier) => later - earlier).Order().ElementAtOrDefault((times.Length - 2) / 2);

    /// <summary>The step to average to: the given one, else the rows' own, else the nearest at which markets settle.</summary>
    public static long StepFor(long usual, IFileOptions options) =>
        options.StepMinutes * Minute
        ?? (IsStep(usual) ? usual : new[] { 15 * Minute, 30 * Minute, 60 * Minute }.MinBy(step => Math.Abs(step - usual)));

    private static bool IsStep(long spacing) => spacing > 0 && spacing % Minute == 0 && TimeSpan.TicksPerDay % spacing == 0;
}
