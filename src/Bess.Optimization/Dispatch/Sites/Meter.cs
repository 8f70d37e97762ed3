using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// The meter of a site: meter = load − solar + curtailed + battery, in kW and positive when importing. Indices count the steps
/// of the price curve.
/// </summary>
internal sealed class Meter(double[] load, double[] solar, double hours, SiteMeterOptions site, EconomicsOptions economics)
{
    private readonly double? exportPrice = site.ExportPricePerMegawattHour;
    private readonly double buyFee = economics.BuyFeePerMegawattHour;
    private readonly double sellFee = economics.SellFeePerMegawattHour;

    public double[] Load => load;

    public double[] Solar => solar;

    /// <summary>What a kilowatt for one step is in MWh.</summary>
    public double PerKilowatt { get; } = hours / 1000;

    public double MaxImport { get; } = site.MaxImportKilowatts ?? double.PositiveInfinity;

    public double MaxExport { get; } = site.MaxExportKilowatts ?? double.PositiveInfinity;

    public bool GridCharging { get; } = site.GridCharging;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NetLoad(int index) => load[index] - solar[index];

    /// <summary>What an imported MWh costs, and an exported one earns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Buy, double Sell) Prices(double price) => (price + buyFee, (exportPrice ?? price) - sellFee);

    /// <summary>What a step costs at some reading; nothing without a price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bill(double price, double kilowatts)
    {
        (double buy, double sell) = Prices(price);
        return double.IsNaN(price) ? 0 : kilowatts * PerKilowatt * (kilowatts > 0 ? buy : sell);
    }

    /// <summary>The reading with the best curtailment, which never takes the import above a cap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reading(int index, double price, double batteryKilowatts, double cap)
    {
        double least = double.MaxNative(NetLoad(index) + batteryKilowatts, -MaxExport);
        (double buy, double sell) = Prices(price);
        if (!(buy < 0 || sell < 0))
        {
            return least;
        }

        double unaided = load[index] + (GridCharging ? batteryKilowatts : Math.Min(batteryKilowatts, 0));
        double most = Math.Max(least, Math.Min(unaided, cap)), zero = Math.Clamp(0, least, most);
        double best = Bill(price, zero) < Bill(price, least) ? zero : least;
        return Bill(price, most) < Bill(price, best) ? most : best;
    }
}
