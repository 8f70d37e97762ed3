using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bess.Optimization.Reporting;

/// <summary>How a policy trades when the battery is young and when it is old.</summary>
internal static class PolicyCharts
{
    private const int Columns = 160;
    private const int MaxRows = 201;

    /// <summary>How many colours there are on either side of idling.</summary>
    private const int Shades = 8;

    public static IEnumerable<Plot> Of(LifetimeSolution solution, PriceSeries drawn, Currency currency)
    {
        (string Name, double Loss)[] ages = [("young", solution.Slices[0].CapacityLoss), ("old", solution.Slices[^1].CapacityLoss)];
        ages = solution.Slices.Count > 1 ? ages : ages[..1];

        // Spikes would squeeze all that there is to see into a corner.
        double low = drawn.Prices.Quantile(0.01), high = drawn.Prices.Quantile(0.99);
        double room = Math.Max(0.1 * (high - low), Math.Max(1, 0.1 * Math.Abs(high)));
        Map[] maps = Array.ConvertAll(ages, age => new Map(solution, age.Loss, low - room, high + room));
        double most = maps.Max(map => map.Kilowatts.Cast<double>().Max(Math.Abs));
        foreach (((string name, double loss), Map map) in ages.Zip(maps))
        {
            string title = $"{(ages.Length > 1 ? $"Policy when {name}" : "Policy")}: {Format.Percent(loss)} of capacity lost";
            Plot plot = new($"policy-{name}", title, "At noon on a Monday. It charges where blue, discharges where orange and idles between.") { Height = 300 };
            yield return map.Draw(plot, most > 0 ? most : solution.Battery.PowerKilowatts, currency);
        }

        yield return ScheduleChart.Of(
            "A sample week",
            "Prices drawn from the model, and the state of charge that the policy keeps on them.",
            [.. ages.Select(age => (ages.Length > 1 ? $"Charge, {age.Name} (%)" : "Charge (%)", Week(solution, drawn, age.Loss)))],
            drawn.Step,
            currency);
    }

    /// <summary>The second week, since the first starts from an empty battery.</summary>
    private static ScheduleStep[] Week(LifetimeSolution solution, PriceSeries drawn, double capacityLoss)
    {
        Operation battery = new(solution.Project, capacityLoss, holdHealth: true);
        var steps = new ScheduleStep[(int)(TimeSpan.FromDays(14) / drawn.Step)];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = battery.Step(drawn.TimeAt(i), drawn.Prices[i], solution.Policy);
        }

        return steps[(steps.Length / 2)..];
    }

    /// <summary>The grid power at each price and state of charge.</summary>
    private sealed class Map
    {
        private readonly double lowPrice, highPrice, empty, full;

        public Map(LifetimeSolution solution, double capacityLoss, double lowPrice, double highPrice)
        {
            (Policy policy, ChargeGrid grid) = (solution.Policy, solution.Project.Grid);
            (this.lowPrice, this.highPrice, empty, full) = (lowPrice, highPrice, grid.Min, grid.At(grid.Levels - 1));
            DateTime clock = PriceCharts.Monday.DateTime.AddHours(12);
            DateTimeOffset noon = new(clock, policy.Zone?.GetUtcOffset(clock) ?? TimeSpan.Zero);
            int rows = Math.Min(grid.Levels, MaxRows);
            Kilowatts = new double[Columns, rows];
            for (int column = 0; column < Columns; column++)
            {
                double price = double.Lerp(lowPrice, highPrice, column / (Columns - 1.0));
                for (int row = 0; row < rows; row++)
                {
                    double charge = grid.At(row * (grid.Levels - 1) / (rows - 1));
                    Decision decision = policy.Decide(noon, Math.Clamp(price, -PriceSeries.MaxPrice, PriceSeries.MaxPrice), charge, capacityLoss);
                    Kilowatts[column, row] = decision.NextStateOfCharge == charge ? 0 : decision.GridKilowatts;
                }
            }
        }

        public double[,] Kilowatts { get; }

        public Plot Draw(Plot plot, double mostKilowatts, Currency currency)
        {
            plot.X($"Price ({currency.PerMegawattHour})", lowPrice, highPrice);
            LinearAxis charge = plot.Y("State of charge (%)");
            (charge.Minimum, charge.Maximum) = (100 * empty, 100 * full);

            // Rounded away from 0, so that the colour of idling is kept for idling.
            double shade = mostKilowatts / Shades, reach = mostKilowatts + (shade / 2);
            var shaded = new double[Columns, Kilowatts.GetLength(1)];
            for (int column = 0; column < Columns; column++)
            {
                for (int row = 0; row < shaded.GetLength(1); row++)
                {
                    shaded[column, row] = double.CopySign(Math.Clamp(Math.Round(Math.Abs(Kilowatts[column, row]) / shade), Kilowatts[column, row] == 0 ? 0 : 1, Shades) * shade, Kilowatts[column, row]);
                }
            }

            OxyPalette palette = new(Enumerable.Range(-Shades, (2 * Shades) + 1).Select(Colour));
            plot.Add(new LinearColorAxis { Position = AxisPosition.Right, Palette = palette, Minimum = -reach, Maximum = reach, IntervalLength = 40 }, "Grid power (kW)").MajorTickSize = 10;
            plot.Model.Series.Add(new HeatMapSeries { X0 = lowPrice, X1 = highPrice, Y0 = 100 * empty, Y1 = 100 * full, Data = shaded, Interpolate = false });
            return plot;
        }

        private static OxyColor Colour(int shade) =>
            shade == 0
                ? OxyColor.Parse("#F3F4F6")
                : OxyColor.Interpolate(OxyColors.White, shade > 0 ? Plot.Blue : Plot.Vermilion, 0.15 + (0.85 * Math.Abs(shade) / Shades));
    }
}
