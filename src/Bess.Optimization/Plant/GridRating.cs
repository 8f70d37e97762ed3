namespace Bess.Optimization;

/// <summary>
/// The limits of a plant that is rated at the grid. As its capacity fades the same power is a higher C-rate, so its C-rates are
/// those of the end of life, and the grid's limit is what binds.
/// </summary>
internal static class GridRating
{
    /// <summary>
    /// The levels that the rating should cross in a step. A solve knows only whole moves, which fall short by half a level
    /// on average.
    /// </summary>
    private const int LevelsPerStep = 16;

    /// <summary>A solve's time grows with the levels, so beyond this many they are the user's choice.</summary>
    private const int MostLevels = 401;

    private const int StatesTried = 10;

    /// <summary>The battery's limits with the C-rates that are not set, and the resolution with its number of levels.</summary>
    /// <param name="battery">The plant, with the limits that its keys give.</param>
    /// <param name="scenario">Its settings.</param>
    /// <param name="warnings">Gets a line if a C-rate that is set keeps the plant from its rating.</param>
    public static (BatteryLimits Limits, int? Levels, double FastestChargeCRate) Apply(
        Battery battery, Scenario scenario, List<string> warnings)
    {
        BatteryLimits limits = battery.Limits;
        (double? setCharge, double? setDischarge) = (scenario.Battery.MaxChargeCRate, scenario.Battery.MaxDischargeCRate);
        double charge = CRateToReach(battery, 1, battery.EndOfLife), discharge = CRateToReach(battery, -1, battery.EndOfLife);
        WarnIfShort("Battery:MaxChargeCRate", setCharge, charge);
        WarnIfShort("Battery:MaxDischargeCRate", setDischarge, discharge);

        double windowsPerCRate = scenario.Resolution.StepMinutes / 60.0 / limits.Window;
        double slowest = Math.Min(CRateToReach(battery, 1, 0), Math.Min(setCharge ?? charge, setDischarge ?? discharge));
        double wanted = 1 + Math.Ceiling(LevelsPerStep / (slowest * windowsPerCRate));
        int levels = scenario.Resolution.StateOfChargePoints ?? ChargeGrid.FewestThatReach(
            limits with { ChargeCRate = setCharge ?? double.MaxValue, DischargeCRate = setDischarge ?? double.MaxValue },
            TimeSpan.FromMinutes(scenario.Resolution.StepMinutes),
            (int)Math.Min(Ceilings.Levels, Math.Max(Math.Clamp(wanted, ChargeGrid.UsualLevels, MostLevels), wanted / 4)));
        return (
            limits with { ChargeCRate = setCharge ?? WholeMove(charge), DischargeCRate = setDischarge ?? WholeMove(discharge) },
            levels,
            Math.Min(charge, setCharge ?? charge));

        // A move at the rating is found between the two whole moves either side of it.
        double WholeMove(double cRate) => Math.Ceiling(cRate * windowsPerCRate * (levels - 1)) / (windowsPerCRate * (levels - 1));

        void WarnIfShort(string key, double? set, double needed)
        {
            if (set < 0.99 * needed)
            {
                warnings.Add(InputErrors.Text(
                    $"{key} is {set},",
                    $"but the grid rating of {limits.GridKilowatts} kW takes up to {needed:G3} C by the end of life.",
                    $"Leave it out for the plant to keep its rating."));
            }
        }
    }

    /// <summary>
    /// The least C-rate, to 0.5 %, that reaches the limit from every state of charge at which the circuit allows it.
    /// </summary>
    private static double CRateToReach(Battery battery, int direction, double capacityLoss)
    {
        BatteryLimits limits = battery.Limits;
        double lossless = limits.GridKilowatts / BatteryFigures.Energy(battery) / (1 - capacityLoss), cRate = lossless / 4;
        if (!double.IsFinite(lossless))
        {
            throw InputErrors.Error(
                $"The circuit allows no cycle at 0.01 C or at full power, so it cannot be rated at the grid.");
        }

        // The voltage is lowest at one end of the window, so the ends are tried with very short moves.
        double size = limits.Window / 1000;
        for (int state = 0; state <= StatesTried; state++)
        {
            double low = limits.MinStateOfCharge + ((limits.Window - size) * state / StatesTried);
            (double from, double to) = direction > 0 ? (low, low + size) : (low + size, low);
            while (new BatteryMove(capacityLoss, from, to, size / cRate) is var move
                && battery.Allows(move)
                && direction * battery.GridKilowatts(move) < limits.GridKilowatts)
            {
                cRate = cRate < 4 * lossless ? 1.005 * cRate : throw InputErrors.Error(
                    $"The battery cannot deliver its grid rating of {limits.GridKilowatts} kW at capacity loss {capacityLoss}:",
                    $"its losses and standby power take too much. Lower the rating, or those.");
            }
        }

        return cRate;
    }
}
