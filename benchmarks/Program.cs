using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Reports;
using Bess.Optimization.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Option<bool> brief = new("--short") { Description = "Fewer iterations." };
Option<bool> once = new("--once") { Description = "Run each benchmark once, to see that it works." };
Option<bool> check =
    new("--check") { Description = "A short run that fails on a missed goal, or a ratio far over baseline.json's." };
Option<bool> store = new("--store") { Description = "Three short runs, whose quickest times go to baseline.json." };
Option<string[]> filter = new("--filter") { Description = "Only these, such as '*Kernel*'; repeatable." };
Option<string> yardstick = new("--yardstick")
{
    Description = "A program that solves the paper's case and prints 'seconds N', to run alongside.",
};
Option<DirectoryInfo> release = new("--release") { Description = "The folder of the tool of release 1.0.0, to compare with." };
Option<FileInfo> installed = new("--installed") { Description = "This commit's installed bess, to time as a whole process." };
Option<DirectoryInfo> highs = new("--highs")
{
    Description = "The folder of the linear cases and of the script that times HiGHS on them, to compare appraisals with.",
};
Option<string> python = new("--python") { Description = "What runs that script.", DefaultValueFactory = _ => "python3" };
installed.AcceptExistingOnly();
highs.AcceptExistingOnly();
RootCommand command = new("The benchmarks of Bess.Optimization.")
{
    brief, once, check, store, filter, yardstick, release, installed, highs, python,
};
command.Validators.Add(result =>
{
    if (result.GetValue(release) is { } folder
        ? !File.Exists(Path.Combine(folder.FullName, $"{Release.Tool}.dll"))
        : result.GetResult(installed) is not null && result.GetResult(highs) is null)
    {
        result.AddError($"--release must be a folder with {Release.Tool}.dll, built from release 1.0.0.");
    }

    if (result.GetResult(highs) is not null && result.GetResult(installed) is null)
    {
        result.AddError("--highs times the tool as a whole process, so it needs --installed.");
    }
});
command.SetAction(parsed =>
{
    bool isOnce = parsed.GetValue(once), isShort = parsed.GetValue(brief) || parsed.GetValue(check) || parsed.GetValue(store);
    Runner runner = new(isOnce ? Effort.Once : isShort ? Effort.Short : Effort.Full, parsed.GetValue(filter) ?? []);
    double? native = parsed.GetValue(yardstick) is { } program ? Yardstick.Seconds(program) : null;
    BenchmarkReport[] reports = runner.Run();
    if (reports.Length == 0 || reports.Any(report => report.ResultStatistics is null))
    {
        Console.Error.WriteLine("A benchmark failed, or none was chosen.");
        return 1;
    }

    Goal[] overRelease = parsed.GetValue(release) is { } folder
        ? new Release(folder).Goals(parsed.GetValue(installed), isOnce)
        : [];
    if (isOnce)
    {
        return 0;
    }

    Goal[] overHighs = (parsed.GetValue(highs), parsed.GetValue(installed)) is ({ } cases, { } tool)
        ? new LinearPrograms(cases, parsed.GetRequiredValue(python), tool).Goals()
        : [];
    Timings timings = parsed.GetValue(store) ? new([.. reports, .. runner.Run(), .. runner.Run()])
        : parsed.GetValue(check) ? Confirmed(runner, reports)
        : new(reports);
    timings.PrintHeadlines(native);
    bool areMet = Goal.Print([.. timings.Goals, .. overRelease, .. overHighs]);
    return parsed.GetValue(store) ? Baseline.Store(timings)
        : parsed.GetValue(check) ? Math.Max(Baseline.Check(timings), areMet ? 0 : 1)
        : 0;
});
return command.Parse(args).Invoke();

// A shared machine has slow spells of many seconds, so whatever would fail the check is timed again, up to four times.
static Timings Confirmed(Runner runner, BenchmarkReport[] reports)
{
    for (int repeats = 0; ; repeats++)
    {
        Timings timings = new(reports);
        string[] suspects = [.. Baseline.Regressions(timings).Select(entry => entry.Name), .. timings.InDoubt];
        if (suspects.Length == 0 || repeats == 4)
        {
            return timings;
        }

        reports = [.. reports, .. runner.Run(suspects)];
    }
}
