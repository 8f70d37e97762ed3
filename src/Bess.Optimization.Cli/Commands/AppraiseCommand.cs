using System.CommandLine;
using Bess.Optimization.Reporting;

namespace Bess.Optimization.Cli;

internal sealed class AppraiseCommand : BessCommand
{
    private readonly Option<bool> compare = new("--compare")
    {
        Description = "Also run the project with no wear cost, and with the best flat one.",
    };

    private readonly Option<bool> allYears = new("--all-years") { Description = "Print every year, not a selection." };
    private readonly Option<string> output = Flags.File("--out", "Write the schedule, step by step, as CSV.");
    private readonly Option<string> yearsOutput = Flags.File("--years-out", "Write each year's figures as CSV.");
    private readonly Option<string> report = Flags.Report();
    private readonly AppraisalFlags appraisalFlags;
    private readonly ScenarioFlags scenarioFlags;
    private readonly MarketFlags marketFlags;

    public AppraiseCommand()
        : base("appraise", "Find what a battery is worth on a price curve, year by year, and how hard to run it.")
    {
        appraisalFlags = new(this);
        AddAll(compare, allYears, output, yearsOutput, report);
        scenarioFlags = new(this);
        marketFlags = new(this);
    }

    public override void Run(Call call)
    {
        (string? schedulePath, string? yearsPath) = (call.Target(output), call.Target(yearsOutput));
        string? reportPath = call.Target(report);
        Scenario scenario = scenarioFlags.Read(call);
        Appraiser appraiser = new(scenario);
        AppraisalRequest request = appraisalFlags.Read(call) with { Compare = call.Get(compare) };
        MarketSeries market = marketFlags.Read(call, scenario, repeatsOneDay: true);
        AppraisalResult result = appraiser.Run(market, request, call.Terminal.Progress, call.CancellationToken);
        if (schedulePath is not null)
        {
            ScheduleFile.Write(result.Steps, schedulePath);
        }

        if (yearsPath is not null)
        {
            AppraisalFile.WriteYears(result, yearsPath);
        }

        if (reportPath is not null)
        {
            SaveReport(call, result, reportPath);
        }

        call.Terminal.Warn(result.Warnings);
        if (WantsJson(call))
        {
            call.Terminal.Print(AppraisalJson.Of(result, call.Terminal.Warnings));
        }
        else
        {
            AppraisalText.Print(call.Terminal, result, call.Get(allYears));
        }
    }

    /// <summary>A method of its own, so that a plain appraisal never loads the plotting library.</summary>
    private void SaveReport(Call call, AppraisalResult result, string path) =>
        Report.Of(result, new()
        {
            Inputs = [.. scenarioFlags.Describe(call), .. marketFlags.Describe(call)],
            Warnings = call.Terminal.Warnings,
        }).Save(path);
}
