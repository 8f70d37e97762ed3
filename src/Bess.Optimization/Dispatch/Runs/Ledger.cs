using System.Collections;

namespace Bess.Optimization;

/// <summary>The books of some stretches that follow one another from the timeline's start, and their steps as a list.</summary>
internal sealed class Ledger : IReadOnlyList<ScheduleStep>
{
    private readonly int[] firsts;

    /// <summary>
    /// By stretch, what each of its steps saves on the demand charge: a period's saving is spread over its steps.
    /// </summary>
    private readonly double[] demandSavings;

    public Ledger(Timeline timeline, Stretch[] stretches)
    {
        Timeline = timeline;
        Stretches = stretches;
        firsts = Array.ConvertAll(stretches, stretch => stretch.First);
        demandSavings = new double[stretches.Length];
        Peaks = new (double, double)[stretches.Length];
        for (int first = 0, end; first < stretches.Length; first = end)
        {
            DemandPeriod period = timeline.PeriodAt(firsts[first]);
            (double With, double Without) peaks = default;
            for (end = first; end < stretches.Length && firsts[end] < period.End; end++)
            {
                peaks = (Math.Max(peaks.With, stretches[end].Peaks.With), Math.Max(peaks.Without, stretches[end].Peaks.Without));
            }

            Peaks.AsSpan(first..end).Fill(peaks);
            demandSavings.AsSpan(first..end).Fill(period.ChargePerStep * (peaks.Without - peaks.With));
        }
    }

    public Timeline Timeline { get; }

    public Stretch[] Stretches { get; }

    /// <summary>By stretch, the highest imports of its period.</summary>
    public (double With, double Without)[] Peaks { get; }

    public int Count => Stretches is [.., Stretch last] ? last.End : 0;

    public ScheduleStep this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return StepAt(StretchOf(index), index);
        }
    }

    public int StretchOf(int step) =>
        Array.BinarySearch(firsts, step) is int at and < 0 ? ~at - 1 : Array.BinarySearch(firsts, step);

    public double DemandSaving(int stretch) => demandSavings[stretch];

    public double Revenue(int stretch) => Stretches[stretch].Revenue + (demandSavings[stretch] * Stretches[stretch].Count);

    public double PresentValue(int stretch) =>
        Stretches[stretch].PresentValue + (demandSavings[stretch] * Stretches[stretch].Discounts);

    /// <summary>The price of a reserve product in a step, per MW and hour; NaN if it has none.</summary>
    public double ReservePrice(ReserveCurve curve, int step, int product)
    {
        (int block, int first, _) = Timeline.BlockAt(curve, step);
        return curve.Price(block, product) * Timeline.ReserveScale(first);
    }

    /// <summary>Refuses a schedule whose import went over the connection's limit, and says where it first did.</summary>
    public void CheckImportLimit()
    {
        if (Array.Find(Stretches, stretch => stretch.BreachedAt is not null) is { BreachedAt: { } step } at
            && Timeline.Meter is { } meter)
        {
            throw InputErrors.Error(
                $"Site:MaxImportKilowatts is {meter.MaxImport}, but at {Timeline.Curve.TimeAt(step):yyyy-MM-dd HH:mm zzz}",
                $"the site needs {at.MeterKilowatts[step - at.First]:G5} kW with all that the battery can give.",
                $"Raise it, or the battery's size.");
        }
    }

    public IEnumerator<ScheduleStep> GetEnumerator()
    {
        for (int stretch = 0; stretch < Stretches.Length; stretch++)
        {
            for (int step = Stretches[stretch].First; step < Stretches[stretch].End; step++)
            {
                yield return StepAt(stretch, step);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private ScheduleStep StepAt(int index, int step)
    {
        Stretch stretch = Stretches[index];
        int at = step - stretch.First, inCurve = Timeline.IndexOf(step);
        return new(
            Timeline.Curve.TimeAt(step),
            Timeline.PriceAt(step),
            stretch.Kilowatts[at],
            stretch.StatesOfCharge[at],
            stretch.Revenues[at] + demandSavings[index],
            stretch.CapacityLost[at])
        {
            Site = Timeline.Meter is { } meter
                ? new(meter.Load[inCurve], meter.Solar[inCurve], stretch.MeterKilowatts[at])
                : null,
            Reserves = Timeline.Reserves is { } curve && stretch.Sales is { } sales ? Sold(curve, sales.Kilowatts[at], step) : [],
        };
    }

    private ReserveStep[] Sold(ReserveCurve curve, double[] kilowatts, int step) =>
    [
        .. curve.Products.Select((each, index) => new ReserveStep(each.Name, kilowatts[index], ReservePrice(curve, step, index))),
    ];
}
