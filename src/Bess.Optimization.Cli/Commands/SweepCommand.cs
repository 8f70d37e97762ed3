using System.CommandLine;
using Bess.Optimization.Reporting;

namespace Bess.Optimization.Cli;

internal sealed class SweepCommand : BessCommand
{
    private readonly Option<string[]> vary = Flags.Many(
        "--vary", "Section:Key=a,b,c", "The values of one key; repeatable.", required: true);

    private readonly Option<bool> appraise = new("--appraise")
    {
        Description = "Appraise each combination on the prices, in place of solving it. A site or reserves imply it.",
    };

    private readonly Option<string> output = Flags.File("--out", "Write the headline figures of each combination as CSV.");
    private readonly Option<string> report = Flags.Report();
    private readonly AppraisalFlags appraisalFlags;
    private readonly ScenarioFlags scenarioFlags;
    private readonly MarketFlags marketFlags;

    public SweepCommand()
        : base("sweep", "Solve or appraise every combination of some keys' values, as when choosing a size.")
    {
        AddAll(vary, appraise, output, report);
        appraisalFlags = new(this);
        scenarioFlags = new(this);
        marketFlags = new(this);
    }

    public override void Run(Call call)
    {
        (string? Table, string? Page) paths = (call.Target(output), call.Target(report));
        Scenario scenario = scenarioFlags.Read(call);
        ScenarioSweep sweep = new(scenario, call.Require(vary));
        SweepPrinter printer = new(call.Terminal, sweep, WantsJson(call))
        { ValueWidths = [.. call.Require(vary).Select(Widest)] };
        bool isAsked = call.Get(appraise) || appraisalFlags.AreGiven(call);
        if (isAsked || marketFlags.GoBeyondPrices(call) || sweep.Keys.Any(IsOfAppraisal))
        {
            MarketSeries market = marketFlags.Read(call, scenario, repeatsOneDay: true);
            IEnumerable<AppraisalRow> rows = sweep.Appraise(market, appraisalFlags.Read(call), null, call.CancellationToken);
            Finish(call, printer.Printed(rows), paths, SweepFile.WriteAppraisals, Report.Of);
        }
        else
        {
            if (scenario.Appraisal.CapitalCost + scenario.Appraisal.CapitalCostPerKilowattHour > 0)
            {
                call.Terminal.Warn(
                    "These rows are solves, which leave out the capital cost. To rank them after it, add --appraise.");
            }

            sweep = new(scenario, call.Require(vary)) { Prices = marketFlags.Prices.ReadIfGiven(call) };
            Finish(call, printer.Printed(sweep.Run(null, call.CancellationToken)), paths, SweepFile.Write, Report.Of);
        }
    }

    private static int Widest(string variation) => variation.Split('=', ',').Skip(1).Max(value => value.Trim().Length);

    private static bool IsOfAppraisal(string key) => key.Split(':')[0] is "Appraisal" or "Site" or "Reserves";

    private static void Read<TRow>(IEnumerable<TRow> rows, string? path, Action<IEnumerable<TRow>, string> write)
    {
        if (path is not null)
        {
            write(rows, path);
        }
        else
        {
            _ = rows.Count();
        }
    }

    private void Finish<TRow>(
        Call call,
        IEnumerable<TRow> rows,
        (string? Table, string? Page) paths,
        Action<IEnumerable<TRow>, string> write,
        Func<IEnumerable<TRow>, ReportOptions, Report> draw)
    {
        if (paths.Page is null)
        {
            Read(rows, paths.Table, write);
            return;
        }

        ReportOptions options = new()
        {
            Inputs = [.. scenarioFlags.Describe(call), .. marketFlags.Describe(call)],
            Warnings = [.. call.Terminal.Warnings],
        };
        Tee.Read(rows, each => Read(each, paths.Table, write), each => draw(each, options)).Save(paths.Page);
    }
}
