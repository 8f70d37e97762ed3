using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>What an appraised battery earns, when it has paid for itself, and what pricing its wear adds.</summary>
internal static class MoneyCharts
{
    public static IEnumerable<Plot> Of(AppraisalResult result, Scenario scenario, Currency currency)
    {
        yield return CashFlow(result, scenario.Economics, currency);
        yield return Cumulative(result, result.CapitalCost, currency);
        if (result.Comparison is { } comparison)
        {
            yield return Comparison(result, comparison, currency);
        }
    }

    private static Plot CashFlow(AppraisalResult result, EconomicsOptions economics, Currency currency)
    {
        IReadOnlyList<AppraisalYear> years = result.Years;
        List<Layer> layers =
        [
            .. Sources.Of(years).Select(source => new Layer(
                Sources.Label(source.Name),
                Palette.Series(source.Index),
                [.. years.Select(year => year.RevenueBySource[source.Name])])),
            new("Fixed costs", Palette.Grey, [.. years.Select(year => -economics.FixedCostPerYear * year.Share)]),
            new("Salvage", Palette.Vermilion, [.. years.Select(year => year == years[^1] ? economics.SalvageValue : 0)]),
        ];
        layers.RemoveAll(layer => Array.TrueForAll(layer.Values, value => value == 0));

        string what = result.Site is null ? "After fees" : "What the battery takes off each part of the bill";
        Plot plot = new("cash-flow", "Cash flow by year", $"{what}, before discounting.{YearCharts.LastYear(years)}")
        { IsWide = true, Height = 320 };

        // A bar takes at most a seventh of the chart.
        double half = Math.Min(0.36, years.Count / 14.0);
        double[] gains = new double[years.Count], costs = new double[years.Count];
        List<RectangleBarItem[]> bars = layers.ConvertAll(layer => layer.Values.Select((value, year) =>
        {
            double[] side = value < 0 ? costs : gains;
            side[year] += value;
            return new RectangleBarItem(year - half, side[year] - value, year + half, side[year]);
        }).ToArray());
        YearCharts.AddAxis(plot, years.Count);
        plot.Y(currency.Label("Cash flow"), [0, .. gains, .. costs]);
        foreach ((Layer layer, RectangleBarItem[] items) in layers.Zip(bars))
        {
            plot.Bars(items, layer.Colour, layers.Count > 1 ? layer.Name : null);
        }

        // With nothing below the axis, the top of each bar is its net.
        if (layers.Count > 1 && costs.Min() < 0)
        {
            LineSeries net = plot.Dots(years.Select((year, i) => new DataPoint(i, year.CashFlow)), Palette.Ink, "Net");
            net.StrokeThickness = 1.5;
            net.MarkerStroke = Palette.Faint;
            net.MarkerSize += 1;
        }

        return plot;
    }

    private static Plot Cumulative(AppraisalResult result, double capital, Currency currency)
    {
        string caption = capital > 0 ? "From the capital cost on, not discounted." : "Before any capital cost, not discounted.";
        Plot plot = new("cumulative-cash", "Cumulative cash", caption) { IsWide = result.Comparison is null };
        List<DataPoint> points = [new(0, -capital)];
        foreach (AppraisalYear year in result.Years)
        {
            points.Add(new(points[^1].X + year.Share, points[^1].Y + year.CashFlow));
        }

        plot.Years("Years", result.LifetimeYears);
        plot.Y(currency.Label("Cash"), [0, .. points.Select(point => point.Y)]);
        plot.Band([new(0, 0), new(points[^1].X, 0)], points, Palette.Blue);
        plot.Line(points, Palette.Blue);
        if (result.PaybackYears is { } payback)
        {
            bool isLate = payback > 0.6 * result.LifetimeYears;
            plot.Dots([new(payback, 0)], Palette.Ink);
            plot.Model.Annotations.Add(Note(
                $"Paid back after {Format.Years(payback)} years",
                new(payback, 0),
                isLate ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                isLate ? new(-4, -12) : new(4, 16)));
        }

        return plot;
    }

    private static Plot Comparison(AppraisalResult result, AppraisalComparison comparison, Currency currency)
    {
        AppraisalAlternative none = comparison.NoWearCost, flat = comparison.BestFlatWearCost;
        string[] names = ["No wear cost", "Best flat cost", "This schedule"];
        double[] values = [none.NetPresentValue, flat.NetPresentValue, result.NetPresentValue];
        Plot plot = new(
            "comparison",
            "What pricing the wear is worth",
            $"The same battery lasts {Format.Years(none.LifetimeYears)} years if it takes every trade that pays, and "
            + $"{Format.Years(flat.LifetimeYears)} at the best flat cost, {Format.Brief(flat.WearCostPerMegawattHour)} "
            + $"{currency.PerMegawattHour}.");
        plot.Places(null, names.Length, index => names[index], labelWidth: 0, strides: [1]);

        // The figures stand above the bars.
        double room = 0.08 * (Math.Max(0, values.Max()) - Math.Min(0, values.Min()));
        plot.Y(currency.Label("Net present value"), [0, Math.Max(0, values.Max()) + room, .. values]);
        foreach ((int i, double value) in values.Index())
        {
            plot.Bars([new(i - 0.3, 0, i + 0.3, value)], i == names.Length - 1 ? Palette.Blue : Palette.Grey);
            DataPoint top = new(i, Math.Max(0, value));
            plot.Model.Annotations.Add(Note(Format.Number(value), top, HorizontalAlignment.Center, new(0, -9)));
        }

        return plot;
    }

    private static TextAnnotation Note(string text, DataPoint at, HorizontalAlignment alignment, ScreenVector offset) => new()
    {
        Text = text,
        TextPosition = at,
        Offset = offset,
        TextHorizontalAlignment = alignment,
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
        Padding = new(0),
        ClipByXAxis = false,
        ClipByYAxis = false,
    };

    private sealed record Layer(string Name, OxyColor Colour, double[] Values);
}
