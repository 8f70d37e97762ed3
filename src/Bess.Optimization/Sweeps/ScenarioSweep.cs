using System.Diagnostics;

namespace Bess.Optimization;

/// <summary>Solves or appraises a scenario for every combination of the values of some keys.</summary>
public sealed class ScenarioSweep
{
    private const int MaxCombinations = 1_000_000;

    /// <summary>Rows that may be ahead of the reader, per thread. It bounds the memory.</summary>
    private const int Lookahead = 4;

    private readonly Scenario scenario;
    private readonly List<(string Key, string[] Values)> axes = [];

    /// <summary>Sets up the combinations. A value that is wrong fails its own rows only.</summary>
    /// <param name="scenario">What all rows share. Later changes to it do not reach the sweep.</param>
    /// <param name="variations">Each in the form <c>Section:Key=a,b,c</c>. The last varies fastest.</param>
    /// <exception cref="InvalidInputException">
    /// A key is unknown, repeated or has no values, or there are over a million combinations.
    /// </exception>
    public ScenarioSweep(Scenario scenario, params IEnumerable<string> variations)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        this.scenario = scenario.Copy();
        InputErrors errors = new();
        errors.AddRange(scenario.Solver.Validate());
        double count = 1;
        foreach ((string path, string? text) in ScenarioBinder.Split(variations, errors))
        {
            string[] values = text!.Split(',', StringSplitOptions.TrimEntries);
            if (ScenarioKey.Find(path.Trim()) is not { } key)
            {
                errors.Add(ScenarioKey.Unknown(path));
            }
            else if (values.Contains("") || axes.Exists(axis => axis.Key == key.Path))
            {
                errors.Add(
                    $"{key.Path} has an empty value or is varied twice; give all of its values once, as {key.Path}=a,b,c.");
            }
            else
            {
                axes.Add((key.Path, values));
                count *= values.Length;
            }
        }

        errors.Between("The number of combinations", count, 1, MaxCombinations);
        errors.ThrowIfAny();
        Count = (int)count;
    }

    /// <summary>The keys that vary, as <c>Section:Key</c>.</summary>
    public IReadOnlyList<string> Keys => axes.ConvertAll(axis => axis.Key);

    /// <summary>How many rows there are.</summary>
    public int Count { get; }

    /// <summary>Your own models, for every row.</summary>
    public PlugIns? PlugIns { get; init; }

    /// <summary>For <see cref="Run"/>: real prices, to which each row's price model is fitted at that row's step.</summary>
    public PriceSeries? Prices { get; init; }

    /// <summary>
    /// Solves the rows in parallel as they are read, and gives them in order. Memory stays flat if they are not kept: each
    /// holds its solution, about 1.3 MB for the paper's case.
    /// </summary>
    /// <param name="progress">Told the share of the rows that were given.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A row for each combination.</returns>
    public IEnumerable<SweepRow> Run(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        InOrder(
            (varied, threads, token) =>
            {
                IReadOnlyList<string> fitWarnings = Prices is null ? [] : varied.FitPrices(Prices).Warnings;
                List<string> unused = varied.RefuseMarkets("a sweep of solves");
                Plant plant = new(varied, PlugIns);
                plant.Warnings.AddRange([.. fitWarnings, .. unused]);
                return LifeSolver.Solve(plant, threads, null, token);
            },
            (values, solution, error, elapsed) => new SweepRow(values, solution, error, elapsed),
            progress,
            cancellationToken);

    /// <summary>
    /// Appraises the rows in parallel as they are read, and gives them in order. Memory stays flat if they are not kept: each
    /// holds its schedule, 32 to 40 bytes a step.
    /// </summary>
    /// <param name="market">The series of every row.</param>
    /// <param name="request">What to ask of each.</param>
    /// <param name="progress">Told the share of the rows that were given.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A row for each combination.</returns>
    public IEnumerable<AppraisalRow> Appraise(
        MarketSeries market,
        AppraisalRequest? request = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(market);
        return InOrder(
            (varied, threads, token) => new Appraiser(varied, PlugIns).Run(market, request ?? new(), threads, null, token),
            (values, result, error, elapsed) => new AppraisalRow(values, result, error, elapsed),
            progress,
            cancellationToken);
    }

    private IEnumerable<TRow> InOrder<TResult, TRow>(
        Func<Scenario, int, CancellationToken, TResult> work,
        Func<KeyValuePair<string, string>[], TResult?, Exception?, TimeSpan, TRow> toRow,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
        where TResult : class
    {
        // Whole scenarios across threads never wait for one another, as slices do.
        int threads = Math.Min(scenario.Solver.Threads(), Count), threadsEach = scenario.Solver.Threads() / threads;
        TaskFactory workers = new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        CancellationToken token = stop.Token;
        Queue<Task<TRow>> pending = new();
        try
        {
            for (int given = 0, started = 0; given < Count; given++)
            {
                while (started < Math.Min(Count, given + (Lookahead * threads)))
                {
                    int index = started++;
                    pending.Enqueue(workers.StartNew(() => Row(index), token));
                }

                cancellationToken.ThrowIfCancellationRequested();
                TRow row = pending.Dequeue().GetAwaiter().GetResult();
                progress?.Report((given + 1.0) / Count);
                yield return row;
            }
        }
        finally
        {
            // Nothing may still call a plug-in once the reader has left.
            stop.Cancel();
            ((Task)Task.WhenAll(pending)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        TRow Row(int index)
        {
            KeyValuePair<string, string>[] values = ValuesAt(index);
            long start = Stopwatch.GetTimestamp();
            try
            {
                TResult result = work(scenario.With(values.Select(value => $"{value.Key}={value.Value}")), threadsEach, token);
                return toRow(values, result, null, Stopwatch.GetElapsedTime(start));
            }
            catch (Exception error) when (error is not OutOfMemoryException && !token.IsCancellationRequested)
            {
                return toRow(values, null, error, Stopwatch.GetElapsedTime(start));
            }
        }
    }

    private KeyValuePair<string, string>[] ValuesAt(int index)
    {
        var values = new KeyValuePair<string, string>[axes.Count];
        for (int axis = axes.Count - 1; axis >= 0; index /= axes[axis--].Values.Length)
        {
            values[axis] = new(axes[axis].Key, axes[axis].Values[index % axes[axis].Values.Length]);
        }

        return values;
    }
}
