using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class SimulateCommand : BessCommand
{
    private readonly Option<string> policyFile = Flags.Policy(required: false);
    private readonly Option<int?> runs = Flags.Integer("--runs", "How many lives; 100 by default.");
    private readonly Option<int?> seed = Flags.Integer("--seed", "Fixes the prices of every life; 1 by default.");
    private readonly Option<double?> capacityLoss =
        Flags.Number("--capacity-loss", "Live the rest of a life, from this share of the new capacity lost; 0 by default.");

    private readonly Option<double?> calendarLoss = Flags.Number(
        "--calendar-loss", "For a measured cell, the part of that loss from calendar wear; what a solve expects by default.");

    private readonly Option<string> output = Flags.File("--out", "Write the first life, step by step, as CSV.");
    private readonly ScenarioFlags scenarioFlags;
    private readonly PriceFlags priceFlags;

    public SimulateCommand()
        : base(
            "simulate",
            "Live whole lives on sampled prices: with a saved policy in the scenario it was solved for, or solving first.")
    {
        AddAll(policyFile, runs, seed, capacityLoss, calendarLoss, output);
        scenarioFlags = new(this);
        priceFlags = new(this, PriceFiles.Optional);
    }

    public override void Run(Call call)
    {
        string? path = call.Target(output);
        Policy? saved = call.Get(policyFile) is { } file ? Policy.Load(file) : null;
        Scenario scenario = scenarioFlags.Read(call, saved is null ? null : () => ScenarioOf(saved, priceFlags.AreGiven(call)));
        priceFlags.FitIfGiven(call, scenario);

        SimulationOptions defaults = new();
        SimulationOptions options = new()
        {
            Runs = call.Get(runs) ?? defaults.Runs,
            Seed = call.Get(seed) ?? defaults.Seed,
            CapacityLoss = call.Get(capacityLoss) ?? defaults.CapacityLoss,
            CalendarLoss = call.Get(calendarLoss),
        };
        Simulator simulator = new(scenario);
        Policy policy = saved ?? Solve(call, scenario);
        SimulationResult result = simulator.Run(() => policy, options, call.Terminal.Progress, call.CancellationToken);
        if (path is not null)
        {
            ScheduleFile.Write(simulator.TrajectoryFrom(policy, options), path);
        }

        call.Terminal.Warn(result.Warnings);
        if (WantsJson(call))
        {
            call.Terminal.Print(new JsonObject
            {
                ["runs"] = options.Runs,
                ["seed"] = options.Seed,
                ["lifetimeRevenue"] = ToJson(result.LifetimeRevenue),
                ["lifetimeYears"] = ToJson(result.LifetimeYears),
                ["netPresentValue"] = ToJson(result.NetPresentValue),
                ["warnings"] = Json.Strings(call.Terminal.Warnings),
            });
        }
        else
        {
            string? currency = scenario.Prices.Currency;
            string since = options.CapacityLoss > 0 ? $", from {options.CapacityLoss:P1} of the capacity lost" : "";
            call.Terminal.Print(
                ("Mean revenue", Money.Format(result.LifetimeRevenue.Mean, currency)),
                ("Mean life", $"{result.LifetimeYears.Mean:N2} years{since}"));
            call.Terminal.Print();
            call.Terminal.Print(
                [$"{options.Runs:N0} simulated", "Mean", "Standard error", "P10", "P50", "P90"],
                [
                    Row("Lifetime revenue", result.LifetimeRevenue),
                    Row("Years of life", result.LifetimeYears),
                    Row("Net present value", result.NetPresentValue),
                ]);
        }
    }

    private static Scenario ScenarioOf(Policy policy, bool withOtherPrices)
    {
        Scenario scenario = policy.Scenario ?? throw new InvalidInputException(
            "This policy was solved with plug-in models, which the tool does not have. "
            + "Simulate it from code, or describe a battery with --config.");
        if (withOtherPrices)
        {
            scenario.Prices = new() { Model = scenario.Prices.Model, Period = scenario.Prices.Period };
        }

        return scenario;
    }

    private static Policy Solve(Call call, Scenario scenario)
    {
        LifetimeSolution solution = new LifetimeOptimizer(scenario).Solve(call.Terminal.Progress, call.CancellationToken);
        call.Terminal.Warn(solution.Warnings);
        return solution.Policy;
    }

    private static JsonObject ToJson(SampleSummary summary) => new()
    {
        ["mean"] = summary.Mean,
        ["standardError"] = summary.StandardError,
        ["p10"] = summary.P10,
        ["p50"] = summary.P50,
        ["p90"] = summary.P90,
    };

    private static string[] Row(string name, SampleSummary summary) =>
        [
            name,
            $"{summary.Mean:N2}",
            $"{summary.StandardError:N3}",
            $"{summary.P10:N2}",
            $"{summary.P50:N2}",
            $"{summary.P90:N2}",
        ];
}
