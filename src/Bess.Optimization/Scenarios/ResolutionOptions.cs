namespace Bess.Optimization;

/// <summary>The <c>Resolution</c> section of a scenario: how finely time, charge and health are cut.</summary>
public sealed class ResolutionOptions
{
    internal const int MaxHealthSlices = 1000;

    /// <summary>
    /// The time between decisions: from 1 to 120 minutes, and a divisor of a day. If it was never set it is 15, but an appraisal
    /// and a plan without a policy step at the finest of their series.
    /// </summary>
    public int StepMinutes { get => GivenStepMinutes ?? 15; set => GivenStepMinutes = value; }

    /// <summary>
    /// How many charge levels span the window. If not set, 101, or the fewest above that which reach full power to within 1 %.
    /// </summary>
    public int? StateOfChargePoints { get; set; }

    /// <summary>How many equal slices of capacity loss the life is cut into.</summary>
    public int HealthSlices { get; set; } = 30;

    internal int? GivenStepMinutes { get; set; }

    internal void Check(InputErrors errors)
    {
        errors.Require(
            "Resolution:StepMinutes",
            StepMinutes,
            StepMinutes is >= 1 and <= 120 && MarketTime.MinutesPerDay % StepMinutes == 0,
            "from 1 to 120 and divide a day, such as 5, 15 or 60");
        errors.Between("Resolution:StateOfChargePoints", StateOfChargePoints, 2, Ceilings.Levels);
        errors.Between("Resolution:HealthSlices", HealthSlices, 1, MaxHealthSlices);
    }
}
