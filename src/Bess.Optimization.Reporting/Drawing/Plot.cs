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
    // Two of Okabe and Ito's colours, and greys: they stay apart under every common kind of colour blindness.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Grey = OxyColor.Parse("#8C959F");
    public static readonly OxyColor Ink = OxyColor.Parse("#424A53");

    private static readonly OxyColor Faint = OxyColor.Parse("#E6E9ED");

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
        TextColor = Ink,
        Background = OxyColors.White,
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

    public LinearAxis X(string? label, double min, double max) => X(new(), label, min, max);

    public LinearAxis X(LinearAxis axis, string? label, double min, double max)
    {
        (axis.Position, axis.Minimum, axis.Maximum) = (AxisPosition.Bottom, min, max);
        Add(axis, label);
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor, axis.MajorTickSize) = (LineStyle.Solid, Grey, Grey, 4);
        axis.Layer = AxisLayer.AboveSeries;
        return axis;
    }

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
                Color = Faint,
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
        axis.Key = panel = label;
        (axis.Position, axis.MajorGridlineStyle, axis.MajorGridlineColor) = (AxisPosition.Left, LineStyle.Solid, Faint);
        return Add(axis, label);
    }

    public TAxis Add<TAxis>(TAxis axis, string? label)
        where TAxis : Axis
    {
        // OxyPlot reads ^{…} and _{…} as superscript and subscript; an invisible word joiner keeps a currency's text as it is.
        axis.Title = label?.Replace("{", "\u2060{", StringComparison.Ordinal);
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (0, 0, 8, false);
        axis.LabelFormatter = Format.Tick;
        Model.Axes.Add(axis);
        return axis;
    }

    /// <summary>A line, broken where a value is NaN.</summary>
    public LineSeries Line(IEnumerable<DataPoint> points, OxyColor colour, string? legend = null)
    {
        LineSeries line =
            new() { Color = colour, Title = legend, YAxisKey = panel, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(Corners(points));
        Model.Series.Add(line);
        return line;
    }

    /// <summary>A tint between two lines.</summary>
    public void Band(IEnumerable<DataPoint> lower, IEnumerable<DataPoint> upper, OxyColor colour)
    {
        AreaSeries area = new() { Fill = OxyColor.FromAColor(40, colour), YAxisKey = panel, StrokeThickness = 0 };
        area.Points.AddRange(Corners(lower));
        area.Points2.AddRange(Corners(upper));
        Model.Series.Add(area);
    }

    /// <summary>Leaves out the points inside a level stretch, which is most of what a battery's charge does.</summary>
    private static IEnumerable<DataPoint> Corners(IEnumerable<DataPoint> points)
    {
        DataPoint[] all = [.. points];
        return all.Where((point, i) => i == 0 || i == all.Length - 1 || all[i - 1].Y != point.Y || all[i + 1].Y != point.Y);
    }

    /// <summary>An axis of one width whatever its labels, so that charts line up down the page.</summary>
    private sealed class SideAxis : LinearAxis
    {
        public override void Measure(IRenderContext rc) => DesiredMargin = new(60, 0, 0, 0);
    }
}
