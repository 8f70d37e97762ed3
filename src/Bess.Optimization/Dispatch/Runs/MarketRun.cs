using System.Diagnostics.CodeAnalysis;

namespace Bess.Optimization;

/// <summary>How one stretch is to be planned.</summary>
/// <param name="End">One past its last step.</param>
/// <param name="Prices">Of wear.</param>
internal sealed record StretchBrief(int End, WearPrices Prices)
{
    /// <summary>The cost to go from each level after the timeline's end, outside the window too; 0 if not given.</summary>
    public Func<double[]>? FinalCosts { get; init; }

    /// <summary>The least state of charge after some steps of the timeline, each once and in order.</summary>
    public IReadOnlyList<(int Step, double StateOfCharge)> Required { get; init; } = [];

    /// <summary>The capacity loss at which the battery stops.</summary>
    public double Retirement { get; init; } = double.PositiveInfinity;

    /// <summary>Whether to find out what more capacity loss would cost.</summary>
    public bool MeasuresFade { get; init; }
}

/// <summary>
/// A battery that works through a timeline, stretch by stretch. Each is planned on the tables with two days beyond its end, then
/// lived on the models themselves, so every figure is what the schedule really earns and wears. One thread uses it at a time.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A dispatcher of certain prices holds no pooled memory.")]
internal sealed class MarketRun
{
    private const double LookaheadHours = 48;

    /// <summary>The step in capacity loss over which fade is measured.</summary>
    private const double FadeStep = 0.02;

    /// <summary>A run on a coarser grid than the scenario's only guides a search, and so bids coarsely too.</summary>
    private const int RoughBidSteps = 3;

    private readonly Timeline timeline;
    private readonly PlantTables tables;
    private readonly Plant plant;
    private readonly StretchMarkets markets;
    private readonly Tariff tariff;
    private Dispatcher? dispatcher;
    private double[] memory = [];

    /// <summary>What the dispatcher's table was made from.</summary>
    private (double, (double, double), WearPrices, int) loaded;

    /// <param name="timeline">The markets.</param>
    /// <param name="tables">The battery, on the grid to plan with.</param>
    /// <param name="operation">The battery at the start.</param>
    /// <param name="maxCyclesPerYear">A cap, which is never exceeded.</param>
    public MarketRun(Timeline timeline, PlantTables tables, Operation operation, double? maxCyclesPerYear = null)
    {
        this.timeline = timeline;
        this.tables = tables;
        plant = tables.Plant;
        markets = new(timeline, plant) { MostBidSteps = tables.Grid == plant.Grid ? null : RoughBidSteps };

        // On a site the fees are paid at the meter.
        tariff =
            (timeline.Meter is null ? plant.Tariff : plant.Tariff with { BuyFee = 0, SellFee = 0 }) with { ReachesLimit = true };
        PeakKeeper? peaks = timeline.Meter is { } meter ? new(timeline, meter, markets, plant.Battery) : null;
        State = new(operation, peaks, new(timeline, maxCyclesPerYear), tables.Grid.LevelsOutside(operation.StateOfCharge));
    }

    /// <summary>Where the run stands. Setting an earlier copy takes it back there.</summary>
    public RunState State { get; set; }

    /// <summary>Refuses stretches whose costs to go would not fit into memory.</summary>
    public static void CheckSize(Timeline timeline, ChargeGrid grid, int[] ends)
    {
        long states = (long)ends.Select((end, index) => end - (index > 0 ? ends[index - 1] : 0)).Max() * grid.Levels;
        if (states > Ceilings.States)
        {
            throw InputErrors.Error(
                $"Steps of {timeline.Hours * 60} minutes and {grid.Levels:N0} charge levels are too fine for memory.",
                $"Lower one of them.");
        }
    }

    /// <summary>Plans and lives the next stretch. Its decisions hold until the next call.</summary>
    public (Stretch Stretch, CostToGo Decisions) Advance(StretchBrief brief)
    {
        // Reserves and caps must hold at the battery's oldest, so a stretch that ages it more than was thought is done again.
        bool mustHold = timeline.Reserves is not null || State.Peaks is { HasCaps: true };
        double loss = State.Operation.CapacityLoss, expected = State.ExpectedLoss(brief.End, timeline);
        for (RunState? before = mustHold ? State.Copy() : null; ; State = before.Copy())
        {
            double oldest = Math.Min(loss + (1.3 * expected), (1 + loss) / 2);
            (Stretch stretch, CostToGo decisions) = Live(brief, expected, oldest);
            if (before is null || stretch.LossAfter <= oldest || oldest >= (1 + loss) / 2)
            {
                State.Record(stretch);
                return (stretch, decisions);
            }

            expected = stretch.LossAfter - loss;
        }
    }

