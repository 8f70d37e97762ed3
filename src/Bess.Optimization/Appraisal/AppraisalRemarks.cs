namespace Bess.Optimization;

/// <summary>What must be said beside an appraisal.</summary>
internal static class AppraisalRemarks
{
    public static void Add(Life life, Plant plant, AppraisalRequest request, Remarks remarks)
    {
        Timeline timeline = life.Ledger.Timeline;
        remarks.Assumptions.Insert(
            0, "Prices are taken as known in advance; bess backtest shows what share of this a trader gets.");
        timeline.StateLimits(remarks);
        double curveYears = timeline.YearsAt(timeline.Curve.Prices.Length), years = timeline.YearsAt(timeline.Steps);
        string dates = FormattableString.Invariant(
            $"{timeline.Curve.TimeAt(0):yyyy-MM-dd} to {timeline.Curve.TimeAt(timeline.Curve.Prices.Length - 1):yyyy-MM-dd}");
        if (curveYears < years - 0.01)
        {
            remarks.Assume($"The prices of {dates} repeat for {years:0.##} years.");
        }
        else if (curveYears > years + 0.1)
        {
            remarks.Warn(
                $"The prices span {curveYears:0.#} years, of which the first {years:0.##} are used.",
                $"Raise Appraisal:Years for more.");
        }

        if (curveYears < 0.95 && years > 2 * curveYears)
        {
            remarks.Warn(
                $"The prices span only {curveYears * 365.25:0.#} days, so every season is taken to be like them.",
                $"A year is better.");
        }

        if (request.WearCostPerMegawattHour is { } flat)
        {
            remarks.Assume($"The battery trades by a flat wear cost of {flat} per MWh, not by the computed one.");
        }

        AppraisalOptions project = plant.Scenario.Appraisal;
        if (request.Once && !life.IsWornOut && years < project.Years - 0.1
            && project.CapitalCost + project.CapitalCostPerKilowattHour > 0)
        {
            remarks.Assume($"The project ends with the prices: all of the capital cost is set against those {years:0.##} years.");
        }

        AddEmptyCell(plant, remarks);
        AddEnding(life, plant, remarks);
    }

    /// <summary>An optimiser makes the most of a fit's kindest corner, and some fits are very kind to an empty cell.</summary>
    private static void AddEmptyCell(Plant plant, Remarks remarks)
    {
        if (plant.HasSeparateDoses && Idle(plant.Battery.Limits.MinStateOfCharge) < Idle(0.5) / 100)
        {
            remarks.Assume(
                $"By its fit this cell hardly ages when empty. Battery:MinStateOfCharge=0.1 shows how much rests on that.");
        }

        double Idle(double stateOfCharge) => plant.Battery.RatesPerHour(new(0, stateOfCharge, stateOfCharge, 1)).Calendar;
    }

    private static void AddEnding(Life life, Plant plant, Remarks remarks)
    {
        if (life.Stretches.Length == 0)
        {
            remarks.Warn($"Running this battery loses money from the first day, so it is retired at once for its salvage value.");
        }
        else if (life.IsRetiredEarly)
        {
            remarks.Warn(
                $"The battery is retired early, after {life.Years:0.#} years:",
                $"from there on it earns less than it costs to keep.");
        }
        else if (Array.TrueForAll(life.Stretches, stretch => stretch.Cycles == 0 && stretch.Revenue <= 0))
        {
            remarks.Warn($"No trade pays at these prices, losses and fees, so the battery idles for its whole life.");
        }

        if (life.Stretches.FirstOrDefault(stretch => stretch.Peaks.Without > life.Ledger.Timeline.Meter?.MaxImport) is not null)
        {
            remarks.Warn(
                $"Without the battery the site cannot keep Site:MaxImportKilowatts ({plant.Scenario.Site.MaxImportKilowatts}).",
                $"Its bill is taken as if it could, so the revenue leaves out what a larger connection would cost.");
        }
    }
}
