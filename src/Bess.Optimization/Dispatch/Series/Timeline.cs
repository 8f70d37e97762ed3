using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>All series of a market on one time axis: the price curve, repeated end to end for as long as is needed.</summary>
internal sealed partial class Timeline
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
}
