using System.CommandLine;
using System.Globalization;

namespace Bess.Optimization.Cli;

internal sealed class PlanCommand : BessCommand
{
    private readonly Option<string> policyFile = Flags.Policy(required: false);
    private readonly Option<double?> stateOfCharge = Flags.StateOfCharge();
    private readonly Option<double?> capacityLoss = Flags.Number(
        "--capacity-loss", "The share of the new capacity that is lost: 0 when new. A policy needs it.");

    private readonly Option<double?> calendarLoss = Flags.Number(
        "--calendar-loss", "For a measured cell, the part of that loss from calendar wear; what a solve expects by default.");

    private readonly Option<double?> wearCost = Flags.Number(
        "--wear-cost", "A flat cost per MWh delivered, as appraise gives it, in place of a policy.");

    private readonly Option<double?> holdingCost = Flags.Number(
        "--holding-cost", "With --wear-cost: what a day full costs over a day empty, as appraise gives it.");

    private readonly Option<double?> valuePerCapacityLoss = Flags.ValuePerCapacityLoss();
    private readonly Option<double?> finalValue = Flags.Number(
        "--final-value", "What a MWh still stored at the end is worth; by default the policy's value, or nothing.");

    private readonly Option<string[]> require = Flags.Many(
        "--require", "ISO=SOC", "At least that state of charge at that time, such as 2025-06-01T18:00=0.8; repeatable.");

    private readonly Option<double?> deviationScale = Flags.Number(
        "--deviation-scale", "For a forecast: the mean size of the error that it gains in an hour.");

    private readonly Option<double?> deviationPersistence = Flags.Number(
        "--deviation-persistence", "The share of that error which is left after an hour.");

    private readonly Option<bool> allSteps = new("--all-steps") { Description = "Print every step, not what fits on a screen." };
    private readonly Option<string> output = Flags.File("--out", "Write the schedule as CSV.");
    private readonly ScenarioFlags scenarioFlags;
    private readonly MarketFlags marketFlags;

    public PlanCommand()
        : base("plan", "Find the best schedule for known or forecast prices, with a policy or a wear cost.")
    {
        AddAll(policyFile, wearCost, holdingCost, stateOfCharge, capacityLoss, calendarLoss, valuePerCapacityLoss, finalValue);
        AddAll(require, deviationScale, deviationPersistence, allSteps, output);
        scenarioFlags = new(this);
        marketFlags = new(this);
    }

    public override void Run(Call call)
    {
        string? path = call.Target(output);
        Policy? policy = call.Get(policyFile) is { } file ? Policy.Load(file) : null;
        double loss = Loss(call, policy), charge = call.Require(stateOfCharge).GetValueOrDefault();
        bool isOnTables = policy is not null
            && !(scenarioFlags.AreGiven(call) || marketFlags.HaveSiteOrReserves(call) || call.Has(wearCost));
        Scenario scenario = isOnTables
            ? policy?.Scenario ?? new()
            : scenarioFlags.Read(call, policy is null ? null : () => ScenarioOf(policy));
        if (policy is not null)
        {
            marketFlags.RequirePrices(call);
        }

        MarketSeries market = marketFlags.Read(call, scenario, repeatsOneDay: false);
        PlanOptions options = ReadOptions(call, market.Prices.Zone);
        Plan plan = isOnTables && policy is not null
            ? policy.Plan(market.Prices, charge, loss, options)
            : new Planner(scenario) { Policy = policy }.Plan(market, charge, loss, options);
        if (path is not null)
        {
            ScheduleFile.Write(plan.Steps, path);
        }

        call.Terminal.Warn(plan.Warnings);
        if (WantsJson(call))
        {
            call.Terminal.Print(PlanOutput.ToJson(plan, call.Terminal.Warnings));
        }
        else
        {
            PlanOutput.Print(call.Terminal, plan, market.Prices.Currency, call.Get(allSteps));
        }
    }

    private static Scenario ScenarioOf(Policy policy) => policy.Scenario ?? throw new InvalidInputException(
        "This policy was solved with plug-in models, which the tool does not have. Describe the battery with --config.");

    private static ChargeRequirement Requirement(string text, TimeZoneInfo zone) =>
        text.Split('=') is [string time, string charge]
        && double.TryParse(charge, NumberStyles.Float, CultureInfo.InvariantCulture, out double share)
            ? new(Times.Parse("--require", time.Trim(), zone), share)
            : throw new InvalidInputException(
                $"--require is '{text}'; it must be a time and a share, such as 2025-06-01T18:00=0.8.");

    private double Loss(Call call, Policy? policy)
    {
        if (policy is null && !call.Has(wearCost) && !call.Has(valuePerCapacityLoss))
        {
            throw new InvalidInputException("Nothing prices wear. Give --policy FILE, or --config FILE with --wear-cost X.");
        }

        if (call.Get(capacityLoss) is { } given)
        {
            return given;
        }

        if (policy is not null)
        {
            throw new InvalidInputException("Option '--capacity-loss' is required.");
        }

        call.Terminal.Warn("The battery is taken as new. Give --capacity-loss if it is not.");
        return 0;
    }

    private PlanOptions ReadOptions(Call call, TimeZoneInfo zone) => new()
    {
        ValuePerCapacityLoss = call.Get(valuePerCapacityLoss),
        WearCostPerMegawattHour = call.Get(wearCost),
        HoldingCostPerDay = call.Get(holdingCost) ?? 0,
        FinalValuePerMegawattHour = call.Get(finalValue),
        CalendarLoss = call.Get(calendarLoss),
        Required = Array.ConvertAll(call.Get(require) ?? [], text => Requirement(text, zone)),
        DeviationScale = call.Get(deviationScale) ?? 0,
        DeviationPersistence = call.Get(deviationPersistence) ?? new PlanOptions().DeviationPersistence,
    };
}
