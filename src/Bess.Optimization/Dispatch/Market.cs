using Bess.Optimization.Solver;

namespace Bess.Optimization;

/// <summary>What a horizon offers and demands in each of its steps.</summary>
/// <param name="prices">Known or forecast, per MWh; NaN where the battery must idle.</param>
internal sealed class Market(double[] prices)
{
    public double[] Prices => prices;

    public int Steps => prices.Length;

    /// <summary>The phase of the dispatcher's deviation in the first step.</summary>
    public int FirstPhase { get; init; }

    /// <summary>What that deviation is multiplied by in each step; 1 if there are none.</summary>
    public double[]? Scales { get; init; }

    /// <summary>Periods of a price chain: a forecast of zero, with that chain as its deviation.</summary>
    public static Market Of(PriceChain chain, int periods = 1) => new(new double[periods * chain.Period]);

    /// <summary>A step as the solver sees it, for a battery whose power must lie in a range.</summary>
    public static StepTerms Terms(double price, (double Least, double Most) megawattHours, bool splitsMoves) =>
        new(price) { LeastQuantity = megawattHours.Least, MostQuantity = megawattHours.Most, SplitsMoves = splitsMoves };
}
