using System.CommandLine;
using System.Text.Json.Nodes;
using Bess.Optimization.Reporting;

namespace Bess.Optimization.Cli;

internal sealed class BacktestCommand : BessCommand
{
    private readonly Option<BacktestStrategy?> strategy = Flags.Choice(
        "--strategy",
        "What is known, and how it is used; rolling by default.",
        ("fixed", BacktestStrategy.Fixed),
        ("rolling", BacktestStrategy.Rolling),
        ("day-ahead", BacktestStrategy.DayAhead),
        ("forecast", BacktestStrategy.Forecast));

    private readonly Option<string> forecastColumn = Flags.Text(
        "--forecast-column",
        "TEXT",
        "Part of the header of the prices that are known a day ahead.");
    private readonly Option<double?> capacityLoss = Flags.Number(
        "--capacity-loss",
        "The share of the capacity that is lost at the start; 0 by default.");
    private readonly Option<bool> holdHealth = new("--hold-health")
    {
        Description = "Count the wear, but keep the battery at that age.",
    };
    private readonly Option<double?> valuePerCapacityLoss = Flags.ValuePerCapacityLoss();
    private readonly Option<string> output = Flags.File("--out", "Write the schedule as CSV.");
    private readonly Option<string> report = Flags.Report();
    private readonly ScenarioFlags scenarioFlags;
    private readonly PriceFlags priceFlags;

    public BacktestCommand()
        : base("backtest", "Replay real prices and compare with perfect foresight. Prices before --from are history.")
    {
        AddAll(strategy, forecastColumn, capacityLoss, holdHealth, valuePerCapacityLoss, output, report);
        scenarioFlags = new(this);
        priceFlags = new(this, PriceFiles.Required);
    }

    public override void Run(Call call)
    {
        (string? schedulePath, string? reportPath) = (call.Target(output), call.Target(report));
        Backtester backtester = new(scenarioFlags.Read(call));
        PriceSeries prices = priceFlags.ReadAll(call).Series;
        BacktestOptions options = new()
        {
            From = priceFlags.From(call),
            To = priceFlags.To(call),
            Strategy = call.Get(strategy) ?? (call.Has(forecastColumn) ? BacktestStrategy.Forecast : BacktestStrategy.Rolling),
            Forecast = call.Get(forecastColumn) is { } column ? priceFlags.ReadAll(call, column).Series : null,
            CapacityLoss = call.Get(capacityLoss) ?? 0,
            HoldHealth = call.Get(holdHealth),
            ValuePerCapacityLoss = call.Get(valuePerCapacityLoss),
        };
        BacktestResult result = backtester.Run(prices, options, call.Terminal.Progress, call.CancellationToken);

        if (schedulePath is not null)
        {
            ScheduleFile.Write(result.Steps, schedulePath);
        }

        if (reportPath is not null)
        {
            ReportOptions page = new()
            {
                Inputs = [.. scenarioFlags.Describe(call), .. priceFlags.Describe(call)],
                Warnings = call.Terminal.Warnings,
            };
            Report.Of(result, page).Save(reportPath);
        }

        call.Terminal.Warn(result.Warnings);
        Print(call, result);
    }

    private void Print(Call call, BacktestResult result)
    {
        if (WantsJson(call))
        {
            call.Terminal.Print(
                new JsonObject
                {
                    ["revenue"] = result.Revenue,
                    ["capacityLost"] = result.CapacityLost,
                    ["capture"] = result.Capture,
                    ["foresight"] = new JsonObject
                    {
                        ["revenue"] = result.Foresight.Revenue,
                        ["capacityLost"] = result.Foresight.CapacityLost,
                    },
                    ["stepCount"] = result.Steps.Count,
                    ["missing"] = result.MissingCount,
                    ["reachedEndOfLife"] = result.ReachedEndOfLife,
                    ["currency"] = result.Currency,
                    ["warnings"] = Json.Strings(call.Terminal.Warnings),
                });
            return;
        }

        call.Terminal.Print(
            (
                "Capture",
                result.Capture is { } capture
                    ? $"{capture:P1} of the possible lifetime revenue"
                    : "none: not even perfect foresight earns anything"),
            ("Strategy", $"{Money.Format(result.Revenue, result.Currency)} for {result.CapacityLost:P3} of the capacity"),
            ("Perfect foresight", $"{Money.Format(result.Foresight.Revenue, result.Currency)} for {result.Foresight.CapacityLost:P3} of the capacity"),
            ("Period", $"{result.Steps[0].Time:yyyy-MM-dd} to {result.Steps[^1].Time:yyyy-MM-dd}, {result.Steps.Count:N0} steps, {result.MissingCount:N0} without a price"));
    }
}
