namespace Bess.Optimization;

/// <summary>Sets the imports that a site must stay under in each stretch of a run, and the charge that this takes.</summary>
internal sealed class PeakKeeper(Timeline timeline, Meter meter, StretchMarkets markets, Battery battery)
{
    /// <summary>By its first step, the peak chosen for each period so far.</summary>
    private Dictionary<int, double> chosen = [];

    /// <summary>The highest import so far in one period, which is paid for already.</summary>
    private (int Period, double Peak) reached = (-1, 0);

    public bool HasCaps => timeline.HasDemandCharge || double.IsFinite(meter.MaxImport);

    /// <summary>The least state of charge after some steps of the timeline.</summary>
    public IReadOnlyList<(int Step, double StateOfCharge)> Required { get; set; } = [];

    public PeakKeeper Copy() => new(timeline, meter, markets, battery) { chosen = new(chosen), reached = reached };

    public void Record(Stretch stretch)
    {
        int period = timeline.PeriodAt(stretch.First).First;
        reached = (period, Math.Max(stretch.Peaks.With, reached.Period == period ? reached.Peak : 0));
    }

    /// <summary>A market on the site, with its caps and floors.</summary>
    /// <param name="market">Energy alone.</param>
    /// <param name="dispatcher">The battery, with its wear in money.</param>
    /// <param name="first">The market's first step.</param>
    /// <param name="steps">How many of its steps will be lived.</param>
    /// <param name="stateOfCharge">At the start.</param>
    /// <param name="lossAt">The capacity loss that is expected by a step.</param>
    /// <param name="oldest">The most that it can be in the steps that will be lived.</param>
    public Market OnSite(
        Market market, Dispatcher dispatcher, int first, int steps, double stateOfCharge, Func<int, double> lossAt, double oldest)
    {
        SiteSteps site = markets.Site(meter, first, first + market.Steps, dispatcher.Table);
        market = market with { Site = site };
        if (!HasCaps)
        {
            return market;
        }

        ImportFloors floors = new(battery, market, site, oldest) { Required = RequiredFrom(first) };
        for (int step = first; timeline.HasDemandCharge && step < first + market.Steps;)
        {
            DemandPeriod period = timeline.PeriodAt(step);
            if (!chosen.TryGetValue(period.First, out double cap))
            {
                double start = period.First == 0 ? stateOfCharge : battery.Limits.MaxStateOfCharge;
                cap = chosen[period.First] = Choose(dispatcher, period, start, lossAt((period.First + period.End) / 2));
            }

            int end = Math.Min(period.End - first, market.Steps);
            if (step == first)
            {
                // The battery may be older or emptier than was thought when the period began.
                cap = Math.Max(cap, reached.Period == period.First ? reached.Peak : 0);
                cap = floors.LeastCap(Math.Min(steps, end), stateOfCharge, atLeast: cap);
            }

            site.Caps.AsSpan((step - first)..end).Fill(Math.Min(cap, meter.MaxImport));
            step = period.End;
        }

        return market with { Floors = floors.Levels(dispatcher.Table.Grid) };
    }

    /// <summary>What each step of a period would lose on its demand charge to a unit more of capacity loss.</summary>
    public double FadePerStep(BatteryTable table, int step, double younger, double older)
    {
        DemandPeriod period = timeline.PeriodAt(step);
        if (period.ChargePerStep == 0)
        {
            return 0;
        }

        Market market = markets.Energy(period.First, period.End);
        SiteSteps site = markets.Site(meter, period.First, period.End, table);
        return period.ChargePerStep * (Least(older) - Least(younger)) / (older - younger);

        double Least(double loss) => new ImportFloors(battery, market, site, loss).LeastCap(market.Steps, 1, atLeast: 0);
    }

    private Dictionary<int, double>? RequiredFrom(int first) =>
        Required.Count == 0 ? null : Required.ToDictionary(each => each.Step - first, each => each.StateOfCharge);

    private double Choose(Dispatcher dispatcher, DemandPeriod period, double stateOfCharge, double capacityLoss)
    {
        SiteSteps site = markets.Site(meter, period.First, period.End, dispatcher.Table);
        Market market = markets.Energy(period.First, period.End) with { Site = site };
        ImportFloors floors = new(battery, market, site, capacityLoss) { Required = RequiredFrom(period.First) };
        double least = floors.LeastCap(market.Steps, stateOfCharge, atLeast: 0);
        int level = (int)dispatcher.Table.Grid.LevelOf(stateOfCharge);
        return PeakSearch.Best(dispatcher, market, site, least, level, period.ChargePerStep * market.Steps);
    }
}
