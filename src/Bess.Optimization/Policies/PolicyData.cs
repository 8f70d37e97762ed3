using System.Collections.Immutable;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// θ and the values at the period's start. With the slice's table, one sweep rebuilds all of its decisions from them.
/// </summary>
internal sealed record PolicySlice(double Ratio, ImmutableArray<double> Values);

/// <summary>All that a policy is, and all that its file holds.</summary>
/// <param name="Chain">The prices.</param>
/// <param name="Tariff">Fees and the limit of the connection.</param>
/// <param name="EndOfLife">The capacity loss that the slices span, lived or not.</param>
/// <param name="Tables">The battery when nearly new, in the middle of each slice, and at the end of life.</param>
/// <param name="Slices">The slices that are lived.</param>
/// <param name="Zone">The market's zone, if known.</param>
/// <param name="ScenarioJson">The scenario, if it describes all the models.</param>
internal sealed record PolicyData(
    PriceChain Chain,
    Tariff Tariff,
    double EndOfLife,
    ImmutableArray<BatteryTable> Tables,
    ImmutableArray<PolicySlice> Slices,
    TimeZoneInfo? Zone,
    string? ScenarioJson)
{
    /// <summary>The options of the solve. A file has them only in its scenario.</summary>
    public SolverOptions? Solver { get; init; }

    public ChargeGrid Grid => Tables[0].Grid;

    public double SliceWidth { get; } = EndOfLife / (Tables.Length - 2);

    public double Retirement { get; } =
        Slices.Length == Tables.Length - 2 ? EndOfLife : Slices.Length * (EndOfLife / (Tables.Length - 2));

    public static PolicyData Of(Plant plant, PriceChain chain, ImmutableArray<PolicySlice> slices)
    {
        var tables = new BatteryTable[plant.Slices + 2];
        Workers.Run(
            tables.Length,
            plant.Scenario.Solver.Threads(),
            index => tables[index] = plant.Tabulate(LossOf(index)),
            null,
            default);

        // The number of threads is the machine's business, and would make equal policies differ.
        Scenario scenario = plant.Given.Copy();
        scenario.Solver.MaxThreads = null;
        TimeZoneInfo? zone = scenario.Prices.Zone is { } name ? MarketTime.FindZone(name) : null;
        return new(
            chain,
            plant.Tariff,
            plant.Battery.EndOfLife,
            [.. tables],
            slices,
            zone,
            plant.PlugIns.ReplacesAModel ? null : scenario.ToJson())
        {
            Solver = scenario.Solver,
        };

        double LossOf(int index) =>
            index == 0 ? plant.SliceWidth / 1000
            : index > plant.Slices ? plant.Battery.EndOfLife
            : plant.SliceLoss(index - 1);
    }

    public int SliceAt(double capacityLoss) => Math.Min((int)(capacityLoss / SliceWidth), Slices.Length - 1);

    /// <summary>The battery at a capacity loss: its slice's table, and how far it is towards the next one on that side.</summary>
    public TableBlend HealthAt(double capacityLoss)
    {
        int index = SliceAt(capacityLoss) + 1;
        BatteryTable near = Tables[index];
        double distance = capacityLoss - near.CapacityLoss;
        if (Math.Abs(distance) < 1e-9 * SliceWidth)
        {
            return new(near);
        }

        BatteryTable far = Tables[index + Math.Sign(distance)];
        return new(near, far, distance / (far.CapacityLoss - near.CapacityLoss));
    }
}
