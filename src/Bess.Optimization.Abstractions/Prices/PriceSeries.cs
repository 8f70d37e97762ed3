using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Bess.Optimization;

/// <summary>Prices per MWh for equal intervals that follow one another. A gap stays a gap: its price is NaN.</summary>
public sealed class PriceSeries
{
    /// <summary>Creates a series from a copy of its prices.</summary>
    /// <param name="start">When the first interval starts.</param>
    /// <param name="step">The length of each interval: a whole number of minutes that divides a day.</param>
    /// <param name="prices">One for each interval; NaN where there is none.</param>
    /// <param name="zone">
    /// The market's time zone, which sets the time of day. Without one, the offset of <paramref name="start"/>.
    /// </param>
    /// <param name="currency">For display, such as EUR.</param>
    /// <exception cref="InvalidInputException">
    /// The step does not divide a day, a price is infinite, or there is no price.
    /// </exception>
    public PriceSeries(
        DateTimeOffset start,
        TimeSpan step,
        ReadOnlySpan<double> prices,
        TimeZoneInfo? zone = null,
        string? currency = null)
        : this(prices.ToArray(), start, step, zone ?? MarketTime.FixedZone(start.Offset), currency) { }

    /// <summary>Takes the array over without copying it.</summary>
    private PriceSeries(double[] prices, DateTimeOffset start, TimeSpan step, TimeZoneInfo zone, string? currency)
    {
        CheckStep(step);
        CheckLength(prices.Length);
        (Start, Step, Zone, Currency) = (start.ToUniversalTime(), step, zone, currency);
        Prices = ImmutableCollectionsMarshal.AsImmutableArray(prices);
        for (int i = 0; i < prices.Length; i++)
        {
            MissingCount += double.IsNaN(prices[i]) ? 1 : 0;
            if (Math.Abs(prices[i]) > Ceilings.Price)
            {
                throw InputErrors.Error(
                    $"The price at {TimeAt(i):yyyy-MM-dd HH:mm zzz} is {prices[i]};",
                    $"give one within ±{Ceilings.Price:G}, or NaN for a gap.");
            }
        }

        if (MissingCount == prices.Length)
        {
            throw new InvalidInputException("The price series holds no price; give at least one.");
        }
    }

    /// <summary>When the first interval starts, in UTC.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>The length of each interval.</summary>
    public TimeSpan Step { get; }

    /// <summary>One price per MWh for each interval; NaN where there is none.</summary>
    public ImmutableArray<double> Prices { get; }

    /// <summary>How many intervals have no price.</summary>
    public int MissingCount { get; }

    /// <summary>The market's time zone, which sets dates and the time of day.</summary>
    public TimeZoneInfo Zone { get; }

    /// <summary>The currency, for display, where it is known.</summary>
    public string? Currency { get; }

    /// <summary>When an interval starts, in the market's local time.</summary>
    /// <param name="index">The interval; one past the last gives the end of the series.</param>
    /// <returns>The instant, with the zone's offset at that time.</returns>
    public DateTimeOffset TimeAt(int index) => TimeZoneInfo.ConvertTime(Start.AddTicks(Step.Ticks * index), Zone);

    /// <summary>The part of the series between two local dates, both included.</summary>
    /// <param name="from">The first date, or <see langword="null"/> for the start of the series.</param>
    /// <param name="to">The last date, or <see langword="null"/> for its end.</param>
    /// <returns>The intervals that start on those dates.</returns>
    /// <exception cref="InvalidInputException">There is no price on those dates.</exception>
    public PriceSeries Between(DateOnly? from, DateOnly? to)
    {
        int first = from is { } firstDate ? this.CountBefore(firstDate.DayNumber) : 0;
        int end = to is { } lastDate ? this.CountBefore(lastDate.DayNumber + 1) : Prices.Length;
        if (end <= first || !Prices.AsSpan()[first..end].ContainsAnyExcept(double.NaN))
        {
            throw InputErrors.Error(
                $"There is no price from {(object?)from ?? "the start":yyyy-MM-dd} to {(object?)to ?? "the end":yyyy-MM-dd}.",
                $"The prices run from {TimeAt(0):yyyy-MM-dd} to {TimeAt(Prices.Length - 1):yyyy-MM-dd};",
                $"choose dates within them, the earlier one first.");
        }

        return Slice(first, end - first);
    }

    /// <summary>
    /// The series at another step, with intervals aligned to local midnight. A price holds for its whole interval; a new
    /// interval takes the time-weighted mean of the prices that it covers, and is a gap if any part of it has none.
    /// </summary>
    /// <param name="step">A whole number of minutes that divides a day.</param>
    /// <returns>This series if it has that step already.</returns>
    /// <exception cref="InvalidInputException">The step does not divide a day, or no new interval is wholly covered.</exception>
    public PriceSeries Resample(TimeSpan step)
    {
        CheckStep(step);
        if (step == Step)
        {
            return this;
        }

        long lead = (step.Ticks - (TimeAt(0).Ticks % step.Ticks)) % step.Ticks;
        long count = Math.Max(0, ((Prices.Length * Step.Ticks) - lead) / step.Ticks);
        CheckLength(count);
        double[] means = new double[count];
        for (int i = 0; i < means.Length; i++)
        {
            long start = lead + (i * step.Ticks);
            for (long at = start, next; at < start + step.Ticks; at = next)
            {
                int source = (int)(at / Step.Ticks);
                next = Math.Min(start + step.Ticks, (source + 1) * Step.Ticks);
                means[i] += Prices[source] * ((double)(next - at) / step.Ticks);
            }
        }

        return means.AsSpan().ContainsAnyExcept(double.NaN)
            ? new PriceSeries(means, Start.AddTicks(lead), step, Zone, Currency)
            : throw InputErrors.Error(
                $"The prices cover no whole step of {step.TotalMinutes} minutes; give more prices or a shorter step.");
    }

    /// <summary>Some of the intervals, at least one of which must have a price.</summary>
    private PriceSeries Slice(int first, int count) =>
        new(Prices.AsSpan().Slice(first, count).ToArray(), Start.AddTicks(Step.Ticks * first), Step, Zone, Currency);

    private static void CheckStep(TimeSpan step)
    {
        if (step <= TimeSpan.Zero || step.Ticks % TimeSpan.TicksPerMinute != 0 || TimeSpan.TicksPerDay % step.Ticks != 0)
        {
            throw InputErrors.Error(
                $"The step of the prices is {step.TotalMinutes} minutes;",
                $"it must be a whole number that divides a day, such as 5, 15 or 60.");
        }
    }

    private static void CheckLength(long intervals)
    {
        if (intervals > Ceilings.Intervals)
        {
            throw InputErrors.Error(
                $"The price series would have {intervals:N0} intervals and the limit is {Ceilings.Intervals:N0};",
                $"use a shorter span or a longer step.");
        }
    }
}
