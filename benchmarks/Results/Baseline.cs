using System.Reflection;
using System.Text.Json;

namespace Bess.Optimization.Benchmarks;

/// <summary>
/// Each benchmark's time over that of the scalar reference in the same run, which takes most of the machine out of it.
/// </summary>
internal static class Baseline
{
    /// <summary>Short runs on a shared machine differ by a quarter.</summary>
    private const double Allowed = 1.5;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private static readonly string Path = typeof(Baseline)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "Baseline")
        .Value!;

    /// <summary>Replaces the ratios of the benchmarks that were run.</summary>
    public static int Store(Timings timings) => WithRatios(timings, ratios =>
    {
        SortedDictionary<string, float> stored = new(Read(), StringComparer.Ordinal);
        ratios.ForEach(entry => stored[entry.Name] = (float)entry.Ratio);
        File.WriteAllText(Path, JsonSerializer.Serialize(stored, Indented) + "\n");
        return 0;
    });

    public static int Check(Timings timings) => WithRatios(timings, ratios =>
    {
        string[] regressions =
            [.. Regressions(timings).Select(entry => $"Regression: {entry.Name} takes {entry.Change:F2} times its baseline.")];
        Console.WriteLine(
            regressions.Length > 0
                ? string.Join('\n', regressions)
                : $"None of {ratios.Count} benchmarks takes over {Allowed} times its baseline.");
        return regressions.Length > 0 ? 1 : 0;
    });

    /// <summary>The benchmarks that take too long, and by what factor. There are none in a run without the reference.</summary>
    public static IEnumerable<(string Name, double Change)> Regressions(Timings timings)
    {
        Dictionary<string, float> stored = Read();
        return from entry in Ratios(timings)
               let change = entry.Ratio / stored.GetValueOrDefault(entry.Name, float.NaN)
               where change > Allowed
               select (entry.Name, change);
    }

    private static Dictionary<string, float> Read() =>
        JsonSerializer.Deserialize<Dictionary<string, float>>(File.ReadAllText(Path))!;

    private static List<(string Name, double Ratio)> Ratios(Timings timings) =>
        timings.Seconds.TryGetValue(Timings.Reference, out double reference)
            ? [.. timings.Seconds.Select(entry => (entry.Key, entry.Value / reference))]
            : [];

    private static int WithRatios(Timings timings, Func<List<(string Name, double Ratio)>, int> use)
    {
        if (Ratios(timings) is { Count: > 0 } ratios)
        {
            return use(ratios);
        }

        Console.Error.WriteLine($"Ratios need {Timings.Reference} in the same run. Add --filter '*{Timings.Reference}'.");
        return 1;
    }
}
