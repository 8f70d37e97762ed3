using System.Globalization;

namespace Bess.Optimization.Pricing;

/// <summary>A price model estimated from a series of prices.</summary>
public sealed class PriceFit
{
    /// <summary>How far the autoregressive model reaches, in standard deviations of its long-run law.</summary>
    private const double SpreadsOnGrid = 4.5;

    private PriceFit(PriceOptions options, int sampleCount, IReadOnlyList<string> warnings) =>
        (Options, SampleCount, Warnings) = (options, sampleCount, warnings);

    /// <summary>The whole model, for <see cref="PriceModel.Create"/> or a scenario's <c>Prices</c> section.</summary>
    public PriceOptions Options { get; }

    /// <summary>How many prices the fit rests on, after those finer than the time step are averaged to it.</summary>
    public int SampleCount { get; }

    /// <summary>What limits the fit: gaps, few days, or spikes that the model leaves out. Worded for the user.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Fits the mean by local time, the persistence by least squares over consecutive prices, and the noise from the
    /// residuals. A negative persistence is taken as 0, with a warning. Prices that repeat exactly, such as a time-of-use
    /// tariff, get a model without noise.
    /// </summary>
    /// <param name="prices">At least two periods of prices.</param>
    /// <param name="timeStep">The step at which the battery will trade. Finer prices are averaged to it.</param>
    /// <param name="settings">
    /// The model and period to fit, and those of the grid's keys that should not be chosen by the fit. Its currency
    /// serves if the series has none. It is not changed.
    /// </param>
    /// <returns>The fit.</returns>
    /// <exception cref="InvalidInputException">
    /// A setting is wrong, or the series is too short, is constant, lacks a time of day or does not return to its mean.
    /// </exception>
    public static PriceFit Estimate(PriceSeries prices, TimeSpan timeStep, PriceOptions? settings = null)
    {
        ArgumentNullException.ThrowIfNull(prices);
        settings ??= new PriceOptions();
        InputErrors.Check(settings.CheckFitSettings);
        prices = MeanProfile.Minutes(timeStep) > prices.Step.TotalMinutes ? prices.Resample(timeStep) : prices;

        Deviations deviations = new(prices, settings.Period);
        List<string> warnings = [.. FitWarnings.AboutData(prices, deviations, settings.Period)];
        bool hasNoise = !deviations.RepeatExactly;
        if (!hasNoise && deviations.Means.Max() - deviations.Means.Min() <= deviations.Rounding)
        {
            throw InputErrors.Error(
                $"The prices are too flat to fit: every one is {deviations.Means[0]:G6}, so there is nothing to trade.",
                $"Give prices that vary, and check that the right column is read.");
        }

        double persistence = hasNoise ? EstimatePersistence(deviations, warnings) : 0;
        PriceOptions options = new()
        {
            Model = hasNoise ? settings.Model : PriceModelKind.Autoregressive,
            Period = settings.Period,
            Mean = deviations.Means,
            SampleMinutes = (int)prices.Step.TotalMinutes,
            Persistence = persistence,
            LaplaceScale = hasNoise
                ? deviations.Pairs().Average(pair => Math.Abs(pair.Next - (persistence * pair.Present)))
                : 0,
            Points = settings.Points ?? PriceOptions.DefaultPoints,
            Discretization = settings.Discretization ?? PriceDiscretization.MatchedVariance,
            Zone = (MarketTime.FindZone(prices.Zone.Id) ?? MarketTime.FixedZone(prices.Zone.BaseUtcOffset)).Id,
            Currency = prices.Currency ?? settings.Currency,
        };

        double reach = SpreadsOnGrid * new AutoregressiveStep(persistence, options.LaplaceScale, 1).Spread;
        if (options.Model == PriceModelKind.Empirical)
        {
            double[] byTime = EmpiricalEstimator.Persistence(deviations, persistence);
            options.PersistenceByTime = byTime;
            options.ResidualQuantiles = EmpiricalEstimator.ResidualQuantiles(deviations, byTime);
            reach = Math.Max(reach, deviations.Values.Max(Math.Abs));
        }

        reach = RoundUp(reach);
        double? setHalfWidth = settings.HalfWidth == settings.Fit.ChosenHalfWidth ? null : settings.HalfWidth;
        options.HalfWidth = setHalfWidth ?? (reach > 0 ? reach : null);
        options.Fit = (true, setHalfWidth is null ? options.HalfWidth : null);
        warnings.AddRange(hasNoise ? FitWarnings.AboutSpikes(deviations, setHalfWidth ?? reach, reach) : []);
        PriceOptions unset = new();
        if (
            !settings.Fit.IsFitted
            && (settings.Mean, settings.Persistence, settings.LaplaceScale) != (null, unset.Persistence, unset.LaplaceScale))
        {
            warnings.Add(
                "The fit replaces Prices:Mean, Prices:Persistence and Prices:LaplaceScale as they were set. "
                + "To change a fitted value, start from the output of bess calibrate, without --prices.");
        }

        return new PriceFit(options, deviations.Count, warnings);
    }

    private static double EstimatePersistence(Deviations deviations, List<string> warnings)
    {
        (int pairs, double squares, double products) = (0, 0, 0);
        foreach ((_, double present, double next) in deviations.Pairs())
        {
            (pairs, squares, products) = (pairs + 1, squares + (present * present), products + (present * next));
        }

        if (pairs < deviations.Count / 4)
        {
            throw InputErrors.Error(
                $"Only {pairs:N0} of the {deviations.Count:N0} prices are followed directly by another,",
                $"too few to fit how they persist; give prices with fewer gaps.");
        }

        double persistence = squares > 0 ? products / squares : 0;
        if (persistence >= 1)
        {
            throw InputErrors.Error(
                $"The fitted persistence is {persistence:0.####}; it must be below 1,",
                $"but these prices drift and do not return to their mean. Fit a longer span, or one without a trend.");
        }

        if (persistence < 0)
        {
            warnings.Add(InputErrors.Text(
                $"The fitted persistence is {persistence:G3}:",
                $"prices tend to swing from one side of their mean to the other. The model cannot show that, and takes 0."));
        }

        return Math.Max(0, persistence);
    }

    /// <summary>A slightly larger number with three significant digits, for people to read.</summary>
    private static double RoundUp(double value) =>
        double.Parse((value * 1.005).ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
