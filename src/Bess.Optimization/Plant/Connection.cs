namespace Bess.Optimization;

/// <summary>Checks that a limit of grid power leaves the battery room to move.</summary>
internal static class Connection
{
    public static void Check(Battery battery, ChargeGrid grid, Scenario given, List<string> warnings)
    {
        double middle = grid.At((grid.Levels - 1) / 2), limit = battery.Limits.GridKilowatts;
        string key = given.Inverter.MaxGridKilowatts == limit ? "Inverter:MaxGridKilowatts"
            : given.Inverter.RatedGridKilowatts is null ? "Datasheet:GridKilowatts"
            : "Inverter:RatedGridKilowatts";
        BatteryMove full = new(0, grid.Max, grid.Max, grid.Hours), oneLevel = new(0, middle, middle + grid.Spacing, grid.Hours);
        if (!battery.IsFeasible(full))
        {
            string or = battery.Upkeep == default ? "" : ", or lower Battery:StandbyKilowatts or Battery:SelfDischargePerDay";
            throw InputErrors.Error(
                $"{key} is {limit}, less than the {battery.GridKilowatts(full):G4} kW of idling. Raise it{or}.");
        }

        double smallest = battery.Allows(oneLevel) ? battery.GridKilowatts(oneLevel) : 0;
        if (smallest > limit)
        {
            throw InputErrors.Error(
                $"{key} is {limit}, but moving one of the {grid.Levels} charge levels in {grid.Step.TotalMinutes} minutes",
                $"takes {smallest:G4} kW. Raise it, or Resolution:StateOfChargePoints.");
        }

        // As the capacity fades the limit falls anywhere between two moves, so on average half a level is lost.
        smallest -= battery.Upkeep.Kilowatts(oneLevel);
        bool isRated = (given.Inverter.RatedGridKilowatts ?? given.Datasheet.GridKilowatts) is not null;
        if (smallest * Math.Max(grid.MaxDown, grid.MaxUp) > limit && smallest / 2 > (isRated ? 0.05 : 0.03) * limit)
        {
            warnings.Add(InputErrors.Text(
                $"One charge level takes {smallest:G3} kW, so {(isRated ? "a solve's " : "")}whole moves leave about",
                $"{50 * smallest / limit:F0} % of {key} ({limit}) unused. Raise Resolution:StateOfChargePoints."));
        }
    }
}
