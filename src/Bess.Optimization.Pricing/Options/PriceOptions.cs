namespace Bess.Optimization.Pricing;

/// <summary>
/// The <c>Prices</c> section of a scenario: a price is a periodic mean plus a random deviation. The defaults are the
/// paper's case; <see cref="PriceFit"/> estimates the values from a series. Prices are per MWh.
/// </summary>
public sealed class PriceOptions
{
    internal const int DefaultPoints = 51;
    internal const int MaxPoints = 2001;

    /// <summary>Lower than <see cref="MaxPoints"/>, since this model has a matrix for every phase.</summary>
    internal const int MaxEmpiricalPoints = 401;

    private const int MaxListLength = 1_000_000;

    /// <summary>How the deviation moves.</summary>
    public PriceModelKind Model { get; set; }

    /// <summary>The time that <see cref="Mean"/> covers.</summary>
    public PricePeriod Period { get; set; }

    /// <summary>
    /// The mean price in any number of equal intervals over the period, from midnight (of Monday, for a week). Without
    /// it, the hourly means of German day-ahead prices from January to September 2020, on every day.
    /// </summary>
    public IReadOnlyList<double>? Mean { get; set; }

    /// <summary>The interval, in minutes, to which the persistence and the noise refer.</summary>
    public int SampleMinutes { get; set; } = 60;

    /// <summary>Autoregressive model: the share of a deviation that is left one sample later, from 0 to below 1.</summary>
    public double Persistence { get; set; } = 0.9652;

    /// <summary>Autoregressive model: the mean absolute innovation in one sample; 0 for prices without noise.</summary>
    public double LaplaceScale { get; set; } = 2.4681;

    /// <summary>
    /// Empirical model: for each sample of the day, from midnight, the factor on its deviation that gives the next one's.
    /// A factor may exceed 1, but their product may not reach it.
    /// </summary>
    public IReadOnlyList<double>? PersistenceByTime { get; set; }

    /// <summary>
    /// Empirical model: what may be added to the next deviation, as m rising quantiles for each sample of the day, one
    /// sample after the other. Quantile j, from 0, stands for the probabilities from sin²(πj/2m) to sin²(π(j+1)/2m), so
    /// that rare spikes have values of their own.
    /// </summary>
    public IReadOnlyList<double>? ResidualQuantiles { get; set; }

    /// <summary>How many deviations the price grid has. Without it 51, or what a fit chooses.</summary>
    public int? Points { get; set; }

    /// <summary>
    /// The largest deviation on the grid, either way. Without it 50, or what a fit chooses; the empirical model then
    /// follows its residuals.
    /// </summary>
    public double? HalfWidth { get; set; }

    /// <summary>Autoregressive model: how it is put on the grid. Without it the paper's way, or what a fit chooses.</summary>
    public PriceDiscretization? Discretization { get; set; }

    /// <summary>The market's time zone, which sets the time of day: an IANA name, or an offset such as +01:00.</summary>
    public string? Zone { get; set; }

    /// <summary>The currency, for display, such as EUR.</summary>
    public string? Currency { get; set; }

    /// <summary>
    /// Where these values come from a fit, the half width that it chose, if any. The next fit need not keep that.
    /// </summary>
    internal (bool IsFitted, double? ChosenHalfWidth) Fit { get; set; }

    internal int PeriodMinutes => MarketTime.MinutesPerDay * (Period == PricePeriod.Week ? 7 : 1);

    /// <summary>Checks the keys.</summary>
    /// <param name="beforeFit">Whether to pass over the keys that a fit will replace.</param>
    /// <returns>A message for each key that is out of range; none if all is well.</returns>
    public IReadOnlyList<string> Validate(bool beforeFit = false) => InputErrors.Of(beforeFit ? CheckFitSettings : Check);

    /// <summary>A copy that shares the lists, and remembers which keys a fit chose.</summary>
    /// <returns>New options.</returns>
    public PriceOptions Copy() => (PriceOptions)MemberwiseClone();

