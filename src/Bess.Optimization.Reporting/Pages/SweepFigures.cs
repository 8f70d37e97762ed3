namespace Bess.Optimization.Reporting;

/// <summary>The headline figures of one row of a sweep.</summary>
internal sealed record Outcome(string[] Values, double NetPresentValue, double Revenue, double Years, double WearCost)
{
    public double CapitalCost { get; init; }

    public double? RateOfReturn { get; init; }

    public double? PaybackYears { get; init; }

    /// <summary>What rows are ranked by.</summary>
    public double Value => NetPresentValue - CapitalCost;
}

/// <summary>What a page needs of a sweep. No row is kept, since each may hold a policy or twenty years of steps.</summary>
internal sealed class SweepFigures
{
    /// <summary>Of different warnings, and of failed rows.</summary>
    private const int MaxMessages = 8;

    private readonly OrderedDictionary<string, int> warnings = [];
    private readonly List<string> failures = [];

    private SweepFigures()
    {
    }

    public string[] Keys { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>The rows that succeeded, in their order.</summary>
    public List<Outcome> Outcomes { get; } = [];

    /// <summary>Of the first of them.</summary>
    public Scenario? Scenario { get; private set; }

    public string? Currency { get; private set; }

    public bool IsAppraisal { get; private init; }

    public Outcome? Best { get; private set; }

    /// <summary>Of the best row.</summary>
    public IReadOnlyList<string> Assumptions { get; private set; } = [];

    public static SweepFigures Of(IEnumerable<SweepRow> rows)
    {
        SweepFigures sweep = new();
        foreach (SweepRow row in rows)
        {
            string[] values = sweep.Enter(row.Values, row.Error);
            if (row.Solution is { } life)
            {
                sweep.Scenario ??= life.Scenario;
                sweep.Currency ??= sweep.Scenario.Prices.Currency;
                sweep.Add(
                    new(values, life.NetPresentValue, life.LifetimeRevenue, life.LifetimeYears, life.WearCostPerMegawattHour),
                    life.Warnings,
                    life.Assumptions);
            }
        }

        return sweep;
    }

    public static SweepFigures Of(IEnumerable<AppraisalRow> rows)
    {
        SweepFigures sweep = new() { IsAppraisal = true };
        foreach (AppraisalRow row in rows)
        {
            string[] values = sweep.Enter(row.Values, row.Error);
            if (row.Result is { } result)
            {
                sweep.Scenario ??= result.Scenario;
                sweep.Currency ??= result.Currency;
                double wearCost = result.Years is [AppraisalYear first, ..] ? first.WearCostPerMegawattHour : 0;
                Outcome outcome = new(values, result.NetPresentValue, result.LifetimeRevenue, result.LifetimeYears, wearCost)
                {
                    CapitalCost = result.CapitalCost,
                    RateOfReturn = result.InternalRateOfReturn,
                    PaybackYears = result.PaybackYears,
                };
                sweep.Add(outcome, result.Warnings, result.Assumptions);
            }
        }

        return sweep;
    }

    public IEnumerable<string> Warnings()
    {
        int failed = Count - Outcomes.Count;
        return
        [
            .. failures,
            .. failed > failures.Count ? [$"In all, {Format.Count(failed, "row")} failed."] : Array.Empty<string>(),
            .. warnings.Take(MaxMessages).Select(warning =>
                warning.Value == Outcomes.Count ? warning.Key : $"In {Format.Count(warning.Value, "row")}: {warning.Key}"),
            .. warnings.Count > MaxMessages ? ["There are more warnings than are shown here."] : Array.Empty<string>(),
        ];
    }

    private string[] Enter(IReadOnlyDictionary<string, string> values, Exception? error)
    {
        Keys = Count++ == 0 ? [.. values.Keys] : Keys;
        if (!values.Keys.SequenceEqual(Keys))
        {
            throw new InvalidInputException("The rows vary different keys. Make one report for each sweep.");
        }

        if (error is not null && failures.Count < MaxMessages)
        {
            string settings = string.Join(", ", values.Select(pair => $"{pair.Key}={pair.Value}"));
            failures.Add($"The row {settings} failed: {error.Message}");
        }

        return [.. values.Values];
    }

    private void Add(Outcome outcome, IEnumerable<string> messages, IReadOnlyList<string> assumptions)
    {
        Outcomes.Add(outcome);
        if (Best is null || outcome.Value > Best.Value)
        {
            Best = outcome;
            Assumptions = assumptions;
        }

        foreach (string message in messages.Distinct())
        {
            if (warnings.TryGetValue(message, out int rows) || warnings.Count <= MaxMessages)
            {
                warnings[message] = rows + 1;
            }
        }
    }
}
