namespace Bess.Optimization;

/// <summary>The battery's age where a log begins. It is new by default.</summary>
public sealed record WearOptions
{
    /// <summary>The share of the new capacity that time had cost by then.</summary>
    public double CalendarLoss { get; init; }

    /// <summary>The share of the new capacity that cycling had cost by then.</summary>
    public double CyclingLoss { get; init; }
}
