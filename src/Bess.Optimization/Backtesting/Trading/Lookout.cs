using System.Runtime.InteropServices;
using Bess.Optimization.Pricing;

namespace Bess.Optimization;

/// <summary>
/// Forecasts from a log of prices: once an hour, or once a day where the day's prices are known. It shows the forecaster only
/// what was known by then, however much the log holds.
/// </summary>
internal sealed class Lookout
{
    /// <summary>Beyond this, the distribution of prices changes present decisions too little to pay for its sweep.</summary>
    private const double NearHours = 5;
    private const double FarHours = 24;

    /// <summary>With a forecast column, a second opinion already sees to the end of the day.</summary>
    private const double FarHoursWithColumn = 12;

    /// <summary>How far into the next day a second opinion follows its chain.</summary>
    private const double NightHours = 3;

    /// <summary>
    /// A second opinion gets no say while the column's share in the best forecast is small. From there its say grows faster
    /// than that share, since it also brings its own view of spikes.
    /// </summary>
    private const double LeastColumnShare = 0.05, SayPerShare = 3, MostSay = 0.4;

    private readonly PriceLog log;
    private readonly TraderBrief brief;
    private readonly PriceForecaster forecaster;
    private readonly int farSteps;
    private readonly List<double> expected = [];
    private Prospect? last;
    private Prospect? ofColumn;

    public Lookout(PriceLog log, TraderBrief brief)
    {
        this.log = log;
        this.brief = brief;
        forecaster = new(log.TimeAt(0), log.Step, log.Zone, HasColumn);

        // The end of the horizon, where energy is worthless, must lie beyond what a slow battery has in mind.
        ChargeGrid grid = brief.Plant.Grid;
        int stepsToFill = grid.Levels / Math.Min(grid.MaxUp, grid.MaxDown);
        farSteps = Math.Min(Steps(HasColumn ? FarHoursWithColumn : FarHours) + (2 * stepsToFill), 7 * log.StepsPerDay);
    }

    /// <summary>What it expected of each price a step before; empty where the price of wear does not depend on that.</summary>
    public ReadOnlySpan<double> Expected => CollectionsMarshal.AsSpan(expected);

    private bool HasColumn => brief.Strategy == BacktestStrategy.Forecast;

    /// <summary>The prospect that holds in a step that has been added, and for bids in the step after.</summary>
    public Prospect At(int step)
    {
        if (step < last?.First)
        {
            throw InputErrors.Error(
                $"The trader has planned from {log.TimeAt(last.First):yyyy-MM-dd HH:mm zzz}, and cannot go back to",
                $"{log.TimeAt(step):yyyy-MM-dd HH:mm zzz}. Ask in the order of time, or make a new trader.");
        }

        bool holds = step < last?.End && (!brief.KnowsDay || last.Known == Math.Min(last.End, log.Count));
        return last = holds && last is not null ? last : brief.KnowsDay ? OfDay(step) : OfHour(step);
    }

    private int Steps(double hours) => (int)Math.Ceiling(hours / log.Step.TotalHours);

    private Prospect OfDay(int step)
    {
        (int first, int end) = log.DayOf(step);
        int known = Math.Min(end, log.Count), near = end + 1 - first;
        Learn(known);
        double[] prices = new double[near + farSteps];
        log.Prices[first..known].CopyTo(prices);
        forecaster.Expect(prices.AsSpan(known - first));
        return new(first, known, end, new(prices[..near]), null, new(prices[near..]), forecaster.LearntCount);
    }

    private Prospect OfHour(int step)
    {
        int first = step, end = step + 1;
        while (!log.BeginsHour(first))
        {
            first--;
        }

        while (!log.BeginsHour(end))
        {
            end++;
        }

        Prospect? day = HasColumn ? OfColumn(first) : null;
        Learn(first + 1);
        int near = Math.Max(end - first, Steps(NearHours));
        PriceOutlook outlook = forecaster.Outlook(near + farSteps);
        ReadOnlySpan<double> centres = outlook.Centres.AsSpan(), scales = outlook.Scales.AsSpan();

        // The price that is known is the centre of its step, so the chain starts at a deviation of 0.
        Market market = new([log.Prices[first], .. centres[..near]])
        {
            Scales = [scales[0], .. scales[..near]],
            FirstPhase = outlook.FirstPhase + log.StepsPerDay - 1,
        };
        double say = Math.Min(MostSay, SayPerShare * (forecaster.PublishedShare - LeastColumnShare));
        return new(first, first + 1, end, market, outlook.Deviation, new([.. centres[near..]]), forecaster.LearntCount)
        {
            SecondOpinion = day is not null && say > 0 ? (day, say) : null,
        };
    }

    /// <summary>A step's day, as seen before its first traded price: a chain around the forecast column.</summary>
    private Prospect OfColumn(int step)
    {
        if (step < ofColumn?.End)
        {
            return ofColumn;
        }

        (int first, int end) = log.DayOf(step);
        Learn(first);
        Publish();
        int near = end - first + Steps(NightHours);
        PriceOutlook outlook = forecaster.PublishedOutlook(near + farSteps);
        ReadOnlySpan<double> centres = outlook.Centres.AsSpan();
        Market market = new([.. centres[..near]]) { Scales = [.. outlook.Scales[..near]], FirstPhase = outlook.FirstPhase };
        return ofColumn = new(first, first, end, market, outlook.Deviation, new([.. centres[near..]]), forecaster.LearntCount);
    }

    /// <summary>At the start of a day, shows the forecaster that day's forecast column.</summary>
    private void Publish()
    {
        if (!log.Forecast.IsEmpty && forecaster.PublishedCount == forecaster.Count)
        {
            foreach (double price in log.Forecast[forecaster.Count..log.DayOf(forecaster.Count).End])
            {
                forecaster.AddPublished(price);
            }
        }
    }

    private void Learn(int end)
    {
        Span<double> next = stackalloc double[1];
        while (forecaster.Count < end)
        {
            brief.CancellationToken.ThrowIfCancellationRequested();
            Publish();
            if (brief is { KnowsDay: false, ValuePerCapacityLoss: null })
            {
                forecaster.Expect(next);
                expected.Add(next[0]);
            }

            forecaster.Add(log.Prices[forecaster.Count]);
        }
    }
}
