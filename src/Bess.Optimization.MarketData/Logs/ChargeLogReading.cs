using System.Collections.Immutable;

namespace Bess.Optimization.MarketData;

/// <summary>The states of charge in a schedule or an operating log, and how the file was understood.</summary>
public sealed class ChargeLogReading
{
    internal ChargeLogReading(ImmutableArray<ChargeSample> samples, Findings findings)
    {
        Samples = samples;
        Notes = [.. findings.Notes];
        Warnings = [.. findings.Warnings];
    }

    /// <summary>At least two, in order of time, one for each instant, on the local clock.</summary>
    public ImmutableArray<ChargeSample> Samples { get; }

    /// <summary>What was understood, a line each: format, columns, units and time zone.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What to check, a line each: gaps, rows left out and assumptions.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
