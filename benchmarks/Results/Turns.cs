using System.Diagnostics;

namespace Bess.Optimization.Benchmarks;

/// <summary>Times two things in turns, so that a machine whose speed drifts slows both alike.</summary>
internal static class Turns
{
    /// <summary>The median, over the turns, of the first one's time over the second's. It prints the median times.</summary>
    public static double Ratio(string label, Action first, Action second, int warmUps, int turns)
    {
        (double First, double Second)[] times =
            [.. Enumerable.Range(0, warmUps + turns).Select(_ => (Milliseconds(first), Milliseconds(second)))];
        times = times[warmUps..];
        Console.WriteLine($"{label}: {Median(time => time.First):F0} ms against {Median(time => time.Second):F0} ms");
        return Median(time => time.First / time.Second);

        double Median(Func<(double First, double Second), double> figure) => times.Select(figure).Order().ElementAt(turns / 2);
    }

    private static double Milliseconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
