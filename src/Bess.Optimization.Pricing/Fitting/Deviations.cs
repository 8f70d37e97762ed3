namespace Bess.Optimization.Pricing;

/// <summary>A price series split into its mean by local time and the deviations from that mean.</summary>
internal sealed class Deviations
{
    private readonly int[] phases;

    /// <exception cref="InvalidInputException">The series is too short, or some time has no price.</exception>
    public Deviations(PriceSeries series, PricePeriod period)
    {
        SamplesPerDay = (int)(TimeSpan.TicksPerDay / series.Step.Ticks);
        Count = series.Prices.Length - series.MissingCount;
        Means = new double[SamplesPerDay * (period == PricePeriod.Week ? 7 : 1)];
        if (Count < 2 * Means.Length)
        {
            throw InputErrors.Error(
                $"The series is too short to fit, at {Days:0.##} days;",
                $"give at least {(period == PricePeriod.Week ? "14, or set Prices:Period=Day" : "2, and better 28 or more")}.");
        }

        phases = new int[series.Prices.Length];
        int[] counts = new int[Means.Length];
        for (int i = 0; i < phases.Length; i++)
        {
            phases[i] = MarketTime.Phase(series.TimeAt(i).DateTime, series.Step, Means.Length);
            if (!double.IsNaN(series.Prices[i]))
            {
                Means[phases[i]] += series.Prices[i];
                counts[phases[i]]++;
            }
        }

        for (int phase = 0; phase < Means.Length; phase++)
        {
            Means[phase] /= counts[phase] > 0 ? counts[phase] : throw NoPriceAt(new DateTime(series.Step.Ticks * phase), period);
        }

        Values = new double[phases.Length];
        for (int i = 0; i < phases.Length; i++)
        {
            Values[i] = series.Prices[i] - MeanAt(i);
        }
    }

    public int SamplesPerDay { get; }

    /// <summary>How many prices there are, without the gaps.</summary>
    public int Count { get; }

    public double Days => (double)Count / SamplesPerDay;

    /// <summary>The mean of each sample of the period.</summary>
    public double[] Means { get; }

    /// <summary>The deviation in each interval of the series; NaN in a gap.</summary>
    public double[] Values { get; }

    /// <summary>What may be left of a repeating pattern after its mean is taken off.</summary>
    public double Rounding => 1e-10 * Means.Max(Math.Abs);

    /// <summary>Whether the prices are their means, as those of a time-of-use tariff are.</summary>
    public bool RepeatExactly
    {
        get
        {
            double rounding = Rounding;
            return !Array.Exists(Values, value => Math.Abs(value) > rounding);
        }
    }

    public double MeanAt(int index) => Means[phases[index]];

    public int SampleOfDay(int index) => phases[index] % SamplesPerDay;

    /// <summary>Each deviation with the one that follows it, never across a gap.</summary>
    public IEnumerable<(int SampleOfDay, double Present, double Next)> Pairs()
    {
        for (int i = 0; i + 1 < Values.Length; i++)
        {
            if (!double.IsNaN(Values[i] + Values[i + 1]))
            {
                yield return (SampleOfDay(i), Values[i], Values[i + 1]);
            }
        }
    }

    private static InvalidInputException NoPriceAt(DateTime clock, PricePeriod period) => InputErrors.Error(
        $"No {(period == PricePeriod.Week ? clock.DayOfWeek.ToString() : "day")} has a price at {clock:HH:mm}, so the mean for",
        $"that time cannot be fitted;",
        $"give prices for all times{(period == PricePeriod.Week ? ", or set Prices:Period=Day" : " of day")}.");
}
