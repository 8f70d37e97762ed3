namespace Bess.Optimization.MarketData;

/// <summary>Real-time prices, stamped at the end of each run of the dispatch: every five minutes, and between.</summary>
internal static class DispatchRuns
{
    private const long Interval = 5 * TimeSpan.TicksPerMinute;

    /// <summary>One quote for each five minutes, with the mean of its runs, weighted by how long each held.</summary>
    public static Span<Quote> Average(Span<Quote> quotes, Findings findings)
    {
        LineTally early = new();
        int count = 0;
        for (int next = 0; next < quotes.Length;)
        {
            Quote first = quotes[next];
            long end = (first.Time + Interval - 1) / Interval * Interval;
            (long from, double sum, double weight) = (end - Interval, 0, 0);
            for (; next < quotes.Length && quotes[next].Time <= end; from = quotes[next++].Time)
            {
                if (!double.IsNaN(quotes[next].Value))
                {
                    (sum, weight) = (sum + (quotes[next].Value * (quotes[next].Time - from)), weight + quotes[next].Time - from);
                }

                if (quotes[next].Time != end)
                {
                    early.Add(quotes[next].Line);
                }
            }

            quotes[count++] = first.Time == end ? first : first with { Time = end, Value = sum / weight };
        }

        if (early.Count > 0)
        {
            findings.Warn($"The dispatch ran between the five-minute marks in {early}. "
                + $"Each five minutes has the mean of its prices, weighted by time.");
        }

        return quotes[..count];
    }
}
