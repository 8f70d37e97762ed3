// Solves a battery's whole life, asks the policy what to do now, and writes a report.
// Usage: Quickstart [FOLDER]
using Bess.Optimization;
using Bess.Optimization.Reporting;

// Five figures from a datasheet describe the battery. The prices are the built-in ones, of Germany in 2020.
Scenario scenario = new()
{
    Datasheet =
    {
        EnergyKilowattHours = 2000,
        PowerKilowatts = 1000,
        RoundTripEfficiency = 0.88,
        CycleLife = 6000,
        CalendarLifeYears = 15,
    },
    Prices = { Currency = "EUR" },
};

LifetimeSolution solution = new LifetimeOptimizer(scenario).Solve();
Console.WriteLine($"It earns {solution.LifetimeRevenue:N0} EUR in {solution.LifetimeYears:F1} years.");

(HealthSlice young, HealthSlice old) = (solution.Slices[0], solution.Slices[^1]);
Console.WriteLine($"Wear costs {young.WearCostPerMegawattHour:F1} EUR/MWh at first, {old.WearCostPerMegawattHour:F1} at last.");

DateTimeOffset evening = new(2026, 3, 2, 19, 0, 0, TimeSpan.FromHours(1));
Decision decision = solution.Policy.Decide(evening, pricePerMegawattHour: 55, stateOfCharge: 0.8, capacityLoss: 0.1);
Console.WriteLine($"At 55 EUR/MWh, hold {decision.GridKilowatts:F0} kW, from 80 % to {decision.NextStateOfCharge:P0} full.");

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "artifacts/quickstart").FullName;
Report report = Report.Of(solution);
report.Save(Path.Combine(folder, "report.html"));
foreach (Chart chart in report.Charts)
{
    File.WriteAllText(Path.Combine(folder, $"{chart.Name}.svg"), chart.Svg);
}

Console.WriteLine($"The report and its {report.Charts.Count} charts are in {folder}.");
