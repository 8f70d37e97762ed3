namespace Bess.Optimization.Pricing;

/// <summary>
/// Learns prices as they come, and says what it expects of the next. The same prices give the same forecast, whenever it was
/// asked for one before. One thread uses it at a time.
/// </summary>
/// <remarks>
/// It blends two regressions: a tame one with a short memory, which finds the likeliest shape, and a nearly linear one with a
/// long memory, which gives spikes their weight. With a published forecast, they predict the traded price's difference from it,
/// and a third continues the published one beyond its end.
/// </remarks>
public sealed class PriceForecaster
{
    private const double TameBend = 1.5;
    private const double TameDays = 10;
    private const double LinearBend = 20;
    private const double LinearDays = 30;

    /// <summary>A robust fit leans to the likeliest price, and a plan needs the mean, so spikes keep this much say.</summary>
    private const double LeastLinearShare = 0.2;

    private readonly WeekClock clock;
    private readonly SeasonalRegression? published;
    private readonly SeasonalRegression tame;
    private readonly SeasonalRegression linear;
    private readonly ForecastErrors errors;
    private readonly PublishedErrors publishedErrors;
    private readonly BlendShare linearShare;
    private readonly BlendShare publishedShare;

    /// <summary>A forecaster that has seen no price.</summary>
    /// <param name="start">When the first step starts.</param>
    /// <param name="step">The length of each: a whole number of minutes that divides a day.</param>
    /// <param name="zone">The market's time zone, which sets the time of day.</param>
    /// <param name="hasPublished">Whether it will be given a published forecast, such as an auction's prices.</param>
    /// <exception cref="InvalidInputException">The step does not divide a day.</exception>
    public PriceForecaster(DateTimeOffset start, TimeSpan step, TimeZoneInfo zone, bool hasPublished = false)
    {
        ArgumentNullException.ThrowIfNull(zone);
        if (step <= TimeSpan.Zero || step.Ticks % TimeSpan.TicksPerMinute != 0 || TimeSpan.TicksPerDay % step.Ticks != 0)
        {
            throw InputErrors.Error($"The step is {step.TotalMinutes} minutes; it must be a whole number that divides a day.");
        }

        clock = new(start, step, zone);
        published = hasPublished ? new(clock, null, TameBend, TameDays) : null;
        tame = new(clock, published, TameBend, TameDays);
        linear = new(clock, published, LinearBend, LinearDays);
        errors = new(clock);
        publishedErrors = new(clock);
        linearShare = new(clock.StepsPerDay, LeastLinearShare);
        publishedShare = new(clock.StepsPerDay, leastShare: 0);
    }

    /// <summary>How many steps of traded prices it has been given, gaps included.</summary>
    public int Count => tame.Count;

    /// <summary>How many steps of the published forecast it has been given, gaps included.</summary>
    public int PublishedCount => published?.Count ?? 0;

    /// <summary>How many traded prices it has learnt from: not gaps, nor any before the published forecast begins.</summary>
    public int LearntCount => tame.Seen;

    /// <summary>
    /// From 0 to 1, how far from <see cref="Expect"/> towards the published forecast the best guess has lain; 0 without one.
    /// </summary>
    public double PublishedShare => published is null ? 0 : publishedShare.Value;

    private SeasonalRegression Published =>
        published ?? throw new InvalidInputException("This forecaster takes no published forecast; make one that does.");

    /// <summary>Learns from the next traded price.</summary>
    /// <param name="pricePerMegawattHour">NaN for a gap.</param>
    /// <exception cref="InvalidInputException">The price is infinite, or the published forecast does not reach it.</exception>
    public void Add(double pricePerMegawattHour)
    {
        Check(pricePerMegawattHour);
        if (published?.Count <= Count)
        {
            throw InputErrors.Error($"The published forecast ends before step {Count}. Add it first, with NaN for a gap.");
        }

        if (errors.StepsWanted > 0 && LearntCount >= clock.StepsPerDay)
        {
            StartTrial();
        }

        ExtendPublished(Count + 1);
        tame.Add(pricePerMegawattHour);
        linear.Add(pricePerMegawattHour);
        errors.Add(pricePerMegawattHour);
        linearShare.Add(pricePerMegawattHour);
        if (published is not null)
        {
            publishedErrors.Add(LearntCount > 0 ? pricePerMegawattHour : double.NaN, published.Path[Count - 1].Price);
            publishedShare.Add(pricePerMegawattHour);
        }
    }

