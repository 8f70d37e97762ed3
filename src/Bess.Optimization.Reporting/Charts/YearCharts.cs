using System.Globalization;
using OxyPlot;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>An appraised battery's health, use and costs of wear, year by year.</summary>
internal static class YearCharts
{
    public static IEnumerable<Plot> Of(AppraisalResult result, Scenario scenario, Currency currency)
    {
        IReadOnlyList<AppraisalYear> years = result.Years;
        IEnumerable<(double, double, double)> ages =
            years.Select(year => (year.Year - 1 + year.Share, year.CalendarLoss, year.CapacityLoss));

        // A leap year is a little longer than a project year, and its last hours make no trend.
        bool isOneYear = result.LifetimeYears < 1.02;
        yield return HealthChart.Of([.. ages], scenario.Degradation.EndOfLifeCapacityLoss, isWide: isOneYear);
        if (isOneYear)
        {
            yield break;
        }

        Plot use = new("cycles", "Use", $"Full cycles of the nameplate energy.{LastYear(years)}");
        AddAxis(use, years.Count);
        use.Y("Cycles", [0, scenario.Appraisal.MaxCyclesPerYear ?? 0, .. years.Select(year => year.Cycles)]);
        use.Bars(years.Select((year, i) => new RectangleBarItem(i - 0.36, 0, i + 0.36, year.Cycles)), Palette.Blue);
        if (scenario.Appraisal.MaxCyclesPerYear is { } cap)
        {
            use.Line([new(-0.5, cap), new(years.Count - 0.5, cap)], Palette.Ink, "Yearly cap").Dashes = Plot.Dashes;
        }

        yield return use;
        yield return ByYear(
            new("wear-cost", "Wear cost", "What a cycle must earn for each MWh that it delivers, to be worth its wear."),
            currency.PriceLabel("Wear cost"),
            [.. years.Select(year => year.WearCostPerMegawattHour)]);
        yield return ByYear(
            new("holding-cost", "Cost of a day full", "What a day spent full costs in ageing, over a day spent empty."),
            currency.Label("Cost a day"),
            [.. years.Select(year => year.HoldingCostPerDay)]);
    }

    public static void AddAxis(Plot plot, int years) =>
        plot.Places("Year", years, index => (index + 1).ToString(CultureInfo.InvariantCulture), 24, [1, 2, 4, 5, 10, 20]);

    /// <summary>A sentence that explains a short last bar, if there is one.</summary>
    public static string LastYear(IReadOnlyList<AppraisalYear> years) =>
        years[^1].Share < 0.98 ? $" The last year has {Format.Count((int)Math.Ceiling(365.25 * years[^1].Share), "day")}." : "";

    private static Plot ByYear(Plot plot, string label, double[] values)
    {
        AddAxis(plot, values.Length);
        plot.Y(label, [0, .. values]);
        plot.Dots(values.Select((value, i) => new DataPoint(i, value)), Palette.Blue);
        return plot;
    }
}
