using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>The grid power that a policy chooses at each price and state of charge, at one time and age.</summary>
internal sealed class PolicyMap
{
    private const int MaxRows = 201;

    /// <summary>How many colours there are on either side of idling.</summary>
    private const int Shades = 8;

    private readonly double[] prices, charges;
    private readonly double[,] kilowatts;

    public PolicyMap(LifetimeSolution solution, DateTimeOffset time, double capacityLoss, double[] prices)
    {
        Policy policy = solution.Policy;
        Electrical.BatteryOptions window = solution.Scenario.Battery;
        int levels = solution.StateOfChargePoints;
        int rows = Math.Min(levels, MaxRows);
        this.prices = prices;
        charges = [.. Enumerable.Range(0, rows).Select(row => double.Lerp(
            window.MinStateOfCharge, window.MaxStateOfCharge, (double)(row * (levels - 1) / (rows - 1)) / (levels - 1)))];
        kilowatts = Tabulate((column, row) =>
        {
            Decision decision = policy.Decide(time, prices[column], charges[row], capacityLoss);
            return decision.NextStateOfCharge == charges[row] ? 0 : decision.GridKilowatts;
        });
    }

    public double MostKilowatts => kilowatts.Cast<double>().Max(Math.Abs);

    public Plot Draw(Plot plot, double scaleKilowatts, Currency currency)
    {
        (double bottom, double top) = (100 * charges[0], 100 * charges[^1]);
        plot.X(currency.PriceLabel("Price"), prices[0], prices[^1]);
        Axis charge = plot.Y("State of charge (%)");
        (charge.Minimum, charge.Maximum) = (bottom, top);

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
        plot.Add(key, "Grid power (kW)").MajorTickSize = 10;
        plot.Model.PlotMargins = new(double.NaN);

        // The smallest move gets a whole shade, so that the colour of idling is kept for idling.
        double[,] data =
            Tabulate((column, row) => Math.Sign(kilowatts[column, row]) * Math.Max(shade, Math.Abs(kilowatts[column, row])));
        HeatMapSeries map = new() { X0 = prices[0], X1 = prices[^1], Y0 = bottom, Y1 = top, Data = data, Interpolate = false };
        plot.Model.Series.Add(map);
        return plot;
    }

    private static OxyColor Colour(int shade)
    {
        OxyColor hue = shade > 0 ? Plot.Blue : Plot.Vermilion;
        double strength = 0.15 + (0.85 * Math.Abs(shade) / Shades);
        return shade == 0 ? OxyColor.Parse("#F3F4F6") : OxyColor.Interpolate(OxyColors.White, hue, strength);
    }

    private double[,] Tabulate(Func<int, int, double> cell)
    {
        var table = new double[prices.Length, charges.Length];
        for (int column = 0; column < prices.Length; column++)
        {
            for (int row = 0; row < charges.Length; row++)
            {
                table[column, row] = cell(column, row);
            }
        }

        return table;
    }
}
