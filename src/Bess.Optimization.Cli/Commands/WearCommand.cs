using System.CommandLine;
using System.Text.Json.Nodes;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

internal sealed class WearCommand : BessCommand
{
    private readonly Argument<string> file = new(Flags.FileHelpName)
    {
        Description = "A table of times, states of charge and, if known, temperatures.",
    };

    private readonly Option<double?> calendarLoss =
        Flags.Number("--calendar-loss", "The share of the new capacity that time had cost before the file; 0 by default.");

    private readonly Option<double?> cyclingLoss =
        Flags.Number("--cycling-loss", "The share that cycling had cost before the file; 0 by default.");

    private readonly ScenarioFlags scenarioFlags;
    private readonly ChargeLogFlags logFlags;

    public WearCommand()
        : base("wear", "Say what a schedule or an operating log did to the cell.")
    {
        Add(file);
        scenarioFlags = new(this);
        AddAll(calendarLoss, cyclingLoss);
        logFlags = new(this);
    }

    public override void Run(Call call)
    {
        Scenario scenario = scenarioFlags.Read(call);
        WearAssessor assessor = new(scenario);
        ChargeLogReading log = logFlags.Read(call, call.Get(file));
        WearOptions age = new() { CalendarLoss = call.Get(calendarLoss) ?? 0, CyclingLoss = call.Get(cyclingLoss) ?? 0 };
        WearResult wear = assessor.Assess(log.Samples, age, call.CancellationToken);
        Terminal terminal = call.Terminal;
        terminal.Warn(wear.Warnings);
        if (WantsJson(call))
        {
            terminal.Print(new JsonObject
            {
                ["capacityLoss"] = wear.CapacityLoss,
                ["calendarLoss"] = wear.CalendarLoss,
                ["cyclingLoss"] = wear.CyclingLoss,
                ["cycles"] = wear.Cycles,
                ["yearsToEndOfLife"] = wear.YearsToEndOfLife,
                ["days"] = wear.Days,
                ["law"] = wear.Law,
                ["notes"] = Json.Strings(log.Notes),
                ["warnings"] = Json.Strings(terminal.Warnings),
            });
            return;
        }

        double before = age.CalendarLoss + age.CyclingLoss;
        terminal.Print(
            ("Aged by", scenario.Cell.Model is null ? "the paper's law; for a measured cell, set Cell:Model" : wear.Law),
            ("Log", $"{wear.Days:#,0.##} days in {log.Samples.Length - 1:N0} steps, with {wear.Cycles:#,0.##} cycles"),
            ("Capacity lost", $"{Percent(wear.CapacityLoss)}, from {(before > 0 ? $"a loss of {Percent(before)}" : "new")}"),
            ("  to time", Percent(wear.CalendarLoss)),
            ("  to cycling", Percent(wear.CyclingLoss)),
            ("If it repeats", $"{wear.YearsToEndOfLife:N1} years to a loss of {Percent(wear.EndOfLifeCapacityLoss)}"));
        terminal.Print();
        foreach (string note in log.Notes)
        {
            terminal.Print(note);
        }
    }

    private static string Percent(double share) => $"{100 * share:0.####} %";
}
