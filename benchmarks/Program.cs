using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Bess.Optimization.Benchmarks;
using Perfolizer.Horology;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Option<bool> brief = new("--short") { Description = "Fewer iterations: under five minutes in all." };
Option<bool> once = new("--once") { Description = "Run each benchmark once, to see that it works." };
Option<bool> check = new("--check") { Description = "A short run that fails if a ratio is much worse than in baseline.json." };
Option<bool> store = new("--store") { Description = "Write this run's ratios to baseline.json." };
Option<string[]> filter = new("--filter") { Description = "Only these, such as '*Kernel*'; repeatable." };
Option<string> yardstick = new("--yardstick") { Description = "A program that solves the paper's case and prints 'seconds N', to run alongside." };
RootCommand command = new("The benchmarks of Bess.Optimization.") { brief, once, check, store, filter, yardstick };
command.SetAction(parsed =>
{
    bool isOnce = parsed.GetValue(once), isShort = parsed.GetValue(brief) || parsed.GetValue(check);
    Job job = isOnce
        ? Job.Dry
        : Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(isShort ? 150 : 500)).WithWarmupCount(isShort ? 1 : 3).WithIterationCount(isShort ? 3 : 12);
    ManualConfig config = ManualConfig.CreateEmpty()
        .AddJob(job.WithEvaluateOverhead(false).WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false)))
        .AddColumnProvider(DefaultColumnProviders.Instance)
        .AddLogger(ConsoleLogger.Default)
        .AddDiagnoser(isOnce ? [] : [MemoryDiagnoser.Default])
        .AddFilter(parsed.GetValue(filter) is [_, ..] patterns ? [new GlobFilter(patterns)] : [])
        .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.JoinSummary);

    double? native = parsed.GetValue(yardstick) is { } program ? Yardstick.Seconds(program) : null;
    Summary[] summaries = BenchmarkRunner.Run(typeof(Timings).Assembly, config);
    BenchmarkReport[] reports = [.. summaries.SelectMany(summary => summary.Reports)];
    if (reports.Length == 0 || reports.Any(report => report.ResultStatistics is null))
    {
        Console.Error.WriteLine("A benchmark failed, or none was chosen.");
        return 1;
    }

    if (isOnce)
    {
        return 0;
    }

    Timings timings = new(reports);
    timings.PrintHeadlines(native);
    return parsed.GetValue(store) ? Baseline.Store(timings) : parsed.GetValue(check) ? Baseline.Check(timings) : 0;
});
return command.Parse(args).Invoke();