    /// <summary>Adds everything that is wrong with these options.</summary>
    internal void Check(InputErrors errors)
    {
        CheckFitSettings(errors);
        CheckList(errors, "Prices:Mean", Mean, -Ceilings.Price);
        errors.Require("Prices:SampleMinutes", SampleMinutes, DividesDay(SampleMinutes), "a divisor of a day, such as 15 or 60");
        errors.Require("Prices:Persistence", Persistence, Persistence is >= 0 and < 1, "0 or more and below 1");
        errors.Between("Prices:LaplaceScale", LaplaceScale, 0, Ceilings.Price);
        if (Zone is not null && MarketTime.FindZone(Zone) is null)
        {
            errors.Add($"Prices:Zone is '{Zone}'; it must be an IANA name such as Europe/Berlin, or an offset such as +01:00.");
        }

        if (Model == PriceModelKind.Empirical)
        {
            CheckEmpirical(errors);
        }
    }

    /// <summary>Adds what is wrong with the keys that a fit keeps.</summary>
    internal void CheckFitSettings(InputErrors errors)
    {
        if (Model is not (PriceModelKind.Autoregressive or PriceModelKind.Empirical))
        {
            errors.Add($"Prices:Model is {Model}; it must be Autoregressive or Empirical.");
        }

        if (Period is not (PricePeriod.Day or PricePeriod.Week))
        {
            errors.Add($"Prices:Period is {Period}; it must be Day or Week.");
        }

        if (Discretization is not (null or PriceDiscretization.UniformCell or PriceDiscretization.MatchedVariance))
        {
            errors.Add($"Prices:Discretization is {Discretization}; it must be UniformCell or MatchedVariance.");
        }

        errors.Between("Prices:Points", Points, 1, Model == PriceModelKind.Empirical ? MaxEmpiricalPoints : MaxPoints);
        errors.Require("Prices:HalfWidth", HalfWidth, HalfWidth is > 0 and <= Ceilings.Price, "above 0 and at most 1E+12");
    }

    private static bool DividesDay(int minutes) => minutes > 0 && MarketTime.MinutesPerDay % minutes == 0;

    private static bool CheckList(InputErrors errors, string name, IReadOnlyList<double>? values, double least)
    {
        if (values is { Count: 0 or > MaxListLength })
        {
            errors.Add($"{name} has {values.Count:N0} values; it must have from 1 to {MaxListLength:N0}.");
            return false;
        }

        for (int i = 0; i < values?.Count; i++)
        {
            if (!(values[i] >= least && values[i] <= Ceilings.Price))
            {
                errors.Add($"{name}:{i} is {values[i]}; it must be from {least:G3} to {Ceilings.Price:G3}.");
                return false;
            }
        }

        return true;
    }

    private void CheckEmpirical(InputErrors errors)
    {
        if (PersistenceByTime is null || ResidualQuantiles is null)
        {
            errors.Add(
                $"Prices:Model is Empirical, which needs Prices:PersistenceByTime and Prices:ResidualQuantiles;",
                $"fit them to a price file with --prices or bess calibrate (in code, PriceFit.Estimate).");
            return;
        }

        bool usable = CheckList(errors, "Prices:PersistenceByTime", PersistenceByTime, 0);
        usable &= CheckList(errors, "Prices:ResidualQuantiles", ResidualQuantiles, -Ceilings.Price);
        if (!usable || !DividesDay(SampleMinutes))
        {
            return;
        }

        int samples = MarketTime.MinutesPerDay / SampleMinutes;
        double daily = Math.Exp(PersistenceByTime.Sum(Math.Log));
        if (PersistenceByTime.Count != samples)
        {
            errors.Add(
                $"Prices:PersistenceByTime has {PersistenceByTime.Count} values;",
                $"it must have {samples}, one for every {SampleMinutes} minutes (Prices:SampleMinutes) of a day.");
        }
        else if (daily >= 1)
        {
            errors.Add(
                $"Prices:PersistenceByTime multiplies to {daily:G4} over a day;",
                $"the product must be below 1, or prices never return to their mean.");
        }

        if (ResidualQuantiles.Count % samples != 0)
        {
            errors.Add(
                $"Prices:ResidualQuantiles has {ResidualQuantiles.Count} values; it must have a multiple of {samples},",
                $"equally many for every {SampleMinutes} minutes (Prices:SampleMinutes) of a day.");
        }
    }
}
