using Bess.Optimization.Degradation;

namespace Bess.Optimization;

/// <summary>The part of the fit that scales the ageing law to the datasheet's two lives.</summary>
internal sealed partial class DatasheetFit
{
    private const string Remedy = "Leave one of them out, or make them agree.";

    private void FitCalendarLife(double wanted)
    {
        bool hasCell = Bench.Law is CellLaw;
        if (hasCell)
        {
            scenario.Cell.CalendarScale ??= LifeTest.Years(Bench) / wanted;
        }
        else
        {
            DegradationOptions law = scenario.Degradation;
            (double? empty, double? full) = (law.CalendarRate, law.CalendarRatePerStateOfCharge);
            Solve(
                factor =>
                {
                    law.CalendarRate = empty ?? (factor * PaperValues.CalendarRate);
                    law.CalendarRatePerStateOfCharge = full ?? (factor * PaperValues.CalendarRatePerStateOfCharge);
                },
                () => LifeTest.Years(Bench),
                wanted);
        }

        double found = LifeTest.Years(Bench);
        if (!Agree(wanted, found))
        {
            string keys = hasCell
                ? "the cell and Cell:CalendarScale"
                : "Degradation:CalendarRate and Degradation:CalendarRatePerStateOfCharge as set";
            errors.Add(
                $"Datasheet:CalendarLifeYears is {wanted}, but {Source(plugIns.Ageing, keys)}",
                $"allow {Bound(wanted, found)} {found:G4} years. {Remedy}");
        }
    }

    private void FitCycleLife(double wanted)
    {
        Battery bench = Bench;
        LifeTest test = new(sheet.CycleLifeDepth, sheet.CycleLifeCRate, sheet.CycleLifeYears * MarketTime.HoursPerYear / wanted);
        double leastYears = wanted * test.MovingHours(bench) / MarketTime.HoursPerYear;
        if (sheet.CycleLifeYears < (1 - Agreement) * leastYears)
        {
            errors.Add(
                $"Datasheet:CycleLifeYears is {sheet.CycleLifeYears}, but {wanted} cycles {Pace} take {leastYears:G4} years",
                $"back to back. Raise it, or Datasheet:CycleLifeCRate.");
            return;
        }

        bool isFree = plugIns.Ageing is null
            && (bench.Law is CellLaw ? scenario.Cell.CyclingScale : scenario.Degradation.CyclingRate) is null;
        if (isFree && sheet.CycleLifeYears >= (1 - 1e-6) * LifeTest.Years(bench))
        {
            errors.Add(
                $"Datasheet:CycleLifeYears is {sheet.CycleLifeYears},",
                $"but the calendar life is {LifeTest.Years(bench):G4} years, which",
                $"leaves no wear for the cycles. Set Datasheet:CalendarLifeYears, the life when idle, above it.");
            return;
        }

        if (bench.Law is CellLaw cell)
        {
            scenario.Cell.CyclingScale ??= CyclingScale(cell, wanted * test.PerCycle(bench, cell));
        }
        else
        {
            DegradationOptions law = scenario.Degradation;
            double? rate = law.CyclingRate;
            Solve(factor => law.CyclingRate = rate ?? (factor * PaperValues.CyclingRate), () => test.Cycles(Bench), wanted);
        }

        double found = test.Cycles(Bench);
        if (Agree(wanted, found))
        {
            return;
        }

        if (isFree && found < wanted)
        {
            errors.Add(
                $"Datasheet:CycleLife is {wanted}, but at most {found:F0} cycles {Pace} fit into a calendar life of",
                $"{LifeTest.Years(bench):G4} years. Lower it, or raise Datasheet:CalendarLifeYears or Datasheet:CycleLifeCRate,",
                $"the rate of the test, which by default is that of Datasheet:PowerKilowatts.");
        }
        else
        {
            string keys = $"{(bench.Law is CellLaw ? "Cell:CyclingScale" : "Degradation:CyclingRate")} and the calendar wear";
            errors.Add($"Datasheet:CycleLife is {wanted}, but {Source(plugIns.Ageing, keys)} give {found:F0} cycles. {Remedy}");
        }
    }

    private string Pace => sheet.CycleLifeCRate is { } cRate ? InputErrors.Text($"at {cRate} C") : "at full power";

    /// <summary>The scale at which a test's cycling dose costs what its calendar dose leaves of the life.</summary>
    private double CyclingScale(CellLaw cell, Doses ofTest)
    {
        double left = Math.Max(0, scenario.Degradation.EndOfLifeCapacityLoss - cell.Losses(ofTest).Calendar);
        return Math.Max(1e-12, cell.DosesOf(new(0, left)).Cycling / ofTest.Cycling);
    }
}
