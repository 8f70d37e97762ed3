using Bess.Optimization;
using Bess.Optimization.Pricing;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace PaperFigures;

/// <summary>Figures 4 to 6: the life of the paper's battery, which is the default scenario.</summary>
internal static class LifeFigures
{
    public static IEnumerable<Figure> All()
    {
        LifetimeSolution solution = new LifetimeOptimizer().Solve();
        double width = solution.RetirementCapacityLoss / solution.Slices.Count;
        return
        [
            new Figure("4", "Degradation over time", "Age (years)", "Capacity lost, Q")
                .With(Cumulative(solution, _ => width)),
            new Figure("5", "Cumulative revenue over time", "Age (years)", "Revenue (EUR)")
                .With(Cumulative(solution, slice => slice.Revenue)),
            Week(solution.Policy),
        ];
    }

    private static LineSeries Cumulative(LifetimeSolution solution, Func<HealthSlice, double> gain)
    {
        LineSeries line = new() { Color = Figure.Blue, MarkerType = MarkerType.Circle, MarkerFill = Figure.Blue };
        line.Points.Add(new(0, 0));
        foreach (HealthSlice slice in solution.Slices)
        {
            line.Points.Add(new(line.Points[^1].X + slice.Years, line.Points[^1].Y + gain(slice)));
        }

        return line;
    }

    private static Figure Week(Policy policy)
    {
        int steps = (int)(TimeSpan.FromDays(7) / policy.Step);
        double[] prices = [.. PriceModel.Create(new()).SamplePrices(policy.Step, new Random(1)).Take(steps)];
        Figure figure = new("6", "State of charge at three ages, on the same prices", "Time (days)", "EUR/MWh");
        figure.Line(prices.Select((price, step) => new DataPoint(step * policy.Step.TotalDays, price)), Figure.Grey);

        double bottom = figure.Model.Axes[1].StartPosition = 0.75;
        foreach (double capacityLoss in (double[])[0.015, 0.155, 0.295])
        {
            LinearAxis panel = Figure.Axis(AxisPosition.Left, $"Q = {capacityLoss}");
            bottom -= 0.25;
            (panel.StartPosition, panel.EndPosition) = (bottom, bottom + 0.2);
            (panel.Minimum, panel.Maximum, panel.MajorStep) = (-0.05, 1.05, 0.5);
            figure.Model.Axes.Add(panel);

            LineSeries charge = new() { Points = { new(0, 0) }, Color = Figure.Blue, YAxisKey = panel.Key };
            for (int step = 0; step < steps; step++)
            {
                DateTimeOffset time = DateTimeOffset.UnixEpoch + (step * policy.Step);
                Decision decision = policy.Decide(time, prices[step], charge.Points[^1].Y, capacityLoss);
                charge.Points.Add(new((step + 1) * policy.Step.TotalDays, decision.NextStateOfCharge));
            }

            figure.With(charge);
        }

        return figure;
    }
}
