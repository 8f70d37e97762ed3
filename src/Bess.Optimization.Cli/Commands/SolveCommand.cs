using System.CommandLine;
using System.Diagnostics;
using Bess.Optimization.Reporting;

namespace Bess.Optimization.Cli;

internal sealed class SolveCommand : BessCommand
{
    private const int ShownSlices = 7;

    private readonly Option<string> output = Flags.File("--out", "Save the policy, for decide, plan and simulate.");
    private readonly Option<string> report = Flags.Report();
    private readonly Option<bool> allSlices = new("--all-slices") { Description = "Print every slice of health, not a few." };
    private readonly ScenarioFlags scenarioFlags;
    private readonly PriceFlags priceFlags;

    public SolveCommand()
        : base("solve", "Find a battery's lifetime revenue, years of life and wear cost.")
    {
        AddAll(output, report, allSlices);
        scenarioFlags = new(this);
        priceFlags = new(this, PriceFiles.Optional);
    }

    public override void Run(Call call)
    {
        string? policyPath = call.Target(output);
        string? reportPath = call.Target(report);
        Scenario scenario = scenarioFlags.Read(call);
        PriceSeries? prices = priceFlags.FitIfGiven(call, scenario);

        long start = Stopwatch.GetTimestamp();
        LifetimeSolution solution = new LifetimeOptimizer(scenario).Solve(call.Terminal.Progress, call.CancellationToken);
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);

        if (policyPath is not null)
        {
            solution.Policy.Save(policyPath);
        }

        if (reportPath is not null)
        {
            SaveReport(call, solution, prices, reportPath);
        }

        call.Terminal.Warn(solution.Warnings);
        if (WantsJson(call))
        {
            call.Terminal.Print(Json.Of(solution, elapsed, call.Terminal.Warnings));
        }
        else
        {
            PrintHeadline(call.Terminal, solution, scenario.Prices.Currency);
            PrintSlices(call.Terminal, solution.Slices, call.Get(allSlices) ? int.MaxValue : ShownSlices);
            PrintProof(call.Terminal, solution, elapsed);
        }
    }

    private static void PrintHeadline(Terminal terminal, LifetimeSolution solution, string? currency)
    {
        BatteryFigures battery = solution.Battery;
        string byAge = solution.Slices is [HealthSlice young, .., HealthSlice old]
            ? $" ({young.WearCostPerMegawattHour:N2} when new, {old.WearCostPerMegawattHour:N2} at the end)"
            : "";
        terminal.Print(
            ("Lifetime revenue", Money.Format(solution.LifetimeRevenue, currency)),
            ("Life", $"{solution.LifetimeYears:N2} years, at {solution.CyclesPerDay:N2} cycles a day"),
            ("Wear cost to use", $"{Money.Format(solution.WearCostPerMegawattHour, currency)} per MWh delivered{byAge}"),
            ("Net present value", Money.Format(solution.NetPresentValue, currency)),
            ("Capacity lost", $"{solution.CalendarLoss:P1} to time, {solution.CyclingLoss:P1} to cycling"),
            ("Battery", $"{battery.EnergyKilowattHours:N1} kWh, {battery.PowerKilowatts:N1} kW, "
                + $"{battery.RoundTripEfficiency:P1} round trip, "
                + $"{battery.CycleLife:N0} cycles or {battery.CalendarLifeYears:N1} idle years"));
    }

    /// <summary>The first slice, the last, and others evenly between them.</summary>
    private static void PrintSlices(Terminal terminal, IReadOnlyList<HealthSlice> slices, int most)
    {
        int count = Math.Min(slices.Count, most);
        if (count == 0)
        {
            return;
        }

        IEnumerable<HealthSlice> shown =
            Enumerable.Range(0, count).Select(row => slices[row * (slices.Count - 1) / Math.Max(1, count - 1)]);
        terminal.Print();
        terminal.Print(
            ["Capacity lost", "Revenue", "Years", "Cycles a day", "Wear cost per MWh", "Value of 1 % of capacity"],
            shown.Select(slice => new[]
            {
                $"{slice.CapacityLoss:P1}", $"{slice.Revenue:N2}", $"{slice.Years:N3}", $"{slice.CyclesPerDay:N2}",
                $"{slice.WearCostPerMegawattHour:N2}", $"{slice.ValuePerCapacityLoss / 100:N2}",
            }));
        if (count < slices.Count)
        {
            terminal.Print($"These are {count} of the {slices.Count} slices of the life; --all-slices prints them all.");
        }
    }

    private static void PrintProof(Terminal terminal, LifetimeSolution solution, TimeSpan elapsed)
    {
        terminal.Print();
        terminal.Print(
            $"Proven within {solution.OptimalityGap:0.0e0} of the optimum; {solution.Sweeps} sweeps in "
            + $"{elapsed.TotalSeconds:N2} s on {solution.VectorBits}-bit vectors.");
        foreach (string assumption in solution.Assumptions)
        {
            terminal.Print(assumption);
        }
    }

    /// <summary>A method of its own, so that a plain solve never loads the plotting library.</summary>
    private void SaveReport(Call call, LifetimeSolution solution, PriceSeries? prices, string path) =>
        Report.Of(solution, new()
        {
            Prices = prices,
            Inputs = [.. scenarioFlags.Describe(call), .. priceFlags.Describe(call)],
            Warnings = call.Terminal.Warnings,
        }).Save(path);
}
