using System.Globalization;

namespace Bess.Optimization.Benchmarks;

/// <summary>Another implementation of the paper's case, which times itself.</summary>
internal static class Yardstick
{
    /// <summary>The median of five runs.</summary>
    public static double Seconds(string program) => Turns.Median(Enumerable.Range(0, 5).Select(_ => Run(program)));

    private static double Run(string program)
    {
        string[] words = Programs.Output(program).Split(' ', StringSplitOptions.TrimEntries);
        return words is [.., "seconds", string seconds]
            ? double.Parse(seconds, CultureInfo.InvariantCulture)
            : throw new InvalidDataException($"{program} must end its output with 'seconds N'.");
    }
}
