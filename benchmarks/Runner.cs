using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Bess.Optimization.Benchmarks;

internal enum Effort
{
    Once,
    Short,
    Full,
}

/// <summary>Runs the benchmarks in this process, so that all ratios come from one run.</summary>
internal sealed class Runner(Effort effort, string[] patterns)
{
    /// <summary>The category of those that take seconds, and so need no pilot runs and no warming up.</summary>
    public const string Long = "Long";

    /// <summary>Runs those that match the patterns, and have one of the names if any are given.</summary>
    public BenchmarkReport[] Run(params string[] names)
    {
        bool isFull = effort == Effort.Full;
        Job quick = Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(isFull ? 500 : 150))
            .WithWarmupCount(isFull ? 5 : 8).WithIterationCount(isFull ? 15 : 5).WithEvaluateOverhead(false);
        Job slow = Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(isFull ? 5 : 3);
        return [.. Run(quick, isLong: false, names), .. Run(slow, isLong: true, names)];
    }

    private IEnumerable<BenchmarkReport> Run(Job job, bool isLong, string[] names)
    {
        ManualConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(
                (effort == Effort.Once ? Job.Dry : job).WithToolchain(
                    new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false)))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(ConsoleLogger.Default)
            .AddDiagnoser(effort == Effort.Once ? [] : [MemoryDiagnoser.Default])
            .AddFilter(new SimpleFilter(benchmark => benchmark.Descriptor.HasCategory(Long) == isLong))
            .AddFilter(patterns.Length > 0 ? [new GlobFilter(patterns)] : [])
            .AddFilter(new SimpleFilter(benchmark => names.Length == 0 || names.Contains(Timings.Name(benchmark))))
            .WithOptions(ConfigOptions.DisableLogFile);
        return BenchmarkRunner.Run(typeof(Runner).Assembly, config).SelectMany(summary => summary.Reports);
    }
}
