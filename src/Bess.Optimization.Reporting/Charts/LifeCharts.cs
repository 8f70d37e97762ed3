using OxyPlot;

namespace Bess.Optimization.Reporting;

/// <summary>How a battery that lives at least one slice ages and earns.</summary>
internal static class LifeCharts
{
    public static IEnumerable<Plot> Of(LifetimeSolution solution, Currency currency)
    {
        bool trades = solution.LifetimeRevenue != 0;
        Plot capacity = new("capacity", "Capacity", "What is left, as a share of the new battery's.") { IsWide = !trades };
        double percentEach = 100 * solution.RetirementCapacityLoss / solution.Slices.Count;
        yield return OverTime(capacity, "Capacity (%)", solution, start: 100, _ => -percentEach);
        if (trades)
        {
            yield return OverTime(RevenuePlot(), currency.Label("Revenue"), solution, start: 0, slice => slice.Revenue);

            Plot wear = new("wear-cost", "Wear cost", "Later revenue lost per MWh delivered at full power.");
            yield return ByHealth(wear, currency.PriceLabel("Wear cost"), solution, slice => slice.WearCostPerMegawattHour);

            Plot use = new("cycles", "Use", "Charge moved, in full cycles of the present capacity.");
            yield return ByHealth(use, "Cycles a day", solution, slice => slice.CyclesPerDay);
        }

        if (solution.Scenario.Cell.Model is not null || solution.PlugIns.Cell is not null)
        {
            yield return Health(solution);
        }
    }

    public static Plot RevenuePlot() => new("revenue", "Cumulative revenue", "After fees, before fixed costs and discounting.");

    private static Plot Health(LifetimeSolution solution)
    {
        List<(double Years, double CalendarLoss, double CapacityLoss)> ages = [];
        foreach (HealthSlice slice in solution.Slices)
        {
            (double years, double calendar, double lost) = ages.LastOrDefault();
            ages.Add((years + slice.Years, calendar + slice.CalendarLoss, lost + slice.CalendarLoss + slice.CyclingLoss));
        }

        return HealthChart.Of([.. ages], solution.Scenario.Degradation.EndOfLifeCapacityLoss, isWide: true);
    }

    private static Plot OverTime(
        Plot plot, string label, LifetimeSolution solution, double start, Func<HealthSlice, double> change)
    {
        List<DataPoint> points = [new(0, start)];
        foreach (HealthSlice slice in solution.Slices)
        {
            points.Add(new(points[^1].X + slice.Years, points[^1].Y + change(slice)));
        }

        plot.X("Age (years)", 0, solution.LifetimeYears);
        plot.Y(label, points.Select(point => point.Y));
        plot.Line(points, Palette.Blue);
        return plot;
    }

    private static Plot ByHealth(Plot plot, string label, LifetimeSolution solution, Func<HealthSlice, double> value)
    {
        plot.X("Capacity lost (%)", 0, 100 * solution.RetirementCapacityLoss);
        plot.Y(label, [0, .. solution.Slices.Select(value)]);
        plot.Dots(solution.Slices.Select(slice => new DataPoint(100 * slice.CapacityLoss, value(slice))), Palette.Blue);
        return plot;
    }
}
