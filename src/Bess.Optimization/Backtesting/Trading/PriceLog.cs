using System.Runtime.InteropServices;

namespace Bess.Optimization;

/// <summary>
/// The prices that a trader has been given, by step from the first, and the steps at which it works things out afresh. Those
/// follow from the prices and the calendar alone, so that a trader that is restarted finds the same ones.
/// </summary>
internal sealed class PriceLog(DateTimeOffset start, TimeSpan length, TimeZoneInfo zone, bool hasForecast)
{
    private const int RefitDays = 14;

    private readonly List<double> prices = [];
    private readonly List<double> forecast = [];

    /// <summary>The first step of each local day, up to one that has not begun.</summary>
    private readonly List<int> days = [0];

    private readonly List<int> refits = [];
    private int seen;

    public TimeSpan Step => length;

    public TimeZoneInfo Zone => zone;

    public int StepsPerDay => (int)(TimeSpan.TicksPerDay / length.Ticks);

    public int Count => prices.Count;

    public ReadOnlySpan<double> Prices => CollectionsMarshal.AsSpan(prices);

    /// <summary>If there is one, it reaches at least to the end of the last price's day.</summary>
    public ReadOnlySpan<double> Forecast => CollectionsMarshal.AsSpan(forecast);

    public DateTimeOffset TimeAt(int step) => TimeZoneInfo.ConvertTime(start.AddTicks(length.Ticks * step), zone);

    /// <summary>The step that an instant lies in.</summary>
    public int StepOf(DateTimeOffset time)
    {
        long step = (time - start).Ticks / length.Ticks;
        return time >= start && step < Ceilings.Intervals
            ? (int)step
            : throw InputErrors.Error(
                $"The time {time:yyyy-MM-dd HH:mm zzz} must lie in the {Ceilings.Intervals:N0} steps",
                $"from the start of the history, {TimeAt(0):yyyy-MM-dd HH:mm zzz}.");
    }

    /// <summary>Takes a step's price. Steps that were passed over are gaps.</summary>
    public void Add(int step, double price)
    {
        Check("price", step, price, Count);
        while (Count <= step)
        {
            if (Count == days[^1])
            {
                BeginDay();
            }

            prices.Add(Count < step ? double.NaN : price);
        }

        seen += double.IsNaN(price) ? 0 : 1;
    }

    public void AddForecast(int step, double price)
    {
        if (!hasForecast)
        {
            throw new InvalidInputException("Only the forecast strategy takes a forecast. Make the trader with that strategy.");
        }

        Check("forecast", step, price, forecast.Count);
        PadForecast(step);
        forecast.Add(price);
    }

    /// <summary>The local day of a step that has been added.</summary>
    public (int First, int End) DayOf(int step)
    {
        int day = LastUpTo(days, step);
        return (days[day], days[day + 1]);
    }

    /// <summary>The first step of the last day, up to a step's, on which the price of wear is due to be estimated.</summary>
    public int LastRefit(int step) => refits[LastUpTo(refits, step)];

    /// <summary>Whether a step is the first of its hour on the local clock.</summary>
    public bool BeginsHour(int step) => step == 0 || TimeAt(step).Minute < length.TotalMinutes;

    private static int LastUpTo(List<int> steps, int step)
    {
        int found = steps.BinarySearch(step);
        return found >= 0 ? found : ~found - 1;
    }

    private void BeginDay()
    {
        // While there are few prices, each day adds much to them.
        if (refits.Count == 0 || Count - refits[^1] >= Math.Min(RefitDays * StepsPerDay, seen / 4))
        {
            refits.Add(Count);
        }

        DateTime date = TimeAt(Count).Date;
        int end = Count + 1;
        while (TimeAt(end).Date <= date)
        {
            end++;
        }

        days.Add(end);
        PadForecast(hasForecast ? end : 0);
    }

    private void PadForecast(int end) => forecast.AddRange(Enumerable.Repeat(double.NaN, Math.Max(0, end - forecast.Count)));

    private void Check(string what, int step, double price, int next)
    {
        if (Math.Abs(price) > Ceilings.Price)
        {
            throw InputErrors.Error($"The {what} is {price}; give one within ±{Ceilings.Price:G}, or NaN for a gap.");
        }

        if (step < next)
        {
            throw InputErrors.Error(
                $"The {what} for {TimeAt(step):yyyy-MM-dd HH:mm zzz} comes too late: the trader has gone on to",
                $"{TimeAt(next):yyyy-MM-dd HH:mm zzz}. Add prices in order, and a day's forecast before its first price.",
                $"To correct one, make a new trader from the corrected history.");
        }
    }
}
