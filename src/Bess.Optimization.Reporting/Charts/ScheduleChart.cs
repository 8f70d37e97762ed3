using OxyPlot;
using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>Up to a week of prices, above the state of charge of each battery that traded on them.</summary>
internal static class ScheduleChart
{
    public static Plot Of(
        string title, string caption, (string Label, ScheduleStep[] Steps)[] batteries, TimeSpan step, Currency currency)
    {
        Plot plot = new("week", title, caption) { IsWide = true, Height = 180 + (125 * batteries.Length) };
        ScheduleStep[] steps = batteries[0].Steps;
        DateTimeOffset midnight = steps[0].Time - steps[0].Time.TimeOfDay;
        plot.Days(midnight, (int)Day(steps[^1]) + 1);

        plot.Y(currency.PriceLabel("Price"), steps.Select(each => each.PricePerMegawattHour));
        plot.Line(steps.SelectMany(Tread), Plot.Ink).StrokeThickness = 1.25;
        foreach ((string label, ScheduleStep[] schedule) in batteries)
        {
            plot.Y(label, 0, 100).MajorStep = 50;
            DataPoint[] charge = Array.ConvertAll(schedule, each => new DataPoint(Day(each), 100 * each.StateOfCharge));
            plot.Band([new(charge[0].X, 0), new(charge[^1].X, 0)], charge, Plot.Blue);
            plot.Line(charge, Plot.Blue).StrokeThickness = 1.5;
        }

        Stack([.. plot.Model.Axes.Where(axis => axis.IsVertical())]);
        return plot;

        double Day(ScheduleStep each) => (each.Time.DateTime - midnight.DateTime).TotalDays;

        // A price holds for its whole step, but treads of a pixel or two would only roughen the line.
        DataPoint[] Tread(ScheduleStep each) =>
            step.TotalMinutes < 30
                ? [new(Day(each) + (step.TotalDays / 2), each.PricePerMegawattHour)]
                : [new(Day(each), each.PricePerMegawattHour), new(Day(each) + step.TotalDays, each.PricePerMegawattHour)];
    }

    /// <summary>Shares the height from the top down, with half as much again for the prices.</summary>
    private static void Stack(Axis[] panels)
    {
        double share = 1 / (panels.Length + 0.5);
        for (int i = 0; i < panels.Length; i++)
        {
            panels[i].StartPosition = (panels.Length - 1 - i) * share;
            panels[i].EndPosition = i == 0 ? 1 : panels[i].StartPosition + (0.8 * share);
        }
    }
}
