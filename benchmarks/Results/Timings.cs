using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Bess.Optimization.Benchmarks;

/// <summary>The median times of one run, and the ratios between them that the manual quotes.</summary>
internal sealed class Timings(IEnumerable<BenchmarkReport> reports)
{
    public const string Reference = "PaperCase.ScalarSection42";

    private const string Solve = "PaperCase.Solve";

    /// <summary>A benchmark that ran more than once counts at its quickest, since a busy machine only ever adds time.</summary>
    public IReadOnlyDictionary<string, double> Seconds { get; } = reports
        .GroupBy(report => Name(report.BenchmarkCase), report => report.ResultStatistics!.Median / 1e9)
        .ToDictionary(runs => runs.Key, runs => runs.Min());

    /// <summary>
    /// What can be held without a build of release 1.0.0. That took 2.8 times as long discounted as not, so twice as fast there
    /// and 1.3 times here leaves 1.8.
    /// </summary>
    public IEnumerable<Goal> Goals =>
    [
        new("Discounted over the paper's case", Time("PaperCase.Discounted") / Time(Solve), AtMost: 1.8),
        .. PaperCase.Cells.Select(cell =>
            new Goal(
                $"{cell}, discounted, over the paper's case",
                Time($"PaperCase.DiscountedCell({cell})") / Time(Solve),
                AtMost: 5)),
    ];

    /// <summary>If one of <see cref="Goals"/> is missed, the benchmarks that they compare.</summary>
    public IEnumerable<string> InDoubt => Goals.Any(goal => goal.IsMissed)
        ? Seconds.Keys.Where(name => name == Solve || name.StartsWith("PaperCase.Discounted", StringComparison.Ordinal))
        : [];

    public static string Name(BenchmarkCase benchmark)
    {
        string name = $"{benchmark.Descriptor.Type.Name}.{benchmark.Descriptor.WorkloadMethod.Name}";
        return benchmark.HasParameters
            ? $"{name}({string.Join(',', benchmark.Parameters.Items.Select(item => item.Value))})"
            : name;
    }

    public void PrintHeadlines(double? yardstickSeconds)
    {
        Console.WriteLine();
        Print($"Times faster than the yardstick's {yardstickSeconds} s", yardstickSeconds / Time(Solve));
        Print("Times faster than section 4.2 in scalar C#", Time(Reference) / Time(Solve));
        Print("One thread over two", Time("PaperCase.OneThread") / Time(Solve));
        Print("Tables that do not separate over those that do", Time("PaperCase.NotSeparable") / Time(Solve));
        Print("256 bits over the widest", Time("PaperCase.Bits256") / Time(Solve));
        Print("128 bits over the widest", Time("PaperCase.Bits128") / Time(Solve));
        Print("A sweep's scenario over one solve", Time("PaperCase.Sweep") / Time(Solve));
        foreach (string axis in (string[])["Levels", "PricePoints", "Steps", "Slices"])
        {
            Print($"Ten times the {axis}", Time($"Growth.{axis}") / Time(Solve));
        }

        Print("Reading ten years over one", Time("Reading.Plain(10)") / Time("Reading.Plain(1)"));
        foreach (int bits in Kernel.Widths)
        {
            PrintShareOfPeak(bits);
        }
    }

    private static void Print(string label, double? value)
    {
        if (value is not null)
        {
            Console.WriteLine($"{label,-60}{value,8:F2}");
        }
    }

    private double? Time(string name) => Seconds.TryGetValue(name, out double seconds) ? seconds : null;

    private void PrintShareOfPeak(int bits)
    {
        using Kernel kernel = new() { Bits = bits };
        kernel.Prepare();
        double? multiplyAdd = Time($"Kernel.PeakMultiplyAdd({bits})"), selection = Time($"Kernel.PeakSelection({bits})");
        Print($"Product at {bits} bits, share of peak", kernel.MultiplyAdds * multiplyAdd / Time($"Kernel.Product({bits})"));
        Print(
            $"Separable minimum at {bits} bits, share of peak",
            kernel.Selections(separable: true) * selection / Time($"Kernel.Minimum({bits})"));
        Print(
            $"General minimum at {bits} bits, share of peak",
            kernel.Selections(separable: false) * selection / Time($"Kernel.GeneralMinimum({bits})"));
        Print($"Flow, share of the peak at {bits} bits", kernel.FlowMultiplyAdds * multiplyAdd / Time($"Kernel.Flow({bits})"));
    }
}
