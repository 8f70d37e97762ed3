using OxyPlot;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>How a battery that lives at least one slice ages and earns.</summary>
internal static class LifeCharts
{
    public static IEnumerable<Plot> Of(LifetimeSolution solution, Currency currency) =>
    [
        OverTime(
            new("capacity", "Capacity", "What is left, as a share of the new battery's."),
            "Capacity (%)", solution, start: 100, _ => -100 * solution.Project.SliceWidth),
        OverTime(
            new("revenue", "Cumulative revenue", "After fees, before fixed costs and discounting."),
            currency.Label("Revenue"), solution, start: 0, slice => slice.Revenue),
        ByHealth(
            new("wear-cost", "Wear cost", "Later revenue lost per MWh delivered at full power."),
            currency.PriceLabel("Wear cost"), solution, slice => slice.WearCostPerMegawattHour),
        ByHealth(
            new("cycles", "Use", "The charge moved, in full cycles of the present capacity."),
            "Cycles a day", solution, slice => slice.CyclesPerDay),
    ];

    private static Plot OverTime(Plot plot, string label, LifetimeSolution solution, double start, Func<HealthSlice, double> change)
    {
        List<DataPoint> points = [new(0, start)];
        foreach (HealthSlice slice in solution.Slices)
        {
            points.Add(new(points[^1].X + slice.Years, points[^1].Y + change(slice)));
        }

        plot.X("Age (years)", 0, solution.LifetimeYears);
        plot.Y(label, points.Select(point => point.Y));
        plot.Line(points, Plot.Blue);
        return plot;
    }

    private static Plot ByHealth(Plot plot, string label, LifetimeSolution solution, Func<HealthSlice, double> value)
    {
        plot.X("Capacity lost (%)", 0, 100 * solution.RetirementCapacityLoss);
        plot.Y(label, [0, .. solution.Slices.Select(value)]);
        LineSeries line = plot.Line(solution.Slices.Select(slice => new DataPoint(100 * slice.CapacityLoss, value(slice))), Plot.Blue);

        // A line through one slice has no length, and one through a few would pass for a curve.
        (line.MarkerType, line.MarkerFill, line.MarkerSize) = (solution.Slices.Count <= 10 ? MarkerType.Circle : MarkerType.None, Plot.Blue, 4);
        return plot;
    }
}
