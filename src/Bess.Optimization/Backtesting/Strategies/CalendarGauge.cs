namespace Bess.Optimization;

/// <summary>
/// What a built-in strategy reads of the battery beside an <see cref="Observation"/>, as an owner can from a log.
/// </summary>
internal sealed class CalendarGauge
{
    /// <summary>The part of the present capacity loss that calendar wear has caused.</summary>
    public double Loss { get; set; }
}
