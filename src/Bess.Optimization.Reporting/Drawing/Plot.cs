using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>
/// A chart under construction, in the report's style. Each series goes on the vertical axis that was added last.
/// </summary>
internal sealed class Plot(string name, string title, string caption)
{
    private const int MaxDots = 25;

    private string? panel;

    public static double[] Dashes => [6, 4];

    public string Name => name;

    public string Title => title;

    public string Caption => caption;

    /// <summary>Whether it takes a whole row of the page, and not half of one.</summary>
    public bool IsWide { get; init; }

    public int Height { get; init; } = 270;

    public PlotModel Model { get; } = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica",
        DefaultFontSize = 13,
        TextColor = Palette.Ink,
        Background = Palette.Ground,
        PlotAreaBorderThickness = new(0),
        Padding = new(6, 10, 18, 6),
        PlotMargins = new(double.NaN, double.NaN, 0, double.NaN),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 13,
                LegendPadding = 2,
                LegendMargin = 6,
            },
        },
    };

    /// <summary>OxyPlot reads ^{…} and _{…} as superscript and subscript; an invisible word joiner prevents that.</summary>
    public static string Literal(string text) => Format.Printable(text).Replace("{", "\u2060{", StringComparison.Ordinal);

    public LinearAxis X(string? label, double min, double max) => X(new(), label, min, max);

    public LinearAxis X(LinearAxis axis, string? label, double min, double max)
    {
        (axis.Position, axis.Minimum, axis.Maximum) = (AxisPosition.Bottom, min, max);
        Add(axis, label);
        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = axis.TicklineColor = Palette.Grey;
        axis.MajorTickSize = 4;
        axis.Layer = AxisLayer.AboveSeries;
        return axis;
    }

    /// <summary>A horizontal axis from new. A life that ends just short of a whole year still gets that year's label.</summary>
    public void Years(string label, double end) => X(label, 0, Math.Ceiling(end) < 1.02 * end ? Math.Ceiling(end) : end);

    /// <summary>A horizontal axis with a place for each of some periods or choices, at its index.</summary>
    public void Places(string? label, int count, Func<int, string> name, double labelWidth, int[] strides) =>
        X(new PlaceAxis(labelWidth, strides), label, -0.5, count - 0.5).LabelFormatter =
            index => Literal(name((int)Math.Round(index)));

    /// <summary>
    /// A horizontal axis in days from a midnight, with a line at each midnight and the day's name between them.
    /// </summary>
    public void Days(DateTimeOffset midnight, int days)
    {
        LinearAxis axis = X(null, 0, days);
        (axis.MajorStep, axis.MajorTickSize) = (0.5, 0);
        axis.LabelFormatter = day => Math.Round(2 * day) % 2 == 0 ? "" : Format.Date(midnight.AddDays(day), "ddd");
        for (int day = 1; day < days; day++)
        {
            Model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = day,
                Color = Palette.Faint,
                LineStyle = LineStyle.Solid,
                ClipByYAxis = false,
                Layer = AnnotationLayer.BelowSeries,
            });
        }
    }

    /// <summary>A vertical axis that spans some values, with a little room beyond them except at 0.</summary>
    public LinearAxis Y(string label, params IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        double min = finite.Min(), max = finite.Max();
        double room = max - min > 1e-9 * Math.Abs(max) ? 0.04 * (max - min) : Math.Max(1, 0.1 * Math.Abs(max));
        return Y(new SideAxis { Minimum = min == 0 ? 0 : min - room, Maximum = max + room, IntervalLength = 32 }, label);
    }

    public TAxis Y<TAxis>(TAxis axis, string label)
        where TAxis : Axis
    {
        axis.Key = panel = $"{Model.Axes.Count}";
        axis.Position = AxisPosition.Left;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Faint;
        return Add(axis, label);
    }

    public TAxis Add<TAxis>(TAxis axis, string? label)
        where TAxis : Axis
    {
        axis.Title = label is null ? null : Literal(label);
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (0, 0, 8, false);
        axis.LabelFormatter = Format.Tick;
        Model.Axes.Add(axis);
        return axis;
    }

    /// <summary>A line, broken where a value is NaN.</summary>
    public LineSeries Line(IEnumerable<DataPoint> points, OxyColor colour, string? legend = null)
    {
        LineSeries line = Show(new LineSeries { Color = colour, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.5 }, legend);
        line.Points.AddRange(Corners(points));
        return line;
    }

    /// <summary>A line with a dot at each point, for values that have nothing between them.</summary>
    public LineSeries Dots(IEnumerable<DataPoint> points, OxyColor colour, string? legend = null)
    {
        LineSeries line = Line([], colour, legend);
        line.Points.AddRange(points);
        line.MarkerType = line.Points.Count <= MaxDots ? MarkerType.Circle : MarkerType.None;
        line.MarkerFill = colour;
        line.MarkerSize = line.Points.Count <= 10 ? 4 : 2.5;
        return line;
    }

    /// <summary>Bars from one corner to the opposite one.</summary>
    public void Bars(IEnumerable<RectangleBarItem> items, OxyColor colour, string? legend = null)
    {
        RectangleBarSeries bars = Show(new RectangleBarSeries { FillColor = colour, StrokeThickness = 0 }, legend);
        foreach (RectangleBarItem item in items)
        {
            bars.Items.Add(item);
        }
    }

    /// <summary>A tint between two lines.</summary>
    public void Band(
        IEnumerable<DataPoint> lower, IEnumerable<DataPoint> upper, OxyColor colour, byte opacity = 40, string? legend = null)
    {
        AreaSeries area = Show(new Tint { Fill = OxyColor.FromAColor(opacity, colour), StrokeThickness = 0 }, legend);
        area.Points.AddRange(Corners(lower));
        area.Points2.AddRange(Corners(upper));
    }

    /// <summary>Leaves out the points inside a level stretch, which is most of what a battery's charge does.</summary>
    private static IEnumerable<DataPoint> Corners(IEnumerable<DataPoint> points)
    {
        DataPoint[] all = [.. points];
        return all.Where((point, i) => i == 0 || i == all.Length - 1 || all[i - 1].Y != point.Y || all[i + 1].Y != point.Y);
    }

    private TSeries Show<TSeries>(TSeries series, string? legend)
        where TSeries : XYAxisSeries
    {
        series.Title = legend is null ? null : Literal(legend);
        series.YAxisKey = panel;
        Model.Series.Add(series);
        return series;
    }

    /// <summary>An area whose mark in the legend is a square, as that of bars is.</summary>
    private sealed class Tint : AreaSeries
    {
        public override void RenderLegend(IRenderContext rc, OxyRect legendBox) =>
            rc.FillRectangle(new(legendBox.Center.X - 5, legendBox.Center.Y - 5, 10, 10), Fill, EdgeRenderingMode.Automatic);
    }

    /// <summary>An axis of one width whatever its labels, so that charts line up down the page.</summary>
    private sealed class SideAxis : LinearAxis
    {
        public override void Measure(IRenderContext rc) => DesiredMargin = new(60, 0, 0, 0);
    }
}