    /// <summary>Takes the next step of the published forecast. Give a whole local day of it before that day's prices.</summary>
    /// <param name="pricePerMegawattHour">NaN for a gap.</param>
    /// <exception cref="InvalidInputException">The price is infinite, or the forecaster was made without one.</exception>
    public void AddPublished(double pricePerMegawattHour)
    {
        Check(pricePerMegawattHour);
        Published.Add(pricePerMegawattHour);
        tame.ForgetExtension();
        linear.ForgetExtension();
    }

    /// <summary>The prices that it expects in the steps after the last traded one.</summary>
    /// <param name="prices">Gets one for each step, per MWh.</param>
    public void Expect(Span<double> prices)
    {
        int end = Count + prices.Length;
        ExtendPublished(end);
        tame.Extend(end);
        linear.Extend(end);
        for (int step = Count; step < end; step++)
        {
            prices[step - Count] = double.Lerp(tame.Path[step].Price, linear.Path[step].Price, linearShare.Value);
        }
    }

    /// <summary>The distribution of the prices in the steps after the last traded one.</summary>
    /// <param name="steps">How many; up to a year's.</param>
    /// <returns>What <see cref="Expect"/> gives, and a chain of how prices have strayed from such forecasts.</returns>
    /// <exception cref="InvalidInputException">The number of steps is out of range.</exception>
    public PriceOutlook Outlook(int steps)
    {
        double[] centres = RoomFor(steps);
        Expect(centres);
        return new(centres, Array.ConvertAll(centres, errors.ScaleOf), errors.Chain, clock[Count].TimeOfDay);
    }

    /// <summary>A second opinion on the same steps, which takes the published forecast as it is.</summary>
    /// <param name="steps">How many; up to a year's.</param>
    /// <returns>The published prices, continued beyond their end, and a chain of how traded ones stray from them.</returns>
    /// <exception cref="InvalidInputException">The number of steps is out of range, or nothing is published.</exception>
    public PriceOutlook PublishedOutlook(int steps)
    {
        double[] centres = RoomFor(steps);
        Published.Extend(Count + steps);
        for (int step = 0; step < steps; step++)
        {
            centres[step] = Published.Path[Count + step].Price;
        }

        return new(centres, Array.ConvertAll(centres, publishedErrors.ScaleOf), publishedErrors.Chain, clock[Count].TimeOfDay);
    }

    private double[] RoomFor(int steps)
    {
        InputErrors.Check(found => found.Between(nameof(steps), steps, 0, 366 * clock.StepsPerDay));
        return new double[steps];
    }

    private void StartTrial()
    {
        // Errors beyond the published forecast would not be those of a plan that has it.
        double[] trial = new double[Math.Min(errors.StepsWanted, (published?.Count ?? int.MaxValue) - Count)];
        Expect(trial);
        errors.StartTrial(trial);
        for (int step = Count; step < Count + trial.Length; step++)
        {
            linearShare.Expect(tame.Path[step].Price, linear.Path[step].Price);
            if (published is not null)
            {
                publishedShare.Expect(trial[step - Count], published.Path[step].Price);
            }
        }
    }

    /// <summary>A step's features reach to the end of its hour.</summary>
    private void ExtendPublished(int end) => published?.Extend(end + Math.Max(1, clock.StepsPerDay / 24));

    private static void Check(double price)
    {
        if (Math.Abs(price) > Ceilings.Price)
        {
            throw InputErrors.Error($"The price is {price}; give one within ±{Ceilings.Price:G}, or NaN for a gap.");
        }
    }
}
