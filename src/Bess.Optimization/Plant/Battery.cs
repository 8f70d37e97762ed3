using System.Runtime.CompilerServices;
using Bess.Optimization.Degradation;
using Bess.Optimization.Electrical;

namespace Bess.Optimization;

/// <summary>The three models of a battery as one, with every answer checked and blamed on the model that gave it.</summary>
internal sealed class Battery(Scenario scenario, PlugIns plugIns, AgeingLaw? law = null)
{
    private readonly IBatteryCircuit circuit = plugIns.Circuit ?? new EquivalentCircuit(scenario.Battery);
    private readonly IInverter inverter = plugIns.Inverter ?? new Inverter(scenario.Inverter);

    public AgeingLaw Law { get; } = law ?? LawOf(scenario, plugIns);

    public Climate Climate { get; } = new(scenario.Cell.Celsius);

    public BatteryLimits Limits { get; init; } = BatteryLimits.Of(scenario);

    /// <summary>Part of every grid power; none on a datasheet's bench.</summary>
    public Upkeep Upkeep { get; init; }

    public double EndOfLife { get; } = scenario.Degradation.EndOfLifeCapacityLoss;

    public Battery With(BatteryLimits limits) => new(scenario, plugIns, Law) { Limits = limits, Upkeep = Upkeep };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DcKilowatts(BatteryMove move)
    {
        double dc = circuit.DcKilowatts(move);
        return double.IsFinite(dc) ? dc : throw Fault(circuit, "a power", dc, move, "a finite number of kilowatts");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GridKilowatts(BatteryMove move)
    {
        double dc = DcKilowatts(move), grid = inverter.GridKilowatts(dc);
        return double.IsFinite(grid) ? grid + Upkeep.Kilowatts(move) : throw InverterFault(grid, dc);
    }

    /// <summary>A plan's estimate of the doses of an hour of a move, as a mean over the year's temperatures.</summary>
    public Doses RatesPerHour(BatteryMove move) => Climate.MeanRatesPerHour(Law, move);

    /// <summary>Those rates, weighted and added up: with the law's slopes as the weights, the capacity lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LossPerHour(BatteryMove move, Doses weights) =>
        Climate.IsSteady || !Law.HasSeparateDoses
            ? Law.WearPerHour(move, Climate.In(1), weights)
            : weights.Dot(RatesPerHour(move));

    public double LossPerHour(BatteryMove move) => LossPerHour(move, EvenSlopes(move.CapacityLoss));

    /// <summary>The law's slopes where each dose has caused half of a capacity loss.</summary>
    public Doses EvenSlopes(double capacityLoss) =>
        Law.HasSeparateDoses ? Law.Slopes(Law.DosesOf(Math.Max(capacityLoss, 1e-6) / 2 * Doses.One)) : Doses.One;

    /// <summary>Whether the circuit allows a move, which it must if the move is to idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(BatteryMove move) =>
        circuit.Allows(move)
        || (
            move.NextStateOfCharge == move.StateOfCharge
                ? throw Fault(circuit, "Allows =", false, move, "true for idling")
                : false);

    /// <summary>As much of a move as the limits allow, which may be none of it.</summary>
    public BatteryMove Limit(BatteryMove move)
    {
        double from = move.StateOfCharge;
        double wanted = Math.Clamp(
            move.NextStateOfCharge,
            Math.Min(from, Limits.MinStateOfCharge),
            Math.Max(from, Limits.MaxStateOfCharge));
        double reached = Math.Clamp(
            wanted,
            from - (Limits.DischargeCRate * move.Hours),
            from + (Limits.ChargeCRate * move.Hours));
        move = move with { NextStateOfCharge = Math.Abs(wanted - reached) < 1e-13 ? wanted : reached };
        double to = IsFeasible(move) ? move.NextStateOfCharge : AtGridLimit(move) ?? FarthestFeasible(move);

        // A move of a rounding error would still pay the inverter's fixed loss.
        return move with { NextStateOfCharge = Math.Abs(to - from) < 1e-9 ? from : to };
    }

    public bool IsFeasible(BatteryMove move) =>
        Allows(move) && (double.IsInfinity(Limits.GridKilowatts) || Math.Abs(GridKilowatts(move)) <= Limits.GridKilowatts);

    public static InvalidInputException Fault(object model, string what, object answer, BatteryMove move, string rule) =>
        InputErrors.Error(
            $"{model.GetType().Name} gave {what} {answer} for the move from state of charge {move.StateOfCharge:G6}",
            $"to {move.NextStateOfCharge:G6} in {move.Hours:G6} h at capacity loss {move.CapacityLoss:G6};",
            $"it must give {rule}.");

    private static AgeingLaw LawOf(Scenario scenario, PlugIns plugIns) =>
        (plugIns.Cell ?? MeasuredCells.Find(scenario.Cell.Model), plugIns.Ageing) switch
        {
            (null, var model) =>
                new RateLaw(model ?? new PetitAgeing(scenario.Degradation), scenario.Degradation.EndOfLifeCapacityLoss),
            ({ } cell, null) => new CellLaw(cell, scenario.Cell),
            ({ } cell, { } model) => throw InputErrors.Error(
                $"The cell {cell.GetType().Name} and the ageing model {model.GetType().Name} both say how the battery ages.",
                $"Leave out {(plugIns.Cell is null ? "Cell:Model" : "PlugIns.Cell")} or PlugIns.Ageing."),
        };

    private InvalidInputException InverterFault(double grid, double dc) =>
        InputErrors.Error(
            $"{inverter.GetType().Name} gave a power {grid} for {dc:G6} kW at the battery;",
            $"it must give a finite number of kilowatts.");

    /// <summary>Where a move just keeps the grid's limit; <see langword="null"/> if that is not all that stops it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? AtGridLimit(BatteryMove move)
    {
        if (!Allows(move))
        {
            return null;
        }

        double change = move.NextStateOfCharge - move.StateOfCharge;
        double to = move.StateOfCharge + (change * this.ShareAt(move, Math.CopySign(Limits.GridKilowatts, change)));
        return IsFeasible(move with { NextStateOfCharge = to }) ? to : null;
    }

    private double FarthestFeasible(BatteryMove move) =>
        Bisection.LastTrue(move.StateOfCharge, move.NextStateOfCharge, next =>
            IsFeasible(move with { NextStateOfCharge = next }));
}