    private (Stretch, CostToGo) Live(StretchBrief brief, double expected, double oldest)
    {
        Operation operation = State.Operation;
        int first = State.Now, steps = brief.End - first;
        int end = timeline.NextBreak(Math.Min(timeline.Steps, brief.End + (int)Math.Ceiling(LookaheadHours / timeline.Hours)));
        double loss = operation.CapacityLoss;
        Stretch stretch = new(first, steps, timeline.Meter is not null)
        {
            Prices = brief.Prices,
            RatesAt = (
                brief.Prices.RatesLoss ?? plant.Battery.Law.RatesLoss(loss + (expected / 2)),
                timeline.CelsiusAt(first + (steps / 2)).Celsius),
            DosesBefore = operation.Health.Doses,
            LossBefore = loss,
        };
        Activation? activation = timeline.Reserves is { } curve
            ? Activation.Of(plant, curve.Products, loss + (expected / 2), stretch.RatesAt.Celsius)
            : null;
        Market market = markets.Energy(first, end);
        stretch.FadePerStep = brief.MeasuresFade ? Fade(market, stretch, activation) : null;

        Dispatcher planner = Load(loss, stretch, State.LevelsOutside);
        State.Peaks?.Required = brief.Required;
        market = State.Peaks?.OnSite(market, planner, first, steps, operation.StateOfCharge, LossAt, oldest) ?? market;
        market = WithReserves(market, stretch, planner.Table, oldest, activation);
        var required = brief.Required.Where(each => each.Step >= first && each.Step < end);
        market = market.Requiring([.. required.Select(each => (each.Step - first, each.StateOfCharge))], planner.Table.Grid);
        if (memory.Length < steps * planner.States)
        {
            memory = GC.AllocateUninitializedArray<double>((steps + (steps / 16)) * planner.States);
        }

        double[] values = (end == timeline.Steps ? brief.FinalCosts?.Invoke() : null) ?? new double[planner.States];
        CostToGo decisions = planner.Decisions(market, 1, values, steps, memory);
        new StretchFollower(timeline, plant, State, stretch, market, decisions, activation).Follow(steps, brief.Retirement);
        return (stretch, decisions);

        double LossAt(int step) => Math.Min(plant.Battery.EndOfLife, loss + (expected * (step - first) / steps));
    }

    private Dispatcher Load(double loss, Stretch stretch, int levelsOutside = 0)
    {
        WearPrices prices = stretch.Prices;
        var wanted = (tables.PowerLoss(loss), prices.PerDose == default ? default : stretch.RatesAt, prices, levelsOutside);
        if (dispatcher is not null && wanted == loaded)
        {
            return dispatcher;
        }

        loaded = wanted;
        BatteryTable table = tables.Priced(loss, stretch.RatesAt.Loss, stretch.RatesAt.Celsius, prices).Extended(levelsOutside);
        if (dispatcher?.Table.Grid != table.Grid)
        {
            (double buy, double sell) = timeline.Meter?.Prices(timeline.LargestPrice) ?? (timeline.LargestPrice, 0);
            dispatcher = new(table, tariff, plant.Scenario.Solver, Math.Max(Math.Abs(buy), Math.Abs(sell)));
        }

        dispatcher.Use(table);
        return dispatcher;
    }

    private Market WithReserves(Market market, Stretch stretch, BatteryTable table, double oldest, Activation? activation) =>
        timeline.Reserves is { } curve && activation is not null
            ? market with { Reserves = markets.Reserves(curve, market, stretch.First, table, oldest, activation, stretch.Prices) }
            : market;

    /// <summary>
    /// By planning the stretch at two ages. Revenue need not go with capacity: a limit or a small load may hold it.
    /// </summary>
    private double Fade(Market energy, Stretch stretch, Activation? activation)
    {
        double older = Math.Max(FadeStep, Math.Min(stretch.LossBefore + FadeStep, plant.Battery.EndOfLife));
        (double Cost, BatteryTable Table) young = Cost(older - FadeStep), old = Cost(older);
        return ((old.Cost - young.Cost) / (old.Table.CapacityLoss - young.Table.CapacityLoss) / energy.Steps)
            + (State.Peaks?.FadePerStep(young.Table, stretch.First, older - FadeStep, older) ?? 0);

        (double, BatteryTable) Cost(double loss)
        {
            Dispatcher planner = Load(loss, stretch);
            Market market = WithReserves(energy, stretch, planner.Table, planner.Table.CapacityLoss, activation);
            double[] values = new double[planner.States];
            double offset = 0;
            if (timeline.Meter is { } meter)
            {
                SiteSteps site = markets.Site(meter, stretch.First, stretch.First + energy.Steps, planner.Table);
                site.Caps.AsSpan().Fill(double.PositiveInfinity);
                market = market with { Site = site };
                offset = site.Offset(energy.Prices);
            }

            planner.Sweep(market, 1, values);
            return (values[0] + offset, planner.Table);
        }
    }
}
