namespace Bess.Optimization;

/// <summary>Puts a series of load or solar on the steps of the prices.</summary>
internal static class PowerJoin
{
    private static readonly TimeSpan LongestInterpolated = TimeSpan.FromHours(2);

    /// <summary>The mean kilowatts in each step, scaled.</summary>
    /// <param name="prices">The steps.</param>
    /// <param name="series">The load or the solar; zeros without one.</param>
    /// <param name="scale">What it is multiplied by.</param>
    /// <param name="isSolar">Whether it follows the sun, and not people's clocks.</param>
    /// <param name="remarks">Gets what was done.</param>
    public static double[] Onto(PriceSeries prices, PowerSeries? series, double scale, bool isSolar, Remarks remarks)
    {
        double[] joined = new double[prices.Prices.Length];
        if (series is null)
        {
            return joined;
        }

        string name = isSolar ? "solar" : "load";
        DateTimeOffset end = series.TimeAt(series.Kilowatts.Length);
        SeriesCalendar calendar = new(prices, series.Start, end, isSolar ? null : series.Zone);
        if (!calendar.Covers && !calendar.IsShifted)
        {
            string has = FormattableString.Invariant($"{series.TimeAt(0):yyyy-MM-dd} to {end:yyyy-MM-dd}");
            string needs = FormattableString.Invariant(
                $"{prices.TimeAt(0):yyyy-MM-dd} to {prices.TimeAt(joined.Length):yyyy-MM-dd}");
            throw new InvalidInputException(
                $"The {name} runs from {has}, and the prices from {needs}. Give {name} for the prices' dates or for any whole "
                + "year, or choose prices within its dates.");
        }

        double[] filled = Filled(series, name, remarks);
        int outside = 0, negative = 0;
        for (int step = 0; step < joined.Length; step++)
        {
            long from = (calendar.Map(prices.TimeAt(step)) - series.Start.UtcDateTime).Ticks;
            outside += from < 0 || from >= filled.Length * series.Step.Ticks ? 1 : 0;
            double mean = Mean(filled, series.Step.Ticks, from, from + prices.Step.Ticks);
            negative += mean < 0 ? 1 : 0;
            joined[step] = scale * Math.Max(0, mean);
        }

        remarks.Assume($"The {name} is matched to the prices {calendar.Method}.");
        if (outside > 0)
        {
            remarks.Warn($"The {name} lacks {outside:N0} steps at the edge of the prices' dates; they take the nearest day's.");
        }

        if (negative > 0)
        {
            remarks.Warn(
                $"The {name} is below 0 in {negative:N0} steps, which count as 0. Give load and solar apart, not a net reading.");
        }

        if (series.Step < prices.Step)
        {
            remarks.Warn(
                $"The {series.Step.TotalMinutes}-minute {name} is averaged to steps of {prices.Step.TotalMinutes} minutes.");
        }

        return joined;
    }

    /// <summary>The mean between two instants, in ticks from the start. Beyond either end it takes the nearest day.</summary>
    private static double Mean(double[] values, long step, long from, long to)
    {
        double mean = 0;
        long day = Math.Clamp(TimeSpan.TicksPerDay / step, 1, values.Length);
        for (long at = from, next; at < to; at = next)
        {
            long index = (long)Math.Floor((double)at / step);
            next = Math.Min(to, (index + 1) * step);
            index += index < 0 ? (day - 1 - index) / day * day
                : index >= values.Length ? -((index - values.Length + day) / day * day)
                : 0;
            mean += values[index] * ((double)(next - at) / (to - from));
        }

        return mean;
    }

    /// <summary>
    /// Short gaps are interpolated, and longer ones take the week before, or else the next week that has a value.
    /// </summary>
    private static double[] Filled(PowerSeries series, string name, Remarks remarks)
    {
        double[] values = [.. series.Kilowatts];
        int week = (int)(TimeSpan.FromDays(7) / series.Step), interpolated = 0, firstGap = Array.FindIndex(values, double.IsNaN);
        for (int first = firstGap, end; first >= 0; first = Array.FindIndex(values, end, double.IsNaN))
        {
            end = Array.FindIndex(values, first, double.IsFinite) is int next and >= 0 ? next : values.Length;
            bool isShort = (end - first) * series.Step <= LongestInterpolated;
            (double before, double after) = (values[first > 0 ? first - 1 : end], values[end < values.Length ? end : first - 1]);
            interpolated += isShort ? end - first : 0;
            for (int index = first; index < end; index++)
            {
                values[index] = isShort
                    ? double.Lerp(before, after, (index + 1.0 - first) / (end + 1 - first))
                    : OtherWeek(index);
            }
        }

        if (firstGap >= 0)
        {
            string how = FormattableString.Invariant($"{interpolated:N0} are interpolated, and the rest take another week's");
            remarks.Warn(
                $"The {name} lacks {series.MissingCount:N0} values, first at {series.TimeAt(firstGap):yyyy-MM-dd HH:mm}: {how}.");
        }

        return values;

        double OtherWeek(int index)
        {
            int other = index >= week ? index - week : index + week;
            while (other < values.Length && double.IsNaN(values[other]))
            {
                other += week;
            }

            return other < values.Length
                ? values[other]
                : throw InputErrors.Error(
                    $"The {name} has a long gap at {series.TimeAt(index):yyyy-MM-dd HH:mm} and no other week to fill it.",
                    $"Fill it in.");
        }
    }
}
