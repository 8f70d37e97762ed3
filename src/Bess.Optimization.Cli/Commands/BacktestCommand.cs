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
    private readonly Option<double?> calendarLoss = Flags.Number(
        "--calendar-loss",
        "For a cell, the part of that which calendar wear has caused; by default what a solve expects.");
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
        AddAll(strategy, forecastColumn, capacityLoss, calendarLoss, holdHealth, valuePerCapacityLoss, output, report);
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
            CalendarLoss = call.Get(calendarLoss),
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
        if (WantsJson(call))
        {
            call.Terminal.Print(ToJson(result, call.Terminal.Warnings));
        }
        else
        {
            call.Terminal.Print(Lines(result).ToArray());
        }
    }

    private static JsonObject ToJson(BacktestResult result, IEnumerable<string> warnings)
    {
        JsonObject foresight = new() { ["revenue"] = result.Foresight.Revenue, ["capacityLost"] = result.Foresight.CapacityLost };
        JsonObject json = new()
        {
            ["revenue"] = result.Revenue,
            ["capacityLost"] = result.CapacityLost,
            ["capture"] = result.Capture,
            ["foresight"] = foresight,
            ["stepCount"] = result.Steps.Count,
            ["missing"] = result.MissingCount,
            ["reachedEndOfLife"] = result.ReachedEndOfLife,
            ["currency"] = result.Currency,
            ["warnings"] = Json.Strings(warnings),
        };
        if (result.Foresight.TimeLoss > 0)
        {
            foresight["timeLoss"] = result.Foresight.TimeLoss;
        }

        if (result.Profit is { } profit)
        {
            json.Insert(0, "profitCapture", result.ProfitCapture);
            json.Insert(1, "profit", profit);
            foresight["greatestProfit"] = result.Foresight.GreatestProfit;
        }

        return json;
    }

    /// <summary>With the user's own price of wear the aim is profit, and revenue per wear would only puzzle.</summary>
    private static IEnumerable<(string, string)> Lines(BacktestResult result)
    {
        string Amount(double money) => Money.Format(money, result.Currency);
        string Books(double revenue, double lost) => $"{Amount(revenue)} for {lost:P3} of the capacity";
        static string Share(double? share, string whole) =>
            share is null ? "none: not even perfect foresight earns anything" : $"{share:P1} of {whole}";

        if (result is { Profit: { } profit, Foresight.GreatestProfit: { } greatest })
        {
            yield return ("Profit capture", Share(result.ProfitCapture, "the most possible, at your price of wear"));
            yield return ("Profit", $"{Amount(profit)} after wear; perfect foresight makes {Amount(greatest)}");
            yield return ("Strategy", Books(result.Revenue, result.CapacityLost));
        }
        else
        {
            string aim = result.Foresight.TimeLoss > 0
                ? "the best revenue for the wear and time used"
                : "the possible lifetime revenue";
            yield return ("Capture", Share(result.Capture, aim));
            yield return ("Strategy", Books(result.Revenue, result.CapacityLost));
            yield return ("Perfect foresight", Books(result.Foresight.Revenue, result.Foresight.CapacityLost));
        }

        (DateTimeOffset first, DateTimeOffset last) = (result.Steps[0].Time, result.Steps[^1].Time);
        yield return (
            "Period",
            $"{first:yyyy-MM-dd} to {last:yyyy-MM-dd}, {result.Steps.Count:N0} steps, {result.MissingCount:N0} without a price");
    }
}
