namespace Bess.Optimization;

/// <summary>One project year of 8,766 hours, or what is lived of the last. Money is that of the year, not discounted.</summary>
public sealed class AppraisalYear
{
    internal AppraisalYear(Life life, Plant plant, int year)
    {
        (Ledger ledger, EconomicsOptions economics) = (life.Ledger, plant.Scenario.Economics);
        int first = ledger.Timeline.StartOfYear(year), end = Math.Min(ledger.Count, ledger.Timeline.StartOfYear(year + 1));
        StepTotals totals = new(ledger, plant.Tariff, first, end);
        Year = year + 1;
        Share = ledger.Timeline.YearsAt(end - first);
        Revenue = totals.Revenue;
        RevenueBySource = totals.BySource();
        CashFlow = Revenue - (economics.FixedCostPerYear * Share) + (end == ledger.Count ? economics.SalvageValue : 0);
        Cycles = totals.Cycles;
        CapacityLoss = totals.CapacityLoss;
        Site = totals.Site();

        Stretch[] stretches = ledger.Stretches[ledger.StretchOf(first)..(ledger.StretchOf(end - 1) + 1)];
        CalendarLoss = Math.Min(CapacityLoss, plant.Battery.Law.Losses(stretches[^1].DosesAfter).Calendar);
        double steps = stretches.Sum(stretch => stretch.Count);
        foreach (Stretch stretch in stretches)
        {
            (double perMegawattHour, double perDay) = TypedCosts.Of(plant, stretch);
            WearCostPerMegawattHour += perMegawattHour * stretch.Count / steps;
            HoldingCostPerDay += perDay * stretch.Count / steps;
        }
    }

    /// <summary>From 1.</summary>
    public int Year { get; }

    /// <summary>How much of a year is lived: 1 but for the last.</summary>
    public double Share { get; }

    /// <summary>After fees, before fixed costs. On a site it is what the battery takes off the bill.</summary>
    public double Revenue { get; }

    /// <summary>
    /// Its parts: <c>energy</c> and each reserve product or, on a site, <c>imports</c>, <c>exports</c> and <c>demandCharge</c>.
    /// </summary>
    public IReadOnlyDictionary<string, double> RevenueBySource { get; }

    /// <summary>Revenue less fixed costs, with the salvage value in the last year.</summary>
    public double CashFlow { get; }

    /// <summary>How many times the nameplate energy is taken out of store.</summary>
    public double Cycles { get; }

    /// <summary>The share of the new capacity that is lost by the year's end.</summary>
    public double CapacityLoss { get; }

    /// <summary>The part of that loss which time has caused.</summary>
    public double CalendarLoss { get; }

    /// <summary>The part which use has caused.</summary>
    public double CyclingLoss => CapacityLoss - CalendarLoss;

    /// <summary>
    /// The wear cost to type into another optimiser: that of a full cycle at full power, per MWh that it delivers. It includes
    /// the price of a cap on cycles.
    /// </summary>
    public double WearCostPerMegawattHour { get; }

    /// <summary>What a day spent full costs over a day spent empty.</summary>
    public double HoldingCostPerDay { get; }

    /// <summary>The site's figures for the year, if there is one.</summary>
    public SiteResult? Site { get; }
}
