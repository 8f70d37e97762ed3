namespace Bess.Optimization.MarketData;

/// <summary>Lays values that hold for uneven spans out at equal steps, keeping their mean over time.</summary>
internal static class Averaging
{
    /// <summary>Each step has the mean of the spans in it, and is a gap unless they cover half of it.</summary>
    /// <param name="spans">In order and not overlapping, in UTC ticks; at least one.</param>
    /// <param name="step">In ticks. The steps are aligned to local midnight.</param>
    /// <param name="zone">The zones of the table.</param>
    /// <param name="findings">Those of the table.</param>
    public static Segment Spread(List<(long Start, long End, double Value)> spans, long step, MarketZone zone, Findings findings)
    {
        long start = spans[0].Start - (ZoneClock.Show(spans[0].Start, zone.Local).Ticks % step);
        double[] sums = Segment.Allocate(start, spans[^1].End + step - 1, step, findings);
        double[] covered = new double[sums.Length];
        Array.Clear(sums);
        foreach ((long from, long to, double value) in spans)
        {
            for (long at = from, next; at < to; at = next)
            {
                long index = (at - start) / step;
                next = Math.Min(to, start + ((index + 1) * step));
                double share = (double)(next - at) / step;
                sums[index] += value * share;
                covered[index] += share;
            }
        }

        double[] means = [.. sums.Zip(covered, (sum, share) => share >= 0.5 ? sum / share : double.NaN)];
        int first = means.AsSpan().IndexOfAnyExcept(double.NaN);
        int last = means.AsSpan().LastIndexOfAnyExcept(double.NaN);
        return first < 0
            ? throw findings.Error($"its rows cover no step of {step / TimeSpan.TicksPerMinute} minutes. Give a shorter --step.")
            : new(findings.Name, start + (first * step), step, means[first..(last + 1)], zone.Evidence);
    }
}
