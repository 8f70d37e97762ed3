using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>One period of a demand charge, in steps of a timeline.</summary>
/// <param name="First">Its first step.</param>
/// <param name="End">One past its last.</param>
/// <param name="ChargePerStep">
/// What each of its steps costs for a kilowatt of peak, so that a part of it pays in proportion.
/// </param>
/// <param name="UnaidedPeak">The highest import that the site needs without the battery.</param>
internal readonly record struct DemandPeriod(int First, int End, double ChargePerStep, double UnaidedPeak);

/// <summary>All series of a market on one time axis: the price curve, repeated end to end for as long as is needed.</summary>
internal sealed class Timeline
{
    /// <summary>A hundred years of five minutes.</summary>
    private const int MaxSteps = 10_600_000;

    private readonly AppraisalOptions? scales;
    private readonly double[] prices;
    private readonly List<DemandPeriod> periods = [];

    /// <summary>The first step of each local month of the running calendar, and the cell's temperature in it.</summary>
    private readonly (int[] First, double[] Celsius) months;

    /// <param name="series">What the user gave.</param>
    /// <param name="plant">The battery, its step and its scenario.</param>
    /// <param name="years">How long it lasts; <see langword="null"/> for the curve once.</param>
    /// <param name="scales">What prices are multiplied by in each year, if anything.</param>
    /// <param name="remarks">Gets what was assumed and what is amiss.</param>
    public Timeline(MarketSeries series, Plant plant, double? years, AppraisalOptions? scales, Remarks remarks)
    {
        Scenario scenario = plant.Scenario;
        this.scales = scales;
        Hours = plant.Grid.Hours;
        CheckLength(series.Prices.Prices.Length * series.Prices.Step.TotalHours);
        Curve = Schedule.AtStep(series.Prices, plant.Grid.Step, remarks.Warnings);
        prices = [.. Curve.Prices];
        CheckLength(years * MarketTime.HoursPerYear ?? 0);
        Steps = years is { } given ? (int)Math.Ceiling((given * MarketTime.HoursPerYear / Hours) - 1e-9) : prices.Length;
        LargestPrice = Curve.Prices.AsSpan().LargestPrice() * (scales?.PriceScaleByYear?.Max() ?? 1);
        months = Months(plant);
        string? siteKey = series.Load is not null ? "a load"
            : series.Solar is not null ? "solar"
            : scenario.FirstChangeIn("Site:");
        if (siteKey is not null && series.Reserves.Count > 0)
        {
            throw new InvalidInputException(
                $"Reserves do not combine with a site, and there is {siteKey}: what a site's connection can deliver on call is "
                + "not modelled. Leave one of them out.");
        }

        if (siteKey is not null)
        {
            double[] load = PowerJoin.Onto(Curve, series.Load, scenario.Site.LoadScale, isSolar: false, remarks);
            double[] solar = PowerJoin.Onto(Curve, series.Solar, scenario.Site.SolarScale, isSolar: true, remarks);
            Meter = new(load, solar, Hours, scenario.Site, scenario.Economics);
            FindPeriods(scenario.Site, Meter);
        }

        Reserves = series.Reserves.Count > 0 ? new(Curve, series.Reserves, scenario.Reserves, remarks) : null;
        WarnOfUnusedKeys(series, scenario, remarks);
    }

    /// <summary>The energy prices at the step of the decisions, before any scale.</summary>
    public PriceSeries Curve { get; }

    public int Steps { get; }

    public double Hours { get; }

    public double LargestPrice { get; }

    public Meter? Meter { get; }

    public ReserveCurve? Reserves { get; }

    public bool HasDemandCharge => periods.Count > 0;

    /// <summary>Where in the curve a step is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int step) => step % prices.Length;

    /// <summary>The project year of a step, from 0.</summary>
    public int YearOf(int step) => (int)((step * Hours / MarketTime.HoursPerYear) + 1e-12);

    public int StartOfYear(int year) => (int)Math.Min(Steps, Math.Ceiling((year * MarketTime.HoursPerYear / Hours) - 1e-9));

    public double YearsAt(double step) => step * Hours / MarketTime.HoursPerYear;

