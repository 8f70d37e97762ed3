namespace Bess.Optimization.MarketData;

/// <summary>The values of one table, at equal steps from an instant in UTC ticks.</summary>
internal sealed record Segment(string Name, long Start, long Step, double[] Values, ZoneEvidence Zone)
{
    public string? Currency { get; init; }

    public long End => Start + (Step * Values.Length);

    /// <summary>An array of gaps from one instant to another, if that is within the limits.</summary>
    public static double[] Allocate(long start, long end, long step, Findings findings)
    {
        if (end - start > Limits.SpanYears * MarketTime.HoursPerYear * TimeSpan.TicksPerHour
            || (end - start) / step > Ceilings.Intervals)
        {
            throw findings.Error($"The {findings.Subject.Many} run from {new DateTime(start):yyyy-MM-dd} to "
                + $"{new DateTime(end):yyyy-MM-dd}, beyond the limit of {Limits.SpanYears} years or {Ceilings.Intervals:N0} "
                + $"intervals. Look for a mistyped year.");
        }

        double[] values = new double[(end - start) / step];
        Array.Fill(values, double.NaN);
        return values;
    }
}
