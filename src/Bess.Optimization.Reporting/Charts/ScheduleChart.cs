using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>Up to a week of prices, above the state of charge of each battery that traded on them.</summary>
internal static class ScheduleChart
{
    public static Plot Of(string title, string caption, (string Label, ScheduleStep[] Steps)[] batteries, TimeSpan step, Currency currency)
    {
        Plot plot = new("week", title, caption) { IsWide = true, Height = 190 + (130 * batteries.Length) };
        ScheduleStep[] steps = batteries[0].Steps;
        DateTimeOffset midnight = steps[0].Time - steps[0].Time.TimeOfDay;
        plot.Days(midnight, Day(steps[^1]) + step.TotalDays);

        plot.Y($"Price ({currency.PerMegawattHour})", steps.Select(each => each.PricePerMegawattHour));
        plot.Line(steps.Select(each => new DataPoint(Day(each), each.PricePerMegawattHour)), Plot.Ink).StrokeThickness = 1.25;
        foreach ((string label, ScheduleStep[] schedule) in batteries)
        {
            plot.Y(label, 0, 100).MajorStep = 50;
            DataPoint[] charge = Array.ConvertAll(schedule, each => new DataPoint(Day(each), 100 * each.StateOfCharge));
            plot.Band([new(charge[0].X, 0), new(charge[^1].X, 0)], charge, Plot.Blue);
            plot.Line(charge, Plot.Blue).StrokeThickness = 1.5;
        }

        Stack([.. plot.Model.Axes.Where(axis => axis.IsVertical())]);
        return plot;

        double Day(ScheduleStep each) => (each.Time - midnight).TotalDays;
    }

    /// <summary>An axis in days, with a line at each midnight and the weekday's name between them.</summary>
    public static void Days(this Plot plot, DateTimeOffset midnight, double days)
    {
        LinearAxis axis = plot.X(null, 0, Math.Ceiling(days - 0.1));
        (axis.MajorStep, axis.MajorTickSize) = (0.5, 0);
        axis.LabelFormatter = day => Math.Round(2 * day) % 2 == 0 ? "" : Format.Date(midnight.AddDays(day), "ddd");
        for (int day = 1; day < axis.Maximum; day++)
        {
            plot.Model.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = day, Color = OxyColor.Parse("#E6E9ED"), LineStyle = LineStyle.Solid, ClipByYAxis = false, Layer = AnnotationLayer.BelowSeries });
        }
    }

    /// <summary>Shares the height from the top down, with half as much again for the prices.</summary>
    private static void Stack(Axis[] panels)
    {
        double share = 1 / (panels.Length + 0.5);
        for (int i = 0; i < panels.Length; i++)
        {
            panels[i].StartPosition = (panels.Length - 1 - i) * share;
            panels[i].EndPosition = i == 0 ? 1 : panels[i].StartPosition + (0.82 * share);
        }
    }
}
