// Solves with an inverter, an ageing law and a price model of its own, checks the answer by simulation, and says what the
// first month of that policy would do to a cell of its own.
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

IEnumerable<ScheduleStep> month = new Simulator(scenario, models).Trajectory(solution.Policy).Take(30 * 96);
WearResult wear = new WearAssessor(scenario, new() { Cell = new SupplierCell() }).Assess(WearAssessor.SamplesOf(month));
Console.WriteLine($"{wear.Law}: {wear.CapacityLoss:P2} lost in a month, and {wear.YearsToEndOfLife:F1} years at that pace.");
