namespace Bess.Optimization;

/// <summary>One period of a demand charge, in steps of a timeline.</summary>
/// <param name="First">Its first step.</param>
/// <param name="End">One past its last.</param>
/// <param name="ChargePerStep">
/// What each of its steps costs for a kilowatt of peak, so that a part of it pays in proportion.
/// </param>
/// <param name="UnaidedPeak">The highest import that the site needs without the battery.</param>
internal readonly record struct DemandPeriod(int First, int End, double ChargePerStep, double UnaidedPeak);

// What follows the local calendar: the periods of a demand charge, and the months' temperatures.
internal sealed partial class Timeline
{
    /// <summary>The period of the demand charge that holds a step; without a charge, all steps.</summary>
    public DemandPeriod PeriodAt(int step)
    {
        if (periods.Count == 0)
        {
            return new(0, Steps, 0, double.PositiveInfinity);
        }

        int index = IndexOf(step), shift = step - index;
        DemandPeriod period = periods.Find(each => each.End > index);
        return period with { First = shift + period.First, End = Math.Min(Steps, shift + period.End) };
    }

    /// <summary>The import up to which the site without its battery curtails solar, where importing pays.</summary>
    public double UnaidedCap(Meter meter, int step) => Math.Min(meter.MaxImport, PeriodAt(step).UnaidedPeak);

    /// <summary>The cell's temperature in a step, and one past the last step for which it holds.</summary>
    public (double Celsius, int End) CelsiusAt(int step)
    {
        int month = Array.BinarySearch(months.First, step) is int at and < 0 ? ~at - 1 : Array.BinarySearch(months.First, step);
        return (months.Celsius[month], month + 1 < months.First.Length ? months.First[month + 1] : Steps);
    }

    /// <summary>The first step that starts on or after a local date; it is negative before the timeline's start.</summary>
    private double StepOf(DateTime date) => (date - Curve.Zone.GetUtcOffset(date) - Curve.Start.UtcDateTime) / Curve.Step;

    private (int[], double[]) Months(Plant plant)
    {
        DateTime start = Curve.TimeAt(0).DateTime;
        List<(int First, double Celsius)> found = [(0, plant.CelsiusIn(start.Month))];
        for (DateTime month = new DateTime(start.Year, start.Month, 1).AddMonths(1);
            StepOf(month) < Steps;
            month = month.AddMonths(1))
        {
            if (plant.CelsiusIn(month.Month) != found[^1].Celsius)
            {
                found.Add(((int)Math.Ceiling(StepOf(month)), plant.CelsiusIn(month.Month)));
            }
        }

        return ([.. found.Select(month => month.First)], [.. found.Select(month => month.Celsius)]);
    }

    private void FindPeriods(SiteMeterOptions site, Meter meter)
    {
        double charge = site.DemandChargePerKilowattMonth + site.DemandChargePerKilowattYear;
        int length = site.DemandChargePerKilowattMonth > 0 ? 1 : 12;
        DateTime start = Curve.TimeAt(0).DateTime;
        for (DateTime date = new(start.Year, length == 1 ? start.Month : 1, 1); charge > 0 && StepOf(date) <= prices.Length - 1;)
        {
            double first = StepOf(date), end = StepOf(date = date.AddMonths(length));
            (int from, int to) = ((int)Math.Ceiling(Math.Max(0, first)), (int)Math.Ceiling(Math.Min(prices.Length, end)));
            periods.Add(new(from, to, charge / (end - first), Math.Max(0, Enumerable.Range(from, to - from).Max(meter.NetLoad))));
        }
    }
}
