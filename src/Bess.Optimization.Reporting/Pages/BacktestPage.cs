namespace Bess.Optimization.Reporting;

/// <summary>The page of a backtest.</summary>
internal static class BacktestPage
{
    public static Page Write(BacktestResult result, ReportOptions options)
    {
        Currency currency = new(result.Currency);
        Calendar calendar = new(result.Steps);
        BacktestCharts charts = new(result, calendar, currency);
        Page page = new(
            options.Title ?? "Backtest",
            $"{Strategy(result.Options)} from {Format.Date(result.Steps[0].Time)} to {Format.Date(result.Steps[^1].Time)}, beside perfect foresight.");
        page.Tiles(
            new Tile("Capture", result.Capture is { } capture ? Format.Percent(capture) : "none", "", "of foresight's revenue per wear"),
            new Tile("Revenue", Format.Number(result.Revenue), currency.Name, $"foresight: {Format.Number(result.Foresight.Revenue)}"),
            new Tile("Capacity lost", Format.Percent(result.CapacityLost), "", $"foresight: {Format.Percent(result.Foresight.CapacityLost)}"),
            new Tile("Use", Cycles(result.Steps), "full cycles", $"foresight: {Cycles(result.Foresight.Steps)}"));
        page.Warnings([.. options.Warnings, .. result.Warnings]);
        page.Section("Revenue and wear", charts.RevenueByPeriod(), charts.Revenue(), charts.Wear());
        page.Section("Trading", charts.Week());
        page.Facts(
            "Inputs",
            ("Sources", InputFacts.Given(options)),
            ("Run", Run(result, currency)),
            ("Scenario", InputFacts.Settings(result.Scenario)));

        double[] revenue = calendar.Totals(result.Steps, step => step.Revenue), best = calendar.Totals(result.Foresight.Steps, step => step.Revenue);
        double[] lost = calendar.Totals(result.Steps, step => step.CapacityLost), least = calendar.Totals(result.Foresight.Steps, step => step.CapacityLost);
        page.Table(
            $"The figures of each {calendar.Unit}",
            ["Period", currency.Label("Revenue"), "With foresight", "Capacity lost", "With foresight"],
            Enumerable.Range(0, calendar.Count).Select(i =>
                (string[])[calendar.Label(i), Format.Number(revenue[i]), Format.Number(best[i]), Format.Percent(lost[i]), Format.Percent(least[i])]));
        return page;
    }

    private static string Strategy(BacktestOptions options) => options.Controller is null ? $"The {options.Strategy} strategy" : "Your own controller";

    private static string Cycles(IReadOnlyList<ScheduleStep> steps) =>
        Format.Number(steps.Zip(steps.Skip(1), (step, next) => Math.Abs(next.StateOfCharge - step.StateOfCharge)).Sum() / 2);

    private static IEnumerable<(string, string)> Run(BacktestResult result, Currency currency)
    {
        BacktestOptions options = result.Options;
        yield return (options.Controller is null ? "Strategy" : "Prices known as for", options.Strategy.ToString());
        yield return ("Time", $"{Format.Count(result.Steps.Count, "step")} of {Format.Count(result.Scenario.Resolution.StepMinutes, "minute")}");
        yield return ("Without a price", Format.Count(result.MissingSteps, "step"));
        yield return (options.HoldHealth ? "Capacity lost, held throughout" : "Capacity lost at the start", Format.Percent(options.CapacityLoss));
        if (options.ValuePerCapacityLoss is { } value)
        {
            yield return ("Cost of losing 1 %, as given", currency.Amount(value / 100));
        }
    }
}
