using OxyPlot;
using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>Up to a week of prices, above any site and reserves, and the state of charge of each battery that traded.</summary>
internal static class ScheduleChart
{
    public static Plot Of(
        string title, string caption, (string Label, ScheduleStep[] Steps)[] batteries, TimeSpan step, Currency currency)
    {
        ScheduleStep[] steps = batteries[0].Steps;
        bool isSite = steps[0].Site is not null, sellsReserves = steps[0].Reserves.Count > 0;
        bool showsPrice = !isSite || Array.Exists(steps, each => each.PricePerMegawattHour != steps[0].PricePerMegawattHour);
        int panels = (showsPrice ? 1 : 0) + batteries.Length + (isSite ? 2 : 0) + (sellsReserves ? 1 : 0);
        Plot plot = new("week", title, caption) { IsWide = true, Height = 55 + (125 * panels) };
        DateTimeOffset midnight = steps[0].Time - steps[0].Time.TimeOfDay;
        plot.Days(midnight, (int)Day(steps[^1]) + 1);

        if (showsPrice)
        {
            plot.Y(currency.PriceLabel("Price"), steps.Select(each => each.PricePerMegawattHour));
            plot.Line(Treads(each => each.PricePerMegawattHour), Palette.Ink).StrokeThickness = 1.25;
        }

        if (isSite)
        {
            AddSite(plot, Treads);
        }

        if (sellsReserves)
        {
            AddReserves(plot, steps[0].Reserves, Treads);
        }

        foreach ((string label, ScheduleStep[] schedule) in batteries)
        {
            plot.Y(label, 0, 100).MajorStep = 50;
            DataPoint[] charge = Array.ConvertAll(schedule, each => new DataPoint(Day(each), 100 * each.StateOfCharge));
            plot.Band([new(charge[0].X, 0), new(charge[^1].X, 0)], charge, Palette.Blue);
            plot.Line(charge, Palette.Blue).StrokeThickness = 1.5;
        }

        Stack([.. plot.Model.Axes.Where(axis => axis.IsVertical())]);
        return plot;

        double Day(ScheduleStep each) => (each.Time.DateTime - midnight.DateTime).TotalDays;

        DataPoint[] Treads(Func<ScheduleStep, double> value) => [.. steps.SelectMany(each => Tread(Day(each), value(each)))];

        // A value holds for its whole step, but treads of a pixel or two would only roughen the line.
        DataPoint[] Tread(double day, double value) =>
            step.TotalMinutes < 30
                ? [new(day + (step.TotalDays / 2), value)]
                : [new(day, value), new(day + step.TotalDays, value)];
    }

    private static void AddSite(Plot plot, Func<Func<ScheduleStep, double>, DataPoint[]> treads)
    {
        DataPoint[] load = treads(each => each.Site?.LoadKilowatts ?? 0), solar = treads(each => each.Site?.SolarKilowatts ?? 0);
        DataPoint[] meter = treads(each => each.Site?.MeterKilowatts ?? 0), zero = treads(_ => 0);
        plot.Y("Site (kW)", [0, .. load.Concat(solar).Select(point => point.Y)]);
        if (Array.Exists(solar, point => point.Y != 0))
        {
            plot.Band(zero, solar, Palette.Amber, opacity: 150, "Solar");
        }

        if (Array.Exists(load, point => point.Y != 0))
        {
            plot.Line(load, Palette.Ink, "Load").StrokeThickness = 1.25;
        }

        plot.Y("Meter (kW)", [0, .. meter.Select(point => point.Y)]);
        plot.Band(zero, meter, Palette.Green);
        plot.Line(meter, Palette.Green, "Meter, above 0 when importing").StrokeThickness = 1.25;
    }

    private static void AddReserves(
        Plot plot, IReadOnlyList<ReserveStep> products, Func<Func<ScheduleStep, double>, DataPoint[]> treads)
    {
        DataPoint[][] tops =
        [
            .. Enumerable.Range(0, products.Count + 1)
                .Select(count => treads(each => each.Reserves.Take(count).Sum(reserve => reserve.Kilowatts))),
        ];
        plot.Y("Reserves (kW)", [0, .. tops[^1].Select(point => point.Y)]);
        for (int i = 0; i < products.Count; i++)
        {
            // The first colour is that of trading, in the chart of cash flow.
            plot.Band(tops[i], tops[i + 1], Palette.Series(i + 1), opacity: 220, Sources.Label(products[i].Product));
        }
    }

    /// <summary>Shares the height from the top down, with half as much again for the first panel.</summary>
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
