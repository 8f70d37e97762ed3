namespace Bess.Optimization.Tests;

/// <summary>Scenarios and models that many tests share.</summary>
internal static class Cases
{
    /// <summary>Midnight on a Monday: phase 0.</summary>
    public static readonly DateTimeOffset Monday = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Lazy<LifetimeSolution> SolvedPaper = new(() => new LifetimeOptimizer().Solve());

    public static LifetimeSolution Paper => SolvedPaper.Value;

    /// <summary>The paper's case with some settings, separated by spaces.</summary>
    public static Scenario PaperWith(string settings) =>
        new Scenario().With(settings.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A grid that solves in a millisecond.</summary>
    public static Scenario Coarse(string settings = "") =>
        PaperWith(
            "Resolution:StepMinutes=30 Resolution:StateOfChargePoints=21 Resolution:HealthSlices=4 "
            + $"Prices:Points=11 Prices:HalfWidth=30 {settings}");

    public static LifetimeSolution Solve(this Scenario scenario, PlugIns? plugIns = null) =>
        new LifetimeOptimizer(scenario, plugIns).Solve();

    /// <summary>A coarse scenario with a random choice of fees, limits and battery features.</summary>
    public static Scenario RandomCoarse(Random random)
    {
        Scenario scenario = Coarse();
        scenario.Battery.MinStateOfCharge = random.Pick(0, 0.1);
        scenario.Battery.MaxStateOfCharge = random.Pick(1, 0.9);
        scenario.Battery.MaxChargeCRate = random.Pick(1, 0.6, 2);
        scenario.Battery.MaxDischargeCRate = random.Pick(1, 0.5);
        scenario.Battery.OpenCircuitCurve = random.Pick<double[]?>(null, [600, 660, 700]);
        scenario.Battery.ResistanceGrowth = random.Pick(0, 3);
        scenario.Inverter.MaxGridKilowatts = random.Pick<double?>(null, 60 + (100 * random.NextDouble()));
        scenario.Economics.BuyFeePerMegawattHour = random.Pick(0, 3);
        scenario.Economics.SellFeePerMegawattHour = random.Pick(0, 0.5);
        return scenario;
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}

internal sealed class Ageing(Func<BatteryMove, double> lossPerHour) : IAgeingModel
{
    public double CapacityLossPerHour(BatteryMove move) => lossPerHour(move);
}

internal sealed class Circuit(Func<BatteryMove, double> kilowatts, Func<BatteryMove, bool>? allows = null) : IBatteryCircuit
{
    public double DcKilowatts(BatteryMove move) => kilowatts(move);

    public bool Allows(BatteryMove move) => allows?.Invoke(move) ?? true;
}

internal sealed class Converter(Func<double, double> kilowatts) : IInverter
{
    public double GridKilowatts(double dcKilowatts) => kilowatts(dcKilowatts);
}

internal sealed class ChainModel(Func<PriceChain> chain) : IPriceModel
{
    public PriceChain CreateChain(TimeSpan timeStep) => chain();
}

internal sealed class Rule(Func<Observation, double> target) : IController
{
    public double TargetStateOfCharge(Observation observation) => target(observation);
}

internal sealed class ProgressLog(Action<double>? then = null) : IProgress<double>
{
    public List<double> Shares { get; } = [];

    public void Report(double value)
    {
        Shares.Add(value);
        then?.Invoke(value);
    }
}