    public double PriceAt(int step) => prices[IndexOf(step)] * AppraisalOptions.InYear(scales?.PriceScaleByYear, YearOf(step));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Prices(int first, int end)
    {
        double[] scaled = new double[end - first];
        for (int step = first, index = IndexOf(first), year = YearOf(first); step < end; year++)
        {
            double scale = AppraisalOptions.InYear(scales?.PriceScaleByYear, year);
            for (int last = Math.Min(end, StartOfYear(year + 1)); step < last; step++)
            {
                scaled[step - first] = scale * prices[index];
                index = index + 1 < prices.Length ? index + 1 : 0;
            }
        }

        return scaled;
    }

    /// <summary>The block of reserves that holds a step: its number in the curve, its first step and one past its last.</summary>
    public (int Block, int First, int End) BlockAt(ReserveCurve reserves, int step)
    {
        int block = reserves.BlockAt(IndexOf(step)), shift = step - IndexOf(step);
        return (block, shift + reserves.StartOf(block), shift + reserves.StartOf(block + 1));
    }

    /// <summary>What a block's prices are multiplied by, given its first step.</summary>
    public double ReserveScale(int first) => AppraisalOptions.InYear(scales?.ReservePriceScaleByYear, YearOf(first));

    /// <summary>
    /// The first step from one on at which a plan may start: anywhere, or with reserves at the start of a block.
    /// </summary>
    public int NextBreak(int step) =>
        Math.Min(Steps, Reserves is not null && BlockAt(Reserves, step) is var block && block.First < step ? block.End : step);

    /// <summary>
    /// Cuts the steps into stretches to be planned together, and gives one past the last step of each: twelve to a project year,
    /// none of which spans two periods of a demand charge or cuts a block of reserves.
    /// </summary>
    public int[] StretchEnds()
    {
        List<int> ends = [];
        for (int now = 0, month = 1; now < Steps; now = ends[^1])
        {
            int end;
            while ((end = (int)Math.Ceiling((month * MarketTime.HoursPerYear / 12 / Hours) - 1e-9)) <= now)
            {
                month++;
            }

            ends.Add(Math.Min(NextBreak(Math.Min(end, Steps)), PeriodAt(now).End));
        }

        return [.. ends];
    }

    /// <summary>Says what a run through this timeline takes for granted, and where it lacks prices.</summary>
    public void StateLimits(Remarks remarks)
    {
        if (Meter is not null)
        {
            remarks.Assume($"Load and solar are taken as known in advance, which flatters peak shaving most.");
        }

        if (Reserves is not null)
        {
            remarks.Assume(
                $"Every reserve bid is accepted at the published price, whatever its size; activated energy is not paid.");
        }

        if (Curve.MissingCount > 0)
        {
            remarks.Warn(
                $"The battery idles in {Curve.MissingCount:N0} of the {prices.Length:N0} steps for want of a price,",
                $"first at {Curve.TimeAt(Array.FindIndex(prices, double.IsNaN)):yyyy-MM-dd HH:mm}.");
        }
    }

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

    private static void WarnOfUnusedKeys(MarketSeries series, Scenario scenario, Remarks remarks)
    {
        if (series.Reserves.Count == 0 && scenario.FirstChangeIn("Reserves:") is { } key)
        {
            remarks.Warn($"{key} is set, but there are no reserve prices, so none is sold. Give them, as with --reserves.");
        }

        foreach (string name in series.Reserves.Count > 0 ? scenario.Reserves.Products.Keys : [])
        {
            if (!series.Reserves.Any(each => each.Product.Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                remarks.Warn($"Reserves:Products describes {name}, but there are no prices of that name, so it is not sold.");
            }
        }

        if ((series.Load is null && scenario.Site.LoadScale != 1) || (series.Solar is null && scenario.Site.SolarScale != 1))
        {
            remarks.Warn(
                $"Site:LoadScale or Site:SolarScale is set, but its series is not given. Give it, as with --load or --solar.");
        }
    }

    private void CheckLength(double hours)
    {
        if (hours / Hours > MaxSteps || hours > (AppraisalOptions.MaxYears + 0.1) * MarketTime.HoursPerYear)
        {
            string limit = FormattableString.Invariant(
                $"the limits are {AppraisalOptions.MaxYears} years and {MaxSteps:N0} steps");
            throw InputErrors.Error(
                $"{hours / MarketTime.HoursPerYear:0.#} years make {hours / Hours:N0} steps, and {limit}.",
                $"Use fewer years or a longer step.");
        }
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

    private void FindPeriods(SiteOptions site, Meter meter)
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
