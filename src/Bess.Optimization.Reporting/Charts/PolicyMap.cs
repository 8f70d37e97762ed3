using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>The grid power that a policy chooses at each price and state of charge, at one time and age.</summary>
internal sealed class PolicyMap
{
    private const int MaxRows = 201;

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

        PowerMap.Draw(plot, kilowatts, scaleKilowatts, new(prices[0], bottom), new(prices[^1], top), "Grid power");
        return plot;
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
