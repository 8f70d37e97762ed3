using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// A battery's tables on one grid for all its ages, with wear in money. Nearby ages share the answers of the models, and so do
/// all runs of one search. It can be used from several threads at once.
/// </summary>
/// <param name="plant">The battery.</param>
/// <param name="grid">The levels.</param>
/// <param name="sharesAges">Whether an age may take the power of a slightly younger one.</param>
internal sealed class PlantTables(Plant plant, ChargeGrid grid, bool sharesAges)
{
    private const double AgeSpacing = 0.004;

    /// <summary>Beyond this, tables are built each time.</summary>
    private const long MaxKeptBytes = 64 << 20;

    private readonly ConcurrentDictionary<(double Loss, double Celsius), double[][]> kept = new();

    public Plant Plant => plant;

    public ChargeGrid Grid => grid;

    /// <summary>The age whose power stands for that at another.</summary>
    public double PowerLoss(double capacityLoss) =>
        sharesAges ? Math.Floor(capacityLoss / AgeSpacing) * AgeSpacing : capacityLoss;

    /// <summary>The moves of a battery whose wear is what it costs.</summary>
    /// <param name="capacityLoss">The age for its power, which is never less than the real one's.</param>
    /// <param name="ratesLoss">The age for its rates of wear: one of the law's <see cref="AgeingLaw.RatesLoss"/>.</param>
    /// <param name="celsius">The cell's temperature.</param>
    /// <param name="prices">Of wear.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BatteryTable Priced(double capacityLoss, double ratesLoss, double celsius, WearPrices prices)
    {
        double loss = PowerLoss(capacityLoss);
        BatteryTable table = new(grid, loss);
        (double[] kilowatts, double[] wear) = (table.Kilowatts, table.Wear);
        Kept((loss, double.NaN), Power)[0].CopyTo(kilowatts, 0);
        double perKilowatt = prices.PerMegawattHour * grid.Hours / 1000, perLevel = prices.PerCycle * grid.Spacing * (1 - loss);
        for (int level = 0, index = 0; level < grid.Levels; level++)
        {
            double holding = prices.PerDayFull * level / (grid.Levels - 1) * grid.Hours / 24;
            for (int move = -grid.MaxDown; move <= grid.MaxUp; move++, index++)
            {
                wear[index] = move < 0
                    ? holding - (perLevel * move) - (perKilowatt * double.MinNative(kilowatts[index], 0))
                    : holding;
            }
        }

        if (prices.PerDose != default)
        {
            double[][] doses = Kept((ratesLoss, celsius), Rates);
            (double[] calendar, double[] cycling) = (doses[0], doses[1]);
            for (int index = 0; index < wear.Length; index++)
            {
                wear[index] += prices.PerDose.Dot(new(calendar[index], cycling[index]));
            }
        }

        return table;
    }

    private double[][] Kept((double, double) key, Func<(double, double), double[][]> build) =>
        kept.TryGetValue(key, out double[][]? found) ? found
        : 16L * grid.Levels * grid.MoveCount * (kept.Count + 1) <= MaxKeptBytes ? kept.GetOrAdd(key, build)
        : build(key);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Power((double Loss, double Celsius) key)
    {
        double[] kilowatts = new double[grid.Levels * grid.MoveCount];
        for (int index = 0; index < kilowatts.Length; index++)
        {
            kilowatts[index] = Allowed(index, key.Loss) is { } move ? plant.Battery.GridKilowatts(move) : double.NaN;
        }

        return [kilowatts];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Rates((double Loss, double Celsius) key)
    {
        // Doses that are not separate have one price, so their sum will do, at half the calls to the model.
        AgeingLaw law = plant.Battery.Law;
        double[] calendar = new double[grid.Levels * grid.MoveCount], cycling = new double[calendar.Length];
        for (int index = 0; index < calendar.Length; index++)
        {
            (calendar[index], cycling[index]) = Allowed(index, key.Loss) is not { } move ? new(double.NaN, double.NaN)
                : law.HasSeparateDoses ? grid.Hours * law.RatesPerHour(move, key.Celsius)
                : new(0, grid.Hours * law.WearPerHour(move, key.Celsius, Doses.One));
        }

        return [calendar, cycling];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BatteryMove? Allowed(int index, double loss)
    {
        (int level, int move) = Math.DivRem(index, grid.MoveCount);
        int next = level + move - grid.MaxDown;
        BatteryMove step = new(loss, grid.At(level), grid.At(next), grid.Hours);
        return next >= 0 && next < grid.Levels && plant.Battery.Allows(step) ? step : null;
    }
}
