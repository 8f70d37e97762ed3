using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace PaperFigures;

/// <summary>A plot with two labelled axes, in colours that suit the colour-blind.</summary>
internal sealed class Figure(string number, string title, string x, string y)
{
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Orange = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Grey = OxyColor.Parse("#6E7781");

    public string Number => number;

    public PlotModel Model { get; } = new()
    {
        Title = $"Figure {number}. {title}",
        TitleFontSize = 14,
        DefaultFont = "Helvetica",
        Background = OxyColors.White,
        PlotAreaBorderColor = Grey,
        Padding = new(12, 12, 20, 12),
        Axes = { Axis(AxisPosition.Bottom, x), Axis(AxisPosition.Left, y) },
        Legends = { new Legend { LegendPosition = LegendPosition.LeftTop, LegendPadding = 24, LegendLineSpacing = 6 } },
    };

    public static LinearAxis Axis(AxisPosition position, string title) =>
        new() { Position = position, Title = title, Key = title, AxisTitleDistance = 16, MinorTickSize = 0, IntervalLength = 45 };

    public Figure With(Series series)
    {
        Model.Series.Add(series);
        return this;
    }

    public Figure Line(IEnumerable<DataPoint> points, OxyColor colour, string? legend = null, LineStyle style = default) =>
        With(new LineSeries { ItemsSource = points.ToList(), Color = colour, Title = legend, LineStyle = style });

    public void Save(string folder)
    {
        string svg = SvgExporter.ExportToString(Model, 640, 440, isDocument: false);

        // A browser would blur the cells of a map.
        svg = svg.Replace("<image ", "<image style=\"image-rendering:pixelated\" ");
        File.WriteAllText(Path.Combine(folder, $"figure-{number}.svg"), svg);
    }
}
