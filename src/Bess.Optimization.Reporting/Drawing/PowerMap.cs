using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>A heat map of power: blue for charging, orange for discharging, and the ground showing through for idling.</summary>
internal static class PowerMap
{
    /// <summary>How many colours there are on either side of idling.</summary>
    private const int Shades = 8;

    /// <summary>Draws a table by column and row, whose first and last cells have their middles at two points.</summary>
    public static void Draw(Plot plot, double[,] kilowatts, double scaleKilowatts, DataPoint first, DataPoint last, string label)
    {
        double shade = scaleKilowatts / Shades, reach = scaleKilowatts + (shade / 2);
        LinearColorAxis key = new()
        {
            Position = AxisPosition.Right,
            Palette = new(Enumerable.Range(-Shades, (2 * Shades) + 1).Select(Colour)),
            Minimum = -reach,
            Maximum = reach,
            IntervalLength = 30,
            TicklineColor = OxyColors.Transparent,
        };

        // OxyPlot makes the key as wide as its ticks are long.
        plot.Add(key, $"{label} (kW)").MajorTickSize = 10;
        key.AxisTitleDistance = 14;
        plot.Model.PlotMargins = new(double.NaN);
        plot.Model.PlotAreaBackground = Palette.Idle;

        // The smallest move gets a whole shade, so that the colour of idling is kept for idling.
        var data = (double[,])kilowatts.Clone();
        for (int column = 0; column < data.GetLength(0); column++)
        {
            for (int row = 0; row < data.GetLength(1); row++)
            {
                data[column, row] = Math.Sign(data[column, row]) * Math.Max(shade, Math.Abs(data[column, row]));
            }
        }

        plot.Model.Series.Add(
            new HeatMapSeries { X0 = first.X, X1 = last.X, Y0 = first.Y, Y1 = last.Y, Data = data, Interpolate = false });
    }

    /// <summary>Shades are degrees of opacity, so that they suit a light ground and a dark one.</summary>
    private static OxyColor Colour(int shade) =>
        shade == 0
            ? OxyColor.FromAColor(1, Palette.Idle)
            : OxyColor.FromAColor((byte)(39 + (216 * Math.Abs(shade) / Shades)), shade > 0 ? Palette.Blue : Palette.Vermilion);
}
