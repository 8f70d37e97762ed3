using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>Lives a planned stretch on the battery's models, and writes down what happens.</summary>
internal sealed class StretchFollower(
    Timeline timeline, Plant plant, RunState state, Stretch stretch, Market market, CostToGo decisions, Activation? activation)
{
    private readonly Operation operation = state.Operation;
    private readonly CycleAllowance allowance = state.Cycles;
    private readonly ChargeGrid grid = decisions.Table.Grid;
    private readonly Battery battery = plant.Battery;
    private readonly double perKilowatt = timeline.Hours / 1000;

    /// <summary>The present block of reserves, and the cycles that its activation has yet to take.</summary>
    private (int Block, int First, int End, double Cycles) sale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int steps, double retirement)
    {
        double interest = plant.Scenario.Economics.ForceOfInterest;
        double discount = Math.Exp(-interest * timeline.YearsAt(stretch.First + 0.5));
        double decay = Math.Exp(-interest * timeline.YearsAt(1));
        (double Celsius, int End) month = default;
        double baselineCap = market.Site is { } first ? timeline.UnaidedCap(first.Meter, stretch.First) : 0;
        stretch.Sales = activation is null ? null : new(new double[steps][], activation);
        for (int step = 0; step < steps && operation.CapacityLoss < retirement; step++, discount *= decay)
        {
            month = stretch.First + step < month.End ? month : timeline.CelsiusAt(stretch.First + step);
            allowance.Reach(stretch.First + step);
            double price = market.Prices[step], from = operation.StateOfCharge, capacity = 1 - operation.CapacityLoss;
            if (market.Reserves is { } reserves && stretch.First + step >= sale.End)
            {
                Sell(reserves, step);
            }

            (double kilowatts, double lost) = operation.Move(double.IsNaN(price) ? from : Target(step, price), month.Celsius);
            Count(double.MaxNative(0, from - operation.StateOfCharge) * capacity);
            double revenue = market.Site is { } site ? Saving(site, step, price, kilowatts, baselineCap)
                : double.IsNaN(price) ? 0
                : plant.Tariff.Revenue(price, kilowatts * perKilowatt);
            stretch.Kilowatts[step] = kilowatts;
            stretch.DeliveredMegawattHours -= double.MinNative(kilowatts, 0) * perKilowatt;
            stretch.StatesOfCharge[step] = from;
            stretch.CapacityLost[step] = lost;
            revenue += market.Reserves is null ? 0 : Deliver(step, price);
            stretch.Revenues[step] = revenue;
            stretch.Revenue += revenue;
            stretch.PresentValue += discount * revenue;
            stretch.Discounts += discount;
            stretch.Count = step + 1;
        }

        stretch.StatesOfCharge[stretch.Count] = operation.StateOfCharge;
        stretch.DosesAfter = operation.Health.Doses;
        stretch.LossAfter = operation.CapacityLoss;
    }

    /// <summary>The plan's move, set on the models to the power that the tables could only come near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Target(int step, double price)
    {
        double from = operation.StateOfCharge, loss = operation.CapacityLoss, level = grid.LevelOf(from);
        MoveLimits limits = decisions.LimitsAt(step);
        MoveChoice choice = decisions.Choose(step, price, level, limits);
        double deepest = Math.Max(0, allowance.Left - sale.Cycles) / (1 - loss);
        if ((level - choice.NextLevel) * grid.Spacing > deepest)
        {
            stretch.CappedAt ??= stretch.First + step;
            choice = decisions.Choose(
                step, price, level, limits with { Lowest = Math.Max(limits.Lowest, level - (deepest / grid.Spacing)) });
        }

        if (choice.NextLevel == level)
        {
            return from;
        }

        BatteryMove move = new(loss, from, Math.Clamp(grid.At(choice.NextLevel), 0, 1), grid.Hours);
        double wanted = choice.Quantity;
        if (!choice.IsSplit)
        {
            double real = double.IsFinite(limits.Most) || double.IsFinite(limits.Least)
                ? battery.GridKilowatts(move) * perKilowatt
                : 0;
            wanted = real > limits.Most ? limits.Most : real < limits.Least ? limits.Least : double.NaN;
        }

        if (double.IsNaN(wanted))
        {
            return Math.Max(move.NextStateOfCharge, from - deepest);
        }

        BatteryLimits most = battery.Limits;
        double end = choice.NextLevel > level
            ? Math.Min(most.MaxStateOfCharge, from + (most.ChargeCRate * grid.Hours))
            : Math.Max(Math.Max(most.MinStateOfCharge, from - deepest), from - (most.DischargeCRate * grid.Hours));
        return from + (battery.ShareAt(move with { NextStateOfCharge = end }, wanted / perKilowatt) * (end - from));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(double cycles)
    {
        stretch.Cycles += cycles;
        allowance.Left -= cycles;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Saving(SiteSteps site, int step, double price, double kilowatts, double baselineCap)
    {
        (Meter meter, int index) = (site.Meter, site.IndexOf(step));
        double with = stretch.MeterKilowatts[step] = meter.Reading(index, price, kilowatts, site.Caps[step]);
        double without = meter.Reading(index, price, 0, baselineCap);
        stretch.Peaks = (double.MaxNative(stretch.Peaks.With, with), double.MaxNative(stretch.Peaks.Without, without));
        if (with > meter.MaxImport + (1e-6 * site.Power.Discharge))
        {
            stretch.BreachedAt ??= stretch.First + step;
        }

        return meter.Bill(price, without) - meter.Bill(price, with);
    }

    private void Sell(ReserveSteps reserves, int step)
    {
        if (timeline.Reserves is { } curve && activation is not null)
        {
            (int block, int first, int end) = timeline.BlockAt(curve, stretch.First + step);

            // A block that runs into the next year takes all its activation from this one's cycles, which errs on the safe side.
            decisions.SellReserves(step, grid.LevelOf(operation.StateOfCharge), Math.Max(0, allowance.Left) / activation.Cycles);
            double kilowatts = reserves.Activated(reserves.Offers[reserves.SoldAt(step)]);
            sale = (block, first, end, kilowatts * (end - first) * grid.Hours * activation.Cycles);
        }
    }

    /// <summary>Ages the battery by a step's activation, and returns what its reserves earn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Deliver(int step, double price)
    {
        if (timeline.Reserves is not { } curve || market.Reserves is not { } reserves || stretch.Sales is not { } sales)
        {
            return 0;
        }

        double[] sold = sales.Kilowatts[step] = reserves.Offers[reserves.SoldAt(step)].Kilowatts;
        double revenue = 0, dose = 0, called = 0, scale = timeline.ReserveScale(sale.First);
        for (int index = 0; index < sold.Length; index++)
        {
            ReserveProduct product = curve.Products[index];
            double kilowattHours = sold[index] * grid.Hours;
            revenue += sold[index] == 0
                ? 0
                : kilowattHours * sales.Activation.Earnings(product, scale * curve.Price(sale.Block, index), price, plant.Tariff);
            called += kilowattHours * product.Activation;
            dose += kilowattHours * product.Activation * sales.Activation.Doses[index];
        }

        stretch.CapacityLost[step] += dose > 0 ? operation.Health.AddCycling(dose) : 0;
        sale.Cycles = Math.Max(0, sale.Cycles - (called * sales.Activation.Cycles));
        stretch.DeliveredMegawattHours += called / 2000;
        Count(called * sales.Activation.Cycles);
        return revenue;
    }
}
