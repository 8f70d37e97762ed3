namespace Bess.Optimization;

/// <summary>What holds for every plan, with a policy or without.</summary>
internal static class PlanRules
{
    private const int MaxDays = 366;

    public static void CheckSize(PriceSeries prices, ChargeGrid grid, int points)
    {
        double days = prices.Prices.Length * prices.Step.TotalDays;
        double most = Math.Min(MaxDays, Math.Floor(Ceilings.States / ((double)grid.Levels * points) * grid.Step.TotalDays));
        if (days > most + 1e-9)
        {
            throw InputErrors.Error(
                $"The prices span {days:0.#} days, and a plan on this grid spans at most {most}.",
                $"Choose fewer days, or run a backtest or an appraisal.");
        }
    }

    /// <summary>The cost to go after the last step from each level of a table that may reach outside the window.</summary>
    /// <param name="table">The battery within its window.</param>
    /// <param name="levelsOutside">How far outside it the plan starts.</param>
    /// <param name="valuePerMegawattHour">What stored energy is worth, if the user says.</param>
    /// <param name="ofPolicy">Otherwise the policy's cost to go, by level.</param>
    public static double[] FinalCosts(
        BatteryTable table, int levelsOutside, double? valuePerMegawattHour, Func<double[]> ofPolicy)
    {
        double[] values = valuePerMegawattHour is { } value
            ? Array.ConvertAll(table.StoredMegawattHours(), stored => -value * stored)
            : ofPolicy();

        // Energy below the window cannot be sold, but a battery that goes on living must buy it some day.
        return OutsideWindow.Extended(values, table.Grid.Levels, levelsOutside, slopeShare: 1);
    }

    public static void WarnOfCurrency(PriceSeries prices, Policy policy, Remarks remarks)
    {
        if (prices.Currency is { } given && policy.Currency is { } solved
            && !given.Equals(solved, StringComparison.OrdinalIgnoreCase))
        {
            remarks.Warn(
                $"The prices are in {given}, but the policy prices wear and stored energy in {solved}.",
                $"Solve a policy for this market.");
        }
    }

    public static void WarnOfState(
        ChargeGrid grid, double stateOfCharge, (double Before, double After) loss, double retirement, Remarks remarks)
    {
        if (grid.WarningIfOutside(stateOfCharge) is { } outside)
        {
            remarks.Warnings.Add(outside);
        }

        if (loss.After > retirement)
        {
            remarks.Warn($"The plan runs past the battery's end of life, at a capacity loss of {retirement:G4}.");
        }
        else if (loss.After - loss.Before > 0.01)
        {
            remarks.Warn(
                $"The battery loses {loss.After - loss.Before:G2} of its capacity during the plan,",
                $"but power and the price of wear are those of its start. Plan fewer days at a time.");
        }
    }
}
