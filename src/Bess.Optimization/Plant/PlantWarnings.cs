using Bess.Optimization.Degradation;

namespace Bess.Optimization;

/// <summary>What is allowed in a battery's settings, but is probably not meant or is beyond what was measured.</summary>
internal static class PlantWarnings
{
    /// <summary>The C-rate of most datasheets' cycle tests.</summary>
    private const double UsualTestCRate = 0.5;

    /// <summary>Rates that differ by less than this share are the same but for a datasheet's rounding.</summary>
    private const double Rounding = 0.02;

    /// <summary>Adds the warnings about settings, whatever the battery is asked to do.</summary>
    /// <param name="given">The scenario as the user gave it.</param>
    /// <param name="resolved">The scenario with its datasheet applied.</param>
    /// <param name="plugIns">The user's models.</param>
    /// <param name="warnings">The list to add to.</param>
    public static void OfSettings(Scenario given, Scenario resolved, PlugIns plugIns, List<string> warnings)
    {
        bool hasCell = plugIns.Cell is not null || given.Cell.Model is not null;
        if (hasCell && PaperLawKeys(given.Degradation) is [_, ..] paperKeys)
        {
            warnings.Add(InputErrors.Text(
                $"A cell takes the place of the paper's ageing law, so these keys have no effect:",
                $"{Keys("Degradation", paperKeys)}.",
                $"Scale the cell with Cell:CalendarScale and Cell:CyclingScale, or with a datasheet."));
        }
        else if (!hasCell && CellKeys(given.Cell) is [_, ..] cellKeys)
        {
            warnings.Add(InputErrors.Text(
                $"Without a cell these keys have no effect: {Keys("Cell", cellKeys)}.",
                $"Set Cell:Model to one of {string.Join(", ", MeasuredCells.Names)}."));
        }

        double endOfLife = given.Degradation.EndOfLifeCapacityLoss;
        if (endOfLife > 0.5)
        {
            warnings.Add(InputErrors.Text(
                $"Degradation:EndOfLifeCapacityLoss is {endOfLife},",
                $"so life ends with {100 * (1 - endOfLife):0.##} % of the capacity left.",
                $"For a life that ends with {100 * endOfLife:0.##} % left, set it to {1 - endOfLife:0.####}."));
        }

        if (given.Datasheet.HasFigures && plugIns.Ageing is null)
        {
            OfDatasheet(given, BatteryFigures.OnTheBench(resolved, plugIns), warnings);
        }
    }

    /// <summary>Adds a warning for each way in which a cell is used beyond its tests.</summary>
    public static void OfUse(AgeingLaw law, double coldest, double hottest, double chargeCRate, List<string> warnings)
    {
        if (law is not CellLaw { Cell: var cell })
        {
            return;
        }

        string name = cell.GetType().Name;
        if (coldest < cell.MinTestedCelsius)
        {
            warnings.Add(InputErrors.Text(
                $"{name} was tested no colder than {cell.MinTestedCelsius} °C,",
                $"so its wear at {coldest:G4} °C is an extrapolation.",
                $"Charging a cold cell can wear it much faster than the fit says."));
        }

        if (hottest > cell.MaxTestedCelsius)
        {
            warnings.Add(InputErrors.Text(
                $"{name} was tested no hotter than {cell.MaxTestedCelsius} °C,",
                $"so its wear at {hottest:G4} °C is an extrapolation."));
        }

        if (chargeCRate > (1 + Rounding) * cell.MaxTestedChargeCRate)
        {
            warnings.Add(InputErrors.Text(
                $"{name} was charged at up to {cell.MaxTestedChargeCRate} C in its tests,",
                $"so its wear when charged at {chargeCRate:G3} C is an extrapolation."));
        }
    }

    private static void OfDatasheet(Scenario given, Battery bench, List<string> warnings)
    {
        DatasheetOptions sheet = given.Datasheet;
        bool hasCell = bench.Law is CellLaw;
        string source = bench.Law is CellLaw law ? law.Cell.GetType().Name : "the paper's cell";
        double? calendarKey = hasCell
            ? given.Cell.CalendarScale
            : given.Degradation.CalendarRate ?? given.Degradation.CalendarRatePerStateOfCharge;
        if (sheet.CalendarLifeYears is null && calendarKey is null)
        {
            warnings.Add(InputErrors.Text(
                $"The datasheet gives no calendar life, so that of {source} is assumed: {LifeTest.Years(bench):0.#} years.",
                $"Set Datasheet:CalendarLifeYears."));
        }

        if (sheet.CycleLife is null && (hasCell ? given.Cell.CyclingScale : given.Degradation.CyclingRate) is null)
        {
            warnings.Add(InputErrors.Text(
                $"The datasheet gives no cycle life, so the cycling wear of {source} is assumed:",
                $"{default(LifeTest).Cycles(bench):N0} full cycles at full power. Set Datasheet:CycleLife."));
        }

        double? rating = sheet.GridKilowatts ?? given.Inverter.RatedGridKilowatts;
        if (sheet.PowerKilowatts / rating is < 0.9 or > 1.1)
        {
            warnings.Add(InputErrors.Text(
                $"The grid rating of {rating} kW takes the place of Datasheet:PowerKilowatts ({sheet.PowerKilowatts}).",
                $"Leave that out."));
        }

        double fullPower = Math.Max(bench.Limits.ChargeCRate, bench.Limits.DischargeCRate);
        if (sheet is { CycleLife: not null, CycleLifeCRate: null } && Math.Abs(Math.Log2(fullPower / UsualTestCRate)) > 0.8)
        {
            warnings.Add(InputErrors.Text(
                $"Datasheet:CycleLife is taken to hold at full power, {fullPower:G3} C, but most cells are tested at",
                $"{UsualTestCRate} C. Set Datasheet:CycleLifeCRate to the rate of the test."));
        }
    }

    private static string Keys(string section, string[] names) => string.Join(", ", names.Select(name => $"{section}:{name}"));

    private static string[] CellKeys(CellOptions cell) => Set(
        (nameof(cell.Celsius), cell.Celsius is not null),
        (nameof(cell.CalendarScale), cell.CalendarScale is not null),
        (nameof(cell.CyclingScale), cell.CyclingScale is not null),
        (nameof(cell.LeastDepth), cell.LeastDepth is not null),
        (nameof(cell.LeastCRate), cell.LeastCRate is not null));

    private static string[] PaperLawKeys(DegradationOptions law)
    {
        DegradationOptions usual = new();
        return Set(
            (nameof(law.CalendarRate), law.CalendarRate is not null),
            (nameof(law.CalendarRatePerStateOfCharge), law.CalendarRatePerStateOfCharge is not null),
            (nameof(law.CalendarExponent), law.CalendarExponent != usual.CalendarExponent),
            (nameof(law.CyclingRate), law.CyclingRate is not null),
            (nameof(law.CyclingExponent), law.CyclingExponent != usual.CyclingExponent),
            (nameof(law.CRateStress), law.CRateStress != usual.CRateStress));
    }

    private static string[] Set(params ReadOnlySpan<(string Name, bool IsSet)> keys)
    {
        List<string> names = [];
        foreach ((string name, bool isSet) in keys)
        {
            if (isSet)
            {
                names.Add(name);
            }
        }

        return [.. names];
    }
}
