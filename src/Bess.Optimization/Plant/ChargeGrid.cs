namespace Bess.Optimization;

/// <summary>Equally spaced charge levels across the window, and how many of them one step can cross.</summary>
internal sealed record ChargeGrid(double Min, double Max, int Levels, int MaxDown, int MaxUp, TimeSpan Step)
{
    public const int UsualLevels = 101;

    /// <summary>The share of full power that may be lost to whole levels without a word.</summary>
    private const double PowerTolerance = 0.01;

    public double Hours { get; } = Step.TotalHours;

    public double Spacing { get; } = (Max - Min) / (Levels - 1);

    public int MoveCount => MaxDown + 1 + MaxUp;

    /// <summary>The grid of a scenario; without a number of levels, the fewest from 101 up that reach full power.</summary>
    public static ChargeGrid Of(BatteryLimits limits, ResolutionOptions resolution, List<string> warnings)
    {
        var step = TimeSpan.FromMinutes(resolution.StepMinutes);
        int levels = resolution.StateOfChargePoints ?? FewestThatReach(limits, step, UsualLevels);
        ChargeGrid grid = new(
            limits.MinStateOfCharge,
            limits.MaxStateOfCharge,
            levels,
            Whole(Reach(limits.DischargeCRate, limits, step, levels)),
            Whole(Reach(limits.ChargeCRate, limits, step, levels)),
            step);
        InputErrors errors = new();
        grid.CheckPower("Battery:MaxChargeCRate", limits.ChargeCRate, limits, errors, warnings);
        grid.CheckPower("Battery:MaxDischargeCRate", limits.DischargeCRate, limits, errors, warnings);
        errors.ThrowIfAny();
        return grid;
    }

    /// <summary>The fewest levels, from some number up, whose whole moves reach both C-rates.</summary>
    public static int FewestThatReach(BatteryLimits limits, TimeSpan step, int levels)
    {
        while (
            levels < Ceilings.Levels
            && Math.Max(Lost(limits.ChargeCRate), Lost(limits.DischargeCRate)) > PowerTolerance + 1e-12)
        {
            levels++;
        }

        return levels;

        double Lost(double cRate) => PowerLost(Reach(cRate, limits, step, levels));
    }

    /// <summary>The state of charge at a level, or between two.</summary>
    public double At(double level) => level >= Levels - 1 ? Max : Min + (level * Spacing);

    /// <summary>
    /// The level of a state of charge: whole if it is one but for rounding, and that of the nearer end outside the window.
    /// </summary>
    public double LevelOf(double stateOfCharge)
    {
        double level = Math.Clamp((stateOfCharge - Min) / Spacing, 0, Levels - 1), nearest = Math.Round(level);
        return Math.Abs(level - nearest) < 1e-9 ? nearest : level;
    }

    /// <summary>The levels that full power crosses in a step.</summary>
    private static double Reach(double cRate, BatteryLimits limits, TimeSpan step, int levels) =>
        Math.Min(1, cRate * step.TotalHours / limits.Window) * (levels - 1);

    private static int Whole(double reach) => (int)(reach + 1e-9);

    private static double PowerLost(double reach) => 1 - (Whole(reach) / reach);

    private void CheckPower(string key, double cRate, BatteryLimits limits, InputErrors errors, List<string> warnings)
    {
        double reach = Reach(cRate, limits, Step, Levels);
        if (PowerLost(reach) <= PowerTolerance + 1e-12)
        {
            return;
        }

        int enough = FewestThatReach(limits, Step, Levels);
        FormattableString remedy = enough < Ceilings.Levels
            ? $"Set Resolution:StateOfChargePoints to {enough}, or leave it out."
            : (FormattableString)$"Raise Resolution:StepMinutes.";
        if (Whole(reach) == 0)
        {
            errors.Add(
                $"{key} is {cRate:G6}, too slow to move one of the {Levels} charge levels in {Step.TotalMinutes} minutes.",
                remedy);
        }
        else
        {
            warnings.Add(InputErrors.Text(
                $"With {Levels} charge levels, whole moves reach only {100 * (1 - PowerLost(reach)):F1} % of {key} ({cRate:G6}).",
                remedy));
        }
    }
}
