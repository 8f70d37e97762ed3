using System.Collections.Immutable;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// θ and the values at the period's start. With the slice's table, one sweep rebuilds all of its decisions from them.
/// </summary>
internal sealed record PolicySlice(double Ratio, ImmutableArray<double> Values)
{
    /// <summary>What a unit of each planned dose counts for in the wear of the slice's table.</summary>
    public Doses Weights { get; init; } = Doses.One;

    /// <summary>The share of the loss at the slice's end that is expected to be from the calendar.</summary>
    public double CalendarShare { get; init; } = UnknownShare;

    /// <summary>For a law that the split does not affect, as in all files of version 1.</summary>
    public const double UnknownShare = 0.5;
}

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
            index => tables[index] = plant.Tabulate(LossOf(index), WeightsOf(index)),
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

        Doses WeightsOf(int index) => slices.IsEmpty ? Doses.One : slices[Math.Clamp(index - 1, 0, slices.Length - 1)].Weights;

        double LossOf(int index) =>
            index == 0 ? plant.SliceWidth / 1000
            : index > plant.Slices ? plant.Battery.EndOfLife
            : plant.SliceLoss(index - 1);
    }

    public int SliceAt(double capacityLoss) => Math.Min((int)(capacityLoss / SliceWidth), Slices.Length - 1);

    /// <summary>The parts of a capacity loss that the solve expects to be from each dose.</summary>
    public Doses ExpectedLosses(double capacityLoss) => ExpectedLosses(Slices, SliceWidth, capacityLoss);

    /// <summary>Each part grows evenly within a slice, and beyond the last their shares stay.</summary>
    public static Doses ExpectedLosses(ImmutableArray<PolicySlice> slices, double sliceWidth, double capacityLoss)
    {
        double position = capacityLoss / sliceWidth;
        int slice = (int)position;
        double calendar = slices.IsEmpty ? PolicySlice.UnknownShare * capacityLoss
            : slice >= slices.Length ? slices[^1].CalendarShare * capacityLoss
            : double.Lerp(slice == 0 ? 0 : AtEndOf(slice - 1), AtEndOf(slice), position - slice);
        calendar = Math.Min(calendar, capacityLoss);
        return new(calendar, capacityLoss - calendar);

        double AtEndOf(int index) => slices[index].CalendarShare * (index + 1) * sliceWidth;
    }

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
