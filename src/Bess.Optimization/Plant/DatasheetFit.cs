using Bess.Optimization.Electrical;

namespace Bess.Optimization;

/// <summary>Fills in the keys of a scenario that are not set, so that its battery meets its datasheet.</summary>
internal sealed partial class DatasheetFit(Scenario scenario, PlugIns plugIns, InputErrors errors)
{
    /// <summary>Datasheets are rounded, so a figure and the keys that are set may disagree by this share.</summary>
    private const double Agreement = 0.005;

    private readonly DatasheetOptions sheet = scenario.Datasheet;
    private readonly BatteryOptions battery = scenario.Battery;

    /// <summary>The resistance of the paper's cells, as many in parallel as the battery needs.</summary>
    private double ohms = PaperValues.Ohms;

    /// <summary>Their hysteresis, as many in series as its voltage needs.</summary>
    private double hysteresisVolts = PaperValues.HysteresisVolts;

    private Battery Bench => BatteryFigures.OnTheBench(scenario, plugIns);

    /// <summary>A copy of a checked scenario with the keys that its datasheet implies, and without the datasheet.</summary>
    public static Scenario Resolve(Scenario given, PlugIns plugIns)
    {
        Scenario resolved = given.Copy();
        if (given.Datasheet.HasFigures)
        {
            InputErrors.Check(errors => new DatasheetFit(resolved, plugIns, errors).Apply());
            resolved.Datasheet = new();
        }

        return resolved;
    }

    private void Apply()
    {
        double? rating = scenario.Inverter.RatedGridKilowatts ??= sheet.GridKilowatts;
        if (sheet.GridKilowatts is { } stated && rating is { } set && !Agree(stated, set))
        {
            errors.Add($"Datasheet:GridKilowatts is {stated}, but Inverter:RatedGridKilowatts is {set}. {Remedy}");
        }

        if ((sheet.EnergyKilowattHours ?? sheet.PowerKilowatts ?? sheet.GridKilowatts) is not null)
        {
            FitSize();
        }

        if (sheet.RoundTripEfficiency is { } efficiency)
        {
            FitLosses(efficiency);
        }
        else
        {
            battery.ResistanceOhms ??= ohms;
            battery.HysteresisVolts ??= hysteresisVolts;
        }

        if (sheet.CalendarLifeYears is { } years)
        {
            FitCalendarLife(years);
        }

        if (sheet.CycleLife is { } cycles)
        {
            FitCycleLife(cycles);
        }
    }

    private static bool Agree(double wanted, double found) => Math.Abs(found - wanted) <= Agreement * wanted;

    private static string Source(object? plugIn, string keys) =>
        plugIn is null ? keys : $"the answers of {plugIn.GetType().Name}";

    private static string Bound(double wanted, double found) => found < wanted ? "at most" : "at least";

    /// <summary>
    /// Sets the factor, from 2⁻⁴⁰ to 2²⁴, at which a figure that falls with it is as wanted, or as near as it gets.
    /// </summary>
    private static double Solve(Action<double> scale, Func<double> figure, double wanted)
    {
        double exponent = Bisection.LastTrue(-40, 24, exponent =>
        {
            scale(Math.Pow(2, exponent));
            return figure() >= wanted;
        });
        scale(Math.Pow(2, exponent));
        return figure();
    }

    private void FitSize()
    {
        double? setRate = battery is { MaxChargeCRate: { } charge, MaxDischargeCRate: { } discharge }
            ? Math.Max(charge, discharge)
            : battery.MaxDischargeCRate;
        if (plugIns.Circuit is null)
        {
            double? wanted = sheet.EnergyKilowattHours ?? (sheet.PowerKilowatts / setRate);
            battery.CapacityAmpHours ??= wanted * 1000 / new EquivalentCircuit(battery).MeanVolts;
        }

        double energy = BatteryFigures.Energy(Bench);
        if (sheet.EnergyKilowattHours is { } stated && !Agree(stated, energy))
        {
            string source = Source(plugIns.Circuit, "Battery:CapacityAmpHours and the voltage");
            errors.Add($"Datasheet:EnergyKilowattHours is {stated}, but {source} give {energy:G5}. {Remedy}");
        }

        double? ratedPower = scenario.Inverter.RatedGridKilowatts is null ? sheet.PowerKilowatts : null;
        double? rate = ratedPower / energy;
        (battery.MaxChargeCRate, battery.MaxDischargeCRate) = (battery.MaxChargeCRate ?? rate, battery.MaxDischargeCRate ?? rate);
        BatteryLimits limits = Bench.Limits;
        double power = energy * Math.Max(limits.ChargeCRate, limits.DischargeCRate);
        if (ratedPower is { } rated && !Agree(rated, power))
        {
            errors.Add(
                $"Datasheet:PowerKilowatts is {rated}, but Battery:MaxChargeCRate and Battery:MaxDischargeCRate give",
                $"{power:G5} with {energy:G5} kWh. Leave one of them out, or make the greater rate {rate:G4}.");
        }

        errors.ThrowIfAny();
        scenario.Inverter.RatedKilowatts ??= power;
        double cellsInSeries = new EquivalentCircuit(battery).MeanVolts / new BatteryOptions().OpenCircuitVolts;
        hysteresisVolts *= cellsInSeries;
        ohms *= cellsInSeries * PaperValues.AmpHours / (battery.CapacityAmpHours ?? PaperValues.AmpHours);
    }

    private void FitLosses(double wanted)
    {
        InverterOptions inverter = scenario.Inverter;
        (double? resistance, double? hysteresis) = (battery.ResistanceOhms, battery.HysteresisVolts);
        (double? fixedLoss, double? proportionalLoss) = (inverter.FixedLossFraction, inverter.ProportionalLossFraction);
        AgeingLaw law = Bench.Law;
        double found = Solve(
            factor =>
            {
                battery.ResistanceOhms = resistance ?? (factor * ohms);
                battery.HysteresisVolts = hysteresis ?? (factor * hysteresisVolts);
                inverter.FixedLossFraction = fixedLoss ?? Math.Min(1, factor * PaperValues.FixedLoss);
                inverter.ProportionalLossFraction = proportionalLoss
                    ?? Math.Min(1, factor * PaperValues.ProportionalLoss);
            },
            () => BatteryFigures.Efficiency(BatteryFigures.OnTheBench(scenario, plugIns, law)),
            wanted);
        if (!Agree(wanted, found))
        {
            string source = Source((object?)plugIns.Circuit ?? plugIns.Inverter, "the losses set under Battery and Inverter");
            errors.Add(
                $"Datasheet:RoundTripEfficiency is {wanted}, but {source} allow {Bound(wanted, found)} {found:G4}. {Remedy}");
        }
    }
}
