namespace Bess.Optimization;

/// <summary>Splits the capacity loss that a backtest starts with between the two doses.</summary>
internal static class StartingLosses
{
    /// <summary>
    /// As the user gives it, or the policy expects it, or else a solve on the history; the result then says so.
    /// </summary>
    public static Doses Of(BacktestOptions options, Policy? policy, KnownPrices known, TraderBrief brief, List<string> warnings)
    {
        double loss = options.CapacityLoss;
        if (options.CalendarLoss is { } calendar)
        {
            return new(calendar, loss - calendar);
        }

        if (loss == 0 || !brief.Plant.HasSeparateDoses)
        {
            return new(loss, 0);
        }

        (Doses expected, string source) = policy is null
            ? Solved(loss, known, brief)
            : (policy.ExpectedLosses(loss), "the policy");
        warnings.Add(InputErrors.Text(
            $"Of the capacity loss of {loss}, {expected.Calendar:G3} is taken to be calendar wear, as {source} expects.",
            $"If you know better, give the calendar loss."));
        return expected;
    }

    private static (Doses, string) Solved(double loss, KnownPrices known, TraderBrief brief)
    {
        (Plant plant, string source) = (brief.Plant, "a solve on the scenario's price model");
        try
        {
            Plant fitted = FixedStrategy.Fitted(known, plant, warnings: []);
            (plant, source) = fitted == plant ? (plant, source) : (fitted, "a solve on the history");
        }
        catch (InvalidInputException)
        {
            // Only the fixed strategy needs a history that can be fitted.
        }

        return (LifeSolver.ExpectedLosses(plant, loss, brief.CancellationToken), source);
    }
}
