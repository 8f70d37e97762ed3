using System.Runtime.CompilerServices;
using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>
/// What a horizon offers and demands in each of its steps. It changes what a move costs, and which are allowed.
/// </summary>
/// <param name="Prices">Known or forecast, per MWh; NaN where the battery must idle.</param>
internal sealed record Market(double[] Prices)
{
    /// <summary>The most breaks that the price of a step has.</summary>
    public const int MaxBreaks = 4;

    public int Steps => Prices.Length;

    /// <summary>The phase of the dispatcher's deviation in the first step.</summary>
    public int FirstPhase { get; init; }

    /// <summary>What that deviation is multiplied by in each step; 1 if there are none.</summary>
    public double[]? Scales { get; init; }

    /// <summary>The meter that the battery stands behind, if it shares one. Prices must then be certain.</summary>
    public SiteSteps? Site { get; init; }

    /// <summary>The reserves that can be sold, if any. Prices must then be certain.</summary>
    public ReserveSteps? Reserves { get; init; }

    /// <summary>The least level after some steps, each once and in order. A sweep plans ahead to reach them.</summary>
    public IReadOnlyList<(int Step, double Level)> Required { get; init; } = [];

    /// <summary>What each level short of a required one costs in a sweep. The dispatcher sets it.</summary>
    public double ShortfallCost { get; init; }

    /// <summary>The least level after each step, which every choice keeps if it can.</summary>
    public double[]? Floors { get; init; }

    /// <summary>Periods of a price chain: a forecast of zero, with that chain as its deviation.</summary>
    public static Market Of(PriceChain chain, int periods = 1) => new(new double[periods * chain.Period]);

    /// <summary>The market with a least state of charge after some steps, each once and in order.</summary>
    public Market Requiring(IReadOnlyList<(int Step, double StateOfCharge)> required, ChargeGrid grid)
    {
        if (required.Count == 0)
        {
            return this;
        }

        (int Step, double Level)[] levels = [.. required.Select(each => (each.Step, grid.LevelOf(each.StateOfCharge)))];
        double[] floors = Floors is null ? new double[Steps] : [.. Floors];
        foreach ((int step, double level) in levels)
        {
            floors[step] = Math.Max(floors[step], level);
        }

        return this with { Required = levels, Floors = floors };
    }

    /// <summary>Adds to the cost to go after a step the cost of missing what is required then.</summary>
    public void AddShortfall(int step, Span<double> values, int levels)
    {
        foreach ((int at, double level) in Required)
        {
            for (int state = 0; at == step && state < values.Length; state++)
            {
                values[state] += ShortfallCost * Math.Max(0, level - (state % levels));
            }
        }
    }

    /// <summary>A step as the solver sees it.</summary>
    /// <param name="step">Which one.</param>
    /// <param name="price">Its price.</param>
    /// <param name="limits">What the battery's connection and any reserves allow.</param>
    /// <param name="breaks">Room for <see cref="MaxBreaks"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StepTerms Terms(int step, double price, MoveLimits limits, Span<PriceBreak> breaks)
    {
        int count = 0;
        if (Site is not null && !double.IsNaN(price))
        {
            limits = Site.Narrow(step, limits);
            (price, count) = Site.Prices(step, price, breaks);
        }

        return new(price)
        {
            Breaks = breaks[..count],
            LeastQuantity = limits.Least,
            MostQuantity = limits.Most,
            LowestLevel = limits.Lowest,
            HighestLevel = limits.Highest,
            SplitsMoves = limits.SplitsMoves,
        };
    }
}
