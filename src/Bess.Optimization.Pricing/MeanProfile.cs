namespace Bess.Optimization.Pricing;

/// <summary>The mean price through a period, constant within each of its equal intervals.</summary>
internal sealed class MeanProfile
{
    private readonly double[] means;
    private readonly int periodMinutes;

    public MeanProfile(PriceOptions options)
    {
        periodMinutes = options.PeriodMinutes;
        means = new double[options.Mean?.Count ?? periodMinutes / 60];
        for (int i = 0; i < means.Length; i++)
        {
            means[i] = options.Mean is { } given ? given[i] : BuiltIn[i % BuiltIn.Length];
        }
    }

    public bool IsSingleValue => means.Length == 1;

    /// <summary>DE-LU day-ahead, January to September 2020, in EUR/MWh; from Energy-Charts, CC BY 4.0.</summary>
    private static ReadOnlySpan<double> BuiltIn =>
    [
        24.69, 22.33, 21.13, 20.13, 20.30, 22.30, 27.71, 33.14, 34.64, 31.64, 28.19, 26.60,
        24.24, 21.58, 20.30, 21.94, 24.70, 30.92, 36.64, 40.94, 38.03, 33.63, 31.58, 27.15,
    ];

    /// <summary>The length of a step in minutes, which must divide a day.</summary>
    public static int Minutes(TimeSpan timeStep) =>
        timeStep.Ticks > 0 && timeStep.Ticks % TimeSpan.TicksPerMinute == 0 && TimeSpan.TicksPerDay % timeStep.Ticks == 0
            ? (int)timeStep.TotalMinutes
            : throw InputErrors.Error(
                $"The time step is {timeStep.TotalMinutes} minutes;",
                $"it must be a whole number that divides a day, such as 5, 15 or 60.");

    /// <summary>The mean in each step of the period, with intervals weighted by how much of the step they cover.</summary>
    public double[] AtStep(int stepMinutes)
    {
        // In units of 1 / (steps × intervals) of the period, both kinds of boundary are whole numbers.
        double[] steps = new double[periodMinutes / stepMinutes];
        for (long at = 0, next; at < (long)steps.Length * means.Length; at = next)
        {
            long step = at / means.Length;
            long interval = at / steps.Length;
            next = Math.Min((step + 1) * means.Length, (interval + 1) * steps.Length);
            steps[step] += means[interval] * ((double)(next - at) / means.Length);
        }

        return steps;
    }
}
