// Solves with an inverter, an ageing law and a price model of its own, and checks the answer by simulation.
using Bess.Optimization;
using CustomModels;

Scenario scenario = new() { Resolution = { HealthSlices = 10 }, Degradation = { EndOfLifeCapacityLoss = 0.2 } };
PlugIns models = new()
{
    Inverter = new QuadraticInverter(ratedKilowatts: 200),
    Ageing = new ThroughputAgeing(),
    Prices = new WindyDays(),
};

LifetimeSolution solution = new LifetimeOptimizer(scenario, models).Solve();
Console.WriteLine($"Round trip: {solution.Battery.RoundTripEfficiency:P1}. Cycle life: {solution.Battery.CycleLife:N0}.");
Console.WriteLine($"Solved:     {solution.LifetimeRevenue:N0} in {solution.LifetimeYears:F2} years.");

SimulationResult lives = new Simulator(scenario, models).Run(() => solution.Policy, new() { Runs = 8 });
SampleSummary revenue = lives.LifetimeRevenue;
Console.WriteLine($"Simulated:  {revenue.Mean:N0} ± {revenue.StandardError:N0} in {lives.LifetimeYears.Mean:F2} years.");
