using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;

namespace Bess.Optimization.Reporting;

/// <summary>
/// The price model beside the data. The model is seen through a long path, so that any model is measured as the data is.
/// </summary>
internal static class PriceCharts
{
    public static readonly DateTimeOffset Monday = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private const int DaysDrawn = 7 * 400;

    /// <summary>A path of the model from a Monday's midnight, the same every time.</summary>
    public static PriceSeries Draw(LifetimeSolution solution)
    {
        Scenario scenario = solution.Scenario;
        IPriceModel model = solution.PlugIns.Prices ?? Pricing.PriceModel.Create(scenario.Prices);
        var step = TimeSpan.FromMinutes(scenario.Resolution.StepMinutes);
        int count = (int)(TimeSpan.FromDays(DaysDrawn) / step);
        double[] prices = [.. model.SamplePrices(step, new Xoshiro256StarStar(1, threadSafe: false)).Take(count)];
        return prices.Length == count && prices.All(double.IsFinite)
            ? new(Monday, step, prices)
            : throw InputErrors.Error(
                $"{model.GetType().Name} gave too few finite prices for a report; it must give an endless path of them.");
    }

    public static IEnumerable<Plot> Of(PriceSeries drawn, PriceSeries? data, bool isWeekly, Currency currency)
    {
        // Finer prices vary more, so both are averaged to the coarser step; a week is drawn by the hour.
        TimeSpan step = new[] { drawn.Step, data?.Step ?? default, TimeSpan.FromMinutes(isWeekly ? 60 : 15) }.Max();
        List<Source> sources = [new(data is null ? null : "Model", drawn.Resample(step), IsData: false)];
        if (data is not null)
        {
            sources.Add(new("Data", data.Resample(step), IsData: true));
        }

        return [Profile(sources, isWeekly, currency), Spreads(sources, isWeekly, currency)];
    }

    private static Plot Profile(List<Source> sources, bool isWeekly, Currency currency)
    {
        string title = $"Prices through the {(isWeekly ? "week" : "day")}";
        Plot plot = new("price-profile", title, "The mean, and the range of eight prices in ten.") { IsWide = isWeekly };
        if (isWeekly)
        {
            plot.Days(Monday, 7);
        }
        else
        {
            LinearAxis clock = plot.X("Local time", 0, 1);
            (clock.MajorStep, clock.LabelFormatter) = (0.25, day => FormattableString.Invariant($"{24 * day:00}:00"));
        }

        var profiles = sources.ConvertAll(source => source.ByTime(isWeekly ? 7 : 1));
        var everyTime = profiles.SelectMany(times => times);
        plot.Y(currency.PriceLabel("Price"), everyTime.SelectMany(time => new[] { time.Low, time.Mean, time.High }));
        foreach ((Source source, var times) in sources.Zip(profiles))
        {
            DataPoint[] low = Array.ConvertAll(times, time => new DataPoint(time.Day, time.Low));
            DataPoint[] high = Array.ConvertAll(times, time => new DataPoint(time.Day, time.High));
            if (source.IsData)
            {
                // A second tint would turn both to mud.
                plot.Line([.. low, DataPoint.Undefined, .. high], source.Colour).StrokeThickness = 0.75;
            }
            else
            {
                plot.Band(low, high, source.Colour);
            }

            source.Line(plot, times.Select(time => new DataPoint(time.Day, time.Mean)));
        }

        return plot;
    }

    private static Plot Spreads(List<Source> sources, bool isWide, Currency currency)
    {
        Plot plot = new("price-spread", "Daily spread", "Each day's highest price less its lowest.") { IsWide = isWide };
        List<DataPoint[]> curves = sources.ConvertAll(source => source.Spreads());
        plot.X("Days, from the calmest to the wildest (%)", 0, 100);
        double[] spreads = [.. curves.SelectMany(curve => curve).Select(point => point.Y)];
        if (spreads.Min() > 0 && spreads.Max() > 10 * spreads.Median())
        {
            // On an even scale, a few days of spikes would flatten all the others.
            double least = Math.Pow(10, Math.Floor(Math.Log10(spreads.Min())));
            LogarithmicAxis axis = new() { Minimum = least, Maximum = 1.2 * spreads.Max() };
            plot.Y(axis, $"{currency.PriceLabel("Spread")}, log scale");
        }
        else
        {
            plot.Y(currency.PriceLabel("Spread"), [0, .. spreads]);
        }

        foreach ((Source source, DataPoint[] curve) in sources.Zip(curves))
        {
            source.Line(plot, curve);
        }

        return plot;
    }

    private sealed record Source(string? Name, PriceSeries Series, bool IsData)
    {
        private readonly (DateTime Clock, double Price)[] known =
            [.. Series.Prices.Select((price, i) => (Series.TimeAt(i).DateTime, price)).Where(each => !double.IsNaN(each.price))];

        public OxyColor Colour => IsData ? Palette.Vermilion : Palette.Blue;

        /// <summary>The data is dashed, so that it shows on top of a model that fits, and in grey print.</summary>
        public void Line(Plot plot, IEnumerable<DataPoint> points) =>
            plot.Line(points, Colour, Name).Dashes = IsData ? Plot.Dashes : null;

        public (double Day, double Low, double Mean, double High)[] ByTime(int days)
        {
            int period = (int)(TimeSpan.FromDays(days) / Series.Step);
            return [.. known
                .GroupBy(each => MarketTime.Phase(each.Clock, Series.Step, period), each => each.Price)
                .OrderBy(time => time.Key)
                .Select(time => ((time.Key + 0.5) * days / period, time.Quantile(0.1), time.Average(), time.Quantile(0.9)))];
        }

        public DataPoint[] Spreads()
        {
            // A day with much of it missing would pass for a calm one.
            var days = known.ToLookup(each => each.Clock.Date, each => each.Price);
            double enough = 0.75 * days.Max(day => day.Count());
            double[] spreads = [.. days.Where(day => day.Count() >= enough).Select(day => day.Max() - day.Min())];
            return [.. Enumerable.Range(1, 99).Select(percent => new DataPoint(percent, spreads.Percentile(percent)))];
        }
    }
}
