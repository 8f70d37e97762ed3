using Bess.Optimization;
using Bess.Optimization.Pricing;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Series;

namespace PaperFigures;

/// <summary>Figures 3, A1 and A2: the fit to hourly prices.</summary>
internal static class DataFigures
{
    /// <summary>How far from 0 the residuals are drawn, in EUR/MWh.</summary>
    private const int Reach = 20;

    public static IEnumerable<Figure> All(PriceSeries series)
    {
        PriceOptions fit = PriceFit.Estimate(series, series.Step).Options;
        IReadOnlyList<double> means = fit.Mean!;
        double[] deviations = [.. series.Prices.Select((price, i) => price - means[series.TimeAt(i).Hour])];
        double[] residuals = [.. deviations.Zip(deviations[1..], (now, next) => next - (fit.Persistence * now))];
        residuals = Array.FindAll(residuals, double.IsFinite);
        return [Means(series, means), Histogram(residuals), Distribution(residuals, fit.LaplaceScale)];
    }

    private static Figure Means(PriceSeries series, IReadOnlyList<double> means)
    {
        LineSeries days = new() { Color = OxyColor.FromAColor(70, Figure.Grey), StrokeThickness = 0.5 };
        for (int i = 0; i < series.Prices.Length; i++)
        {
            int hour = series.TimeAt(i).Hour;
            days.Points.AddRange(hour == 0 ? [DataPoint.Undefined, new(hour, series.Prices[i])] : [new(hour, series.Prices[i])]);
        }

        return new Figure("3", "Each day's prices, and their mean", "Hour", "Price (EUR/MWh)")
            .With(days)
            .Line(means.Select((mean, hour) => new DataPoint(hour, mean)), Figure.Orange);
    }

    private static Figure Histogram(double[] residuals) =>
        new Figure("A1", "The hourly residuals", "Residual (EUR/MWh)", "Density").With(new HistogramSeries
        {
            FillColor = Figure.Blue,
            ItemsSource = residuals
                .CountBy(residual => Math.Floor(2 * residual) / 2)
                .Where(bin => bin.Key is >= -Reach and < Reach)
                .Select(bin => new HistogramItem(bin.Key, bin.Key + 0.5, (double)bin.Value / residuals.Length, bin.Value))
                .ToList(),
        });

    private static Figure Distribution(double[] residuals, double scale)
    {
        return new Figure("A2", "Their distribution, and two fits", "Residual (EUR/MWh)", "Cumulative probability")
            .Line(Curve(residuals.EmpiricalCDFFunc()), Figure.Grey, "Data")
            .Line(Curve(new Laplace(0, scale).CumulativeDistribution), Figure.Blue, $"Laplace, b = {scale:F2}", LineStyle.Dash)
            .Line(Curve(Normal.Estimate(residuals).CumulativeDistribution), Figure.Orange, "Normal", LineStyle.Dot);

        static IEnumerable<DataPoint> Curve(Func<double, double> function) =>
            Generate.LinearSpaced(200, -Reach, Reach).Select(x => new DataPoint(x, function(x)));
    }
}
