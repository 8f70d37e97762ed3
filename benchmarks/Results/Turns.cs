using System.Diagnostics;

namespace Bess.Optimization.Benchmarks;

/// <summary>Times two things in turns, so that a machine whose speed drifts slows both alike.</summary>
internal static class Turns
{
    /// <summary>The median, over the turns, of the first one's seconds over the second's. It prints the median times.</summary>
    public static double Ratio(string label, Func<double> first, Func<double> second, int warmUps, int turns)
    {
        (double First, double Second)[] times = [.. Enumerable.Range(0, warmUps + turns).Select(_ => (first(), second()))];
        times = times[warmUps..];
        Console.WriteLine(
            $"{label}: {1000 * Median(times.Select(time => time.First)):F1} ms "
            + $"against {1000 * Median(times.Select(time => time.Second)):F1} ms");
        return Median(times.Select(time => time.First / time.Second));
    }

    /// <summary>One side of a turn: the median seconds of some runs.</summary>
    public static Func<double> Timed(Action action, int runs = 1) => () => Median(Enumerable.Range(0, runs).Select(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }));

    public static double Median(IEnumerable<double> figures)
    {
        double[] sorted = [.. figures.Order()];
        return sorted[sorted.Length / 2];
    }
}
