namespace Bess.Optimization;

/// <summary>The same project, traded by simpler rules and aged by the same law.</summary>
public sealed class AppraisalComparison
{
    internal AppraisalComparison(AppraisalAlternative noWearCost, AppraisalAlternative bestFlatWearCost) =>
        (NoWearCost, BestFlatWearCost) = (noWearCost, bestFlatWearCost);

    /// <summary>Taking every trade that pays.</summary>
    public AppraisalAlternative NoWearCost { get; }

    /// <summary>With the one cost per MWh delivered, for the whole life, that hindsight finds best.</summary>
    public AppraisalAlternative BestFlatWearCost { get; }
}

/// <summary>The project at one flat cost of wear.</summary>
public sealed class AppraisalAlternative
{
    internal AppraisalAlternative(Life life, double wearCost) =>
        (NetPresentValue, LifetimeYears, WearCostPerMegawattHour) = (life.NetPresentValue, life.Years, wearCost);

    /// <inheritdoc cref="AppraisalResult.NetPresentValue"/>
    public double NetPresentValue { get; }

    /// <inheritdoc cref="AppraisalResult.LifetimeYears"/>
    public double LifetimeYears { get; }

    /// <summary>The cost that it traded by, for each MWh delivered.</summary>
    public double WearCostPerMegawattHour { get; }
}
