namespace Bess.Optimization.MarketData;

/// <summary>The prices of one table, at equal steps from an instant in UTC ticks.</summary>
internal sealed record Segment(string Name, long Start, long Step, double[] Prices, ZoneEvidence Zone, string? Currency)
{
    public long End => Start + (Step * Prices.Length);

    /// <summary>An array of gaps from one instant to another, if that is within the limits.</summary>
    public static double[] Allocate(long start, long end, long step, Findings findings)
    {
        if (end - start > Limits.SpanYears * MarketTime.HoursPerYear * TimeSpan.TicksPerHour
            || (end - start) / step > Ceilings.Intervals)
        {
            throw findings.Error($"The prices run from {new DateTime(start):yyyy-MM-dd} to {new DateTime(end):yyyy-MM-dd}, beyond the limit of {Limits.SpanYears} years or {Ceilings.Intervals:N0} intervals. Look for a mistyped year.");
        }

        double[] prices = new double[(end - start) / step];
        Array.Fill(prices, double.NaN);
        return prices;
    }
}
