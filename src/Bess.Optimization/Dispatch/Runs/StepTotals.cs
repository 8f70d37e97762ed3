using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>The sums of some steps of a ledger.</summary>
internal sealed class StepTotals
{
    private readonly Ledger ledger;
    private readonly Timeline timeline;
    private readonly Tariff tariff;
    private readonly double[] byProduct;
    private readonly MeterTotals with = new();
    private readonly MeterTotals without = new();
    private double load;
    private double solar;

    public StepTotals(Ledger ledger, Tariff tariff, int first, int end)
    {
        this.ledger = ledger;
        this.tariff = tariff;
        timeline = ledger.Timeline;
        byProduct = new double[timeline.Reserves?.Products.Length ?? 0];
        for (int index = first < end ? ledger.StretchOf(first) : ledger.Stretches.Length;
            index < ledger.Stretches.Length;
            index++)
        {
            Stretch stretch = ledger.Stretches[index];
            if (stretch.First < end)
            {
                Add(index, Math.Max(first, stretch.First), Math.Min(end, stretch.End));
            }
        }
    }

    public double Revenue { get; private set; }

    /// <summary>Nameplate energies taken out of store.</summary>
    public double Cycles { get; private set; }

    /// <summary>After the last step.</summary>
    public double CapacityLoss { get; private set; }

    /// <summary>The parts of the revenue, by their names in results.</summary>
    public IReadOnlyDictionary<string, double> BySource()
    {
        OrderedDictionary<string, double> sources = [];
        if (timeline.Meter is not null)
        {
            sources["imports"] = without.ImportCost - with.ImportCost;
            sources["exports"] = with.ExportIncome - without.ExportIncome;
            sources["demandCharge"] = without.DemandCharge - with.DemandCharge;
            return sources;
        }

        sources["energy"] = Revenue - byProduct.Sum();
        for (int product = 0; timeline.Reserves is { } curve && product < byProduct.Length; product++)
        {
            sources[curve.Products[product].Name] = byProduct[product];
        }

        return sources;
    }

    public SiteResult? Site() => timeline.Meter is null ? null : new(load, solar, without.Figures(load), with.Figures(load));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int index, int first, int end)
    {
        Stretch stretch = ledger.Stretches[index];
        double loss = stretch.LossBefore, revenue = ledger.DemandSaving(index) * (end - first), cycles = 0;
        for (int at = 0; at < end - stretch.First; loss += stretch.CapacityLost[at++])
        {
            if (at >= first - stretch.First)
            {
                revenue += stretch.Revenues[at];
                cycles += double.MaxNative(0, stretch.StatesOfCharge[at] - stretch.StatesOfCharge[at + 1]) * (1 - loss);
            }
        }

        Revenue += revenue;
        Cycles += cycles;
        CapacityLoss = end == stretch.End ? stretch.LossAfter : loss;
        if (timeline.Meter is { } meter)
        {
            AddSite(meter, index, first, end);
        }

        if (timeline.Reserves is { } curve && stretch.Sales is { } sales)
        {
            AddReserves(curve, sales, stretch.First, first, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSite(Meter meter, int index, int first, int end)
    {
        Stretch stretch = ledger.Stretches[index];
        double cap = timeline.UnaidedCap(meter, first), charge = timeline.PeriodAt(first).ChargePerStep * (end - first);
        double[] prices = timeline.Prices(first, end);
        with.DemandCharge += charge * ledger.Peaks[index].With;
        without.DemandCharge += charge * ledger.Peaks[index].Without;
        for (int step = first; step < end; step++)
        {
            int inCurve = timeline.IndexOf(step), at = step - stretch.First;
            double price = prices[step - first], net = meter.NetLoad(inCurve);
            load += meter.Load[inCurve] * timeline.Hours;
            solar += meter.Solar[inCurve] * timeline.Hours;
            with.Add(meter, price, stretch.MeterKilowatts[at], net + stretch.Kilowatts[at]);
            without.Add(meter, price, meter.Reading(inCurve, price, 0, cap), net);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddReserves(ReserveCurve curve, ReserveSales sales, int start, int first, int end)
    {
        for (int step = first; step < end; step++)
        {
            for (int index = 0; index < byProduct.Length; index++)
            {
                ReserveProduct product = curve.Products[index];
                if (sales.Kilowatts[step - start][index] * timeline.Hours is > 0 and double kilowattHours)
                {
                    double price = ledger.ReservePrice(curve, step, index);
                    byProduct[index] += kilowattHours * sales.Activation.Earnings(product, price, timeline.PriceAt(step), tariff);
                    Cycles += kilowattHours * product.Activation * sales.Activation.Cycles;
                }
            }
        }
    }

    private sealed class MeterTotals
    {
        private double imported;
        private double exported;
        private double curtailed;
        private double peak;

        public double ImportCost { get; private set; }

        public double ExportIncome { get; private set; }

        public double DemandCharge { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Meter meter, double price, double reading, double beforeCurtailing)
        {
            double hours = meter.PerKilowatt * 1000;
            curtailed += (reading - beforeCurtailing) * hours;
            peak = double.MaxNative(peak, reading);
            if (reading > 0)
            {
                imported += reading * hours;
                ImportCost += meter.Bill(price, reading);
            }
            else
            {
                exported -= reading * hours;
                ExportIncome -= meter.Bill(price, reading);
            }
        }

        public MeterFigures Figures(double load) => new(
            ImportCost - ExportIncome + DemandCharge,
            peak,
            imported,
            exported,
            curtailed,
            load > 0 ? Math.Max(0, 1 - (imported / load)) : null);
    }
}
