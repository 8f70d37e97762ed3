namespace Bess.Optimization.Reporting;

/// <summary>The page of a backtest.</summary>
internal static class BacktestPage
{
    public static Page Write(BacktestResult result, ReportOptions options)
    {
        Currency currency = new(result.Currency);
        Calendar calendar = new(result.Steps);
        BacktestCharts charts = new(result, calendar, currency);
        string dates = $"from {Format.Date(result.Steps[0].Time)} to {Format.Date(result.Steps[^1].Time)}";
        Page page = new(options.Title ?? "Backtest", $"{Strategy(result.Options)} {dates}, beside perfect foresight.");
        page.Tiles(Headlines(result, result.Foresight, currency));
        page.Warnings([.. options.Warnings, .. result.Warnings]);
        page.Section("Revenue and wear", charts.RevenueByPeriod(), charts.Revenue(), charts.Wear());
        page.Section("Trading", charts.Week());
        page.Facts(
            "Inputs",
            ("Sources", InputFacts.Given(options)),
            ("Run", Run(result, currency)),
            ("Scenario", InputFacts.Settings(result.Scenario)));

        string[][] columns =
        [
            [.. Enumerable.Range(0, calendar.Count).Select(calendar.Label)],
            .. Columns(step => step.Revenue, Format.Number),
            .. Columns(step => step.CapacityLost, Format.Percent),
        ];
        page.FoldedTable(
            $"The figures of each {calendar.Unit}",
            ["Period", currency.Label("Revenue"), "With foresight", "Capacity lost", "With foresight"],
            Enumerable.Range(0, calendar.Count).Select(row => Array.ConvertAll(columns, column => column[row])));
        return page;

        IEnumerable<string[]> Columns(Func<ScheduleStep, double> quantity, Converter<double, string> show) =>
            new[] { result.Steps, result.Foresight.Steps }
                .Select(steps => Array.ConvertAll(calendar.Totals(steps, quantity), show));
    }

    private static Tile[] Headlines(BacktestResult result, Foresight best, Currency currency) =>
    [
        result.Profit is null
            ? new(
                "Capture", Share(result.Capture), "", $"of foresight's revenue per wear{(best.TimeLoss > 0 ? " and time" : "")}")
            : new("Profit capture", Share(result.ProfitCapture), "", "of the most possible, at your price of wear"),
        new("Revenue", Format.Number(result.Revenue), currency.Name, $"foresight: {Format.Number(best.Revenue)}"),
        new("Capacity lost", Format.Percent(result.CapacityLost), "", $"foresight: {Format.Percent(best.CapacityLost)}"),
        new("Use", Cycles(result.Steps), "full cycles", $"foresight: {Cycles(best.Steps)}"),
    ];

    private static string Share(double? share) => share is { } some ? Format.Percent(some) : "none";

    private static string Strategy(BacktestOptions options) => options switch
    {
        { Controller: not null } => "Your own controller",
        { Strategy: BacktestStrategy.DayAhead } => "The day-ahead strategy",
        _ => $"The {options.Strategy.ToString().ToLowerInvariant()} strategy",
    };

    private static string Cycles(IReadOnlyList<ScheduleStep> steps) =>
        Format.Number(steps.Zip(steps.Skip(1), (step, next) => Math.Abs(next.StateOfCharge - step.StateOfCharge)).Sum() / 2);

    private static IEnumerable<(string, string)> Run(BacktestResult result, Currency currency)
    {
        BacktestOptions options = result.Options;
        string when = options.HoldHealth ? "throughout" : "at the start";
        yield return (options.Controller is null ? "Strategy" : "Prices known as for", options.Strategy.ToString());
        yield return ("Time step", Format.Count(result.Scenario.Resolution.StepMinutes, "minute"));
        yield return ("Replayed", Format.Count(result.Steps.Count, "step"));
        yield return ("Without a price", Format.Count(result.MissingCount, "step"));
        yield return ($"Capacity lost {when}", Format.Percent(options.CapacityLoss));
        if (options.ValuePerCapacityLoss is { } value)
        {
            yield return ("Cost of losing 1 %, as given", currency.Amount(value / 100));
        }

        if (result is { Profit: { } profit, Foresight.GreatestProfit: { } greatest })
        {
            yield return ("Profit after that cost", currency.Amount(profit));
            yield return ("The most possible", currency.Amount(greatest));
        }
    }
}
