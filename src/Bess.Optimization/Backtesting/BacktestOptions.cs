namespace Bess.Optimization;

/// <summary>Which days to replay, with which strategy, and how old the battery is.</summary>
public sealed record BacktestOptions
{
    /// <summary>
    /// The first local date that is traded; earlier prices are history. If not set, the history is the first year of prices
    /// that span 18 months or more, and otherwise their first quarter.
    /// </summary>
    public DateOnly? From { get; init; }

    /// <summary>The last local date that is traded. If not set, that of the last price.</summary>
    public DateOnly? To { get; init; }

    /// <summary>What is known when, and how it is used unless there is a <see cref="Controller"/>.</summary>
    public BacktestStrategy Strategy { get; init; } = BacktestStrategy.Rolling;

    /// <summary>
    /// For <see cref="BacktestStrategy.Forecast"/>: prices that are known ahead, such as an auction's. Give their history
    /// too.
    /// </summary>
    public PriceSeries? Forecast { get; init; }

    /// <summary>The share of the new capacity that is lost at the start.</summary>
    public double CapacityLoss { get; init; }

    /// <summary>
    /// For a cell, the part of <see cref="CapacityLoss"/> that calendar wear has caused. If not set, it is what a solve on the
    /// last year of history expects, or what the policy does that is the <see cref="Controller"/>.
    /// </summary>
    public double? CalendarLoss { get; init; }

    /// <summary>
    /// Whether wear is only counted, and the battery stays at <see cref="CapacityLoss"/>, which must then be above 0.
    /// </summary>
    public bool HoldHealth { get; init; }

    /// <summary>
    /// The price of wear, θ, in money per unit of capacity loss; 0 for none. If not set, the strategy estimates it.
    /// </summary>
    public double? ValuePerCapacityLoss { get; init; }

    /// <summary>
    /// Makes your own rule, once for each run, from a view of the prices that grows as time passes. <see cref="Strategy"/> then
    /// only sets what the view shows. For a policy, write <c>_ => policy</c>.
    /// </summary>
    public Func<KnownPrices, IController>? Controller { get; init; }

    internal TraderOptions ForTrader =>
        new() { Strategy = Strategy, Forecast = Forecast, ValuePerCapacityLoss = ValuePerCapacityLoss };

    internal void Check(InputErrors errors, double endOfLife)
    {
        errors.CheckAge(CapacityLoss, CalendarLoss, endOfLife);
        ForTrader.Check(errors);
        if (HoldHealth && CapacityLoss == 0)
        {
            errors.Add(
                $"Health cannot be held at a capacity loss of 0, where the rate of wear is infinite.",
                $"Give a capacity loss such as {endOfLife / 2}, or let the battery age.");
        }

        if (Controller is not null && ValuePerCapacityLoss is not null)
        {
            errors.Add($"A value per capacity loss cannot reach your own controller. Leave one of them out.");
        }
    }
}
