using static System.FormattableString;

namespace Bess.Optimization.Pricing;

/// <summary>What a user should know before trusting a fit.</summary>
internal static class FitWarnings
{
    /// <summary>Every real year has a few spikes; below this share of the daily spreads they are not worth a warning.</summary>
    private const double NotableSpreadShare = 0.08;

    public static IEnumerable<string> AboutData(PriceSeries series, Deviations deviations, PricePeriod period)
    {
        if (series.MissingCount > 0)
        {
            yield return Invariant(
                $"{series.MissingCount:N0} of {series.Prices.Length:N0} intervals have no price; the fit leaves them out.");
        }

        if (series.Zone.SupportsDaylightSavingTime && MarketTime.FindZone(series.Zone.Id) is null)
        {
            yield return InputErrors.Text(
                $"The time zone '{series.Zone.Id}' has no IANA name,",
                $"so the model keeps only its standard offset; set Prices:Zone.");
        }

        if (deviations.RepeatExactly)
        {
            yield break;
        }

        if (period == PricePeriod.Day && RepeatsWeekly(series))
        {
            yield return "The prices repeat exactly every week, but a daily model takes the differences between the days for "
                + "noise, and understates revenue. Set Prices:Period=Week.";
        }

        int enoughDays = period == PricePeriod.Week ? 56 : 14;
        if (deviations.Days < enoughDays)
        {
            yield return InputErrors.Text(
                $"There are only {deviations.Days:0.#} days of prices, so the fit mistakes some noise",
                $"for a pattern that repeats and may overstate revenue; give {enoughDays} days or more.");
        }
    }

    /// <param name="deviations">The data.</param>
    /// <param name="halfWidth">The largest deviation on the grid.</param>
    /// <param name="modelReach">The deviation beyond which the model has next to no probability, whatever its grid.</param>
    public static IEnumerable<string> AboutSpikes(Deviations deviations, double halfWidth, double modelReach)
    {
        double spreads = SumOfDailySpreads(deviations, double.PositiveInfinity);
        double SpreadShare(double limit) => 1 - (SumOfDailySpreads(deviations, limit) / spreads);
        string Describe(double limit) => InputErrors.Text(
            $"{100.0 * deviations.Values.Count(value => Math.Abs(value) > limit) / deviations.Count:0.0#} % of the prices lie",
            $"more than {limit:#,0.###} from their mean,",
            $"and what lies beyond makes up {100 * SpreadShare(limit):0} % of the daily spreads (highest less lowest price)");

        if (halfWidth < modelReach && SpreadShare(halfWidth) - SpreadShare(modelReach) >= NotableSpreadShare)
        {
            yield return InputErrors.Text(
                $"The price grid cuts off spikes: {Describe(halfWidth)}.",
                $"Raise Prices:HalfWidth to {modelReach:0.###}, or leave it to the fit.");
            halfWidth = modelReach;
        }

        double reach = Math.Min(halfWidth, modelReach);
        if (SpreadShare(reach) >= NotableSpreadShare)
        {
            string remedy = SpreadShare(modelReach) > 0
                ? "A larger Prices:HalfWidth would not bring them all back, since the autoregressive model gives such"
                    + " spikes almost no probability; set Prices:Model=Empirical"
                : "Raise Prices:HalfWidth, or leave it to the fit";
            yield return $"The price model leaves out spikes: {Describe(reach)}. {remedy}.";
        }
    }

    private static bool RepeatsWeekly(PriceSeries series)
    {
        double[] week = new double[7 * TimeSpan.TicksPerDay / series.Step.Ticks];
        Array.Fill(week, double.NaN);
        for (int i = 0; i < series.Prices.Length; i++)
        {
            ref double first = ref week[MarketTime.Phase(series.TimeAt(i).DateTime, series.Step, week.Length)];
            first = double.IsNaN(first) ? series.Prices[i] : first;
            if (Math.Abs(series.Prices[i] - first) > 0)
            {
                return false;
            }
        }

        return series.Prices.Length - series.MissingCount >= 2 * week.Length;
    }

    private static double SumOfDailySpreads(Deviations deviations, double limit)
    {
        (double sum, double lowest, double highest) = (0, double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 0; i < deviations.Values.Length; i++)
        {
            if (!double.IsNaN(deviations.Values[i]))
            {
                double price = deviations.MeanAt(i) + Math.Clamp(deviations.Values[i], -limit, limit);
                (lowest, highest) = (Math.Min(lowest, price), Math.Max(highest, price));
            }

            if (i == deviations.Values.Length - 1 || deviations.SampleOfDay(i) == deviations.SamplesPerDay - 1)
            {
                sum += Math.Max(0, highest - lowest);
                (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
            }
        }

        return sum;
    }
}
