namespace Bess.Optimization;

/// <summary>
/// What a schedule or an operating log did to a battery. Losses are shares of the new capacity, lost during the log.
/// </summary>
public sealed class WearResult
{
    internal WearResult(string law, WearCount count, double yearsToEndOfLife, double endOfLife, IReadOnlyList<string> warnings)
    {
        Law = law;
        CalendarLoss = count.Lost.Calendar;
        CyclingLoss = count.Lost.Cycling;
        Cycles = count.Cycles;
        Days = count.Hours / 24;
        YearsToEndOfLife = yearsToEndOfLife;
        EndOfLifeCapacityLoss = endOfLife;
        Warnings = warnings;
    }

    /// <summary>The name of the cell or of the ageing model.</summary>
    public string Law { get; }

    /// <summary>All that was lost.</summary>
    public double CapacityLoss => CalendarLoss + CyclingLoss;

    /// <summary>What was lost to time: for a law other than a cell's, what idling at the same states of charge costs.</summary>
    public double CalendarLoss { get; }

    /// <summary>What was lost to cycling.</summary>
    public double CyclingLoss { get; }

    /// <summary>The energy taken out of store, over the energy that a new battery holds.</summary>
    public double Cycles { get; }

    /// <summary>From the first sample to the last.</summary>
    public double Days { get; }

    /// <summary>Years from the log's start to the end of life, if the log repeats until then.</summary>
    public double YearsToEndOfLife { get; }

    /// <summary>The capacity loss that ends that life.</summary>
    public double EndOfLifeCapacityLoss { get; }

    /// <summary>What limits the figures, such as gaps or temperatures beyond the cell's tests. Worded for the user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
