using OxyPlot;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>A strategy beside perfect foresight.</summary>
internal sealed class BacktestCharts(BacktestResult result, Calendar calendar, Currency currency)
{
    /// <summary>About one for each pixel of a chart's width.</summary>
    private const int MaxPoints = 400;

    private readonly (string Name, IReadOnlyList<ScheduleStep> Steps, OxyColor Colour)[] runs =
        [("Strategy", result.Steps, Palette.Blue), ("Foresight", result.Foresight.Steps, Palette.Grey)];

    public Plot RevenueByPeriod()
    {
        const double BarWidth = 0.38;
        Plot plot = new(
            "revenue-by-period",
            $"Revenue by {calendar.Unit}",
            "Foresight knows every price and earns the most for the wear that it causes, which need not be the most money.")
        { IsWide = true, Height = 300 };
        double[][] totals = Array.ConvertAll(runs, run => calendar.Totals(run.Steps, step => step.Revenue));
        calendar.AddAxis(plot);
        plot.Y(currency.Label("Revenue"), [0, .. totals.SelectMany(revenues => revenues)]);
        for (int run = 0; run < runs.Length; run++)
        {
            double left = (run - 1) * BarWidth;
            plot.Bars(
                totals[run].Select((total, period) => new RectangleBarItem(period + left, 0, period + left + BarWidth, total)),
                runs[run].Colour,
                runs[run].Name);
        }

        return plot;
    }

    public Plot Revenue() => Cumulative(LifeCharts.RevenuePlot(), currency.Label("Revenue"), step => step.Revenue);

    public Plot Wear() =>
        Cumulative(
            new("wear", "Cumulative wear", "As a share of the new battery's capacity."),
            "Capacity lost (%)",
            step => 100 * step.CapacityLost);

    /// <summary>The seven days from a midnight on which foresight earns most, or the whole of a shorter run.</summary>
    public Plot Week()
    {
        (DateTime Date, double Revenue)[] days =
            [.. result.Foresight.Steps.GroupBy(step => step.Time.Date).Select(day => (day.Key, day.Sum(step => step.Revenue)))];
        int best =
            Enumerable.Range(0, Math.Max(1, days.Length - 6)).MaxBy(first => days.Skip(first).Take(7).Sum(day => day.Revenue));
        DateTime start = days[best].Date;
        string which = days.Length > 7 ? " in the seven days on which foresight earns most," : "";
        string from = Format.Date(new(start, TimeSpan.Zero));
        return ScheduleChart.Of(
            days.Length > 7 ? "The best week" : "Step by step",
            $"Prices and the state of charge{which} from {from}.",
            [.. runs.Select(run => ($"{run.Name} (%)", run.Steps.Where(IsShown).ToArray()))],
            TimeSpan.FromMinutes(result.Scenario.Resolution.StepMinutes),
            currency);

        bool IsShown(ScheduleStep step) => (step.Time.Date - start).Days is >= 0 and < 7;
    }

    private Plot Cumulative(Plot plot, string label, Func<ScheduleStep, double> quantity)
    {
        List<DataPoint>[] curves = Array.ConvertAll(runs, run => RunningTotal(run.Steps, quantity));
        calendar.AddAxis(plot);
        plot.Y(label, curves.SelectMany(curve => curve).Select(point => point.Y));
        plot.Line(curves[0], runs[0].Colour, runs[0].Name);
        plot.Line(curves[1], runs[1].Colour, runs[1].Name).Dashes = Plot.Dashes;
        return plot;
    }

    private List<DataPoint> RunningTotal(IReadOnlyList<ScheduleStep> steps, Func<ScheduleStep, double> quantity)
    {
        List<DataPoint> points = [new(calendar.Position(steps[0].Time), 0)];
        foreach (ScheduleStep[] part in steps.Chunk((steps.Count / MaxPoints) + 1))
        {
            points.Add(new(calendar.Position(part[^1].Time), points[^1].Y + part.Sum(quantity)));
        }

        return points;
    }
}
