using System.CommandLine;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class PlanCommand : BessCommand
{
    private readonly Option<string> policyFile = Flags.Policy();
    private readonly Option<double?> stateOfCharge = Flags.StateOfCharge();
    private readonly Option<double?> capacityLoss = Flags.CapacityLoss();
    private readonly Option<double?> valuePerCapacityLoss = Flags.ValuePerCapacityLoss();
    private readonly Option<double?> finalValue = Flags.Number(
        "--final-value",
        "What a MWh still stored at the end is worth, instead of the policy's value.");
    private readonly Option<double?> deviationScale = Flags.Number(
        "--deviation-scale",
        "For a forecast: the mean size of the error that it gains in an hour.");
    private readonly Option<double?> deviationPersistence = Flags.Number(
        "--deviation-persistence",
        "The share of that error which is left after an hour.");
    private readonly Option<string> output = Flags.File("--out", "Write the schedule as CSV.");
    private readonly PriceFlags priceFlags;

    public PlanCommand()
        : base("plan", "Find the best schedule for known or forecast prices, with wear at the policy's price.")
    {
        AddAll(
            policyFile,
            stateOfCharge,
            capacityLoss,
            valuePerCapacityLoss,
            finalValue,
            deviationScale,
            deviationPersistence,
            output);
        priceFlags = new(this, PriceFiles.Required);
    }

    public override void Run(Call call)
    {
        string? path = call.Target(output);
        var policy = Policy.Load(call.Require(policyFile));
        PriceSeries prices = priceFlags.Read(call);
        Plan plan = policy.Plan(prices, call.Require(stateOfCharge)!.Value, call.Require(capacityLoss)!.Value, new()
        {
            ValuePerCapacityLoss = call.Get(valuePerCapacityLoss),
            FinalValuePerMegawattHour = call.Get(finalValue),
            DeviationScale = call.Get(deviationScale) ?? 0,
            DeviationPersistence = call.Get(deviationPersistence) ?? new PlanOptions().DeviationPersistence,
        });
        if (path is not null)
        {
            ScheduleFile.Write(plan.Steps, path);
        }

        Terminal terminal = call.Terminal;
        terminal.Warn(plan.Warnings);
        if (WantsJson(call))
        {
            terminal.Print(new JsonObject
            {
                ["revenue"] = plan.Revenue,
                ["capacityLost"] = plan.CapacityLost,
                ["finalStateOfCharge"] = plan.FinalStateOfCharge,
                ["steps"] = Json.Array(plan.Steps, ToJson),
                ["warnings"] = Json.Strings(terminal.Warnings),
            });
            return;
        }

        terminal.Print(
            ("Revenue", Money.Format(plan.Revenue, prices.Currency)),
            ("Capacity lost", $"{plan.CapacityLost:P4}"),
            ("Final state of charge", $"{plan.FinalStateOfCharge:F3}"));
        terminal.Print();
        terminal.Print(
            ["Time", "Price", "Grid kW", "State of charge", "Revenue"],
            plan.Steps.Select(step =>
                new[]
                {
                    $"{step.Time:yyyy-MM-dd HH:mm zzz}",
                    double.IsNaN(step.PricePerMegawattHour) ? "none" : $"{step.PricePerMegawattHour:N2}",
                    $"{step.GridKilowatts:N1}",
                    $"{step.StateOfCharge:F3}",
                    $"{step.Revenue:N2}",
                }));
    }

    private static JsonObject ToJson(ScheduleStep step) => new()
    {
        ["timestamp"] = Json.Time(step.Time),
        ["price"] = double.IsNaN(step.PricePerMegawattHour) ? null : step.PricePerMegawattHour,
        ["gridKilowatts"] = step.GridKilowatts,
        ["stateOfCharge"] = step.StateOfCharge,
        ["revenue"] = step.Revenue,
        ["capacityLost"] = step.CapacityLost,
    };
}
