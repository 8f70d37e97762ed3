namespace Bess.Optimization;

/// <summary>What a <see cref="LiveTrader"/> knows ahead, and how it prices wear.</summary>
public sealed record TraderOptions
{
    /// <summary>What is known when. For <see cref="BacktestStrategy.Fixed"/>, use a <see cref="Policy"/> instead.</summary>
    public BacktestStrategy Strategy { get; init; } = BacktestStrategy.Rolling;

    /// <summary>For <see cref="BacktestStrategy.Forecast"/>: the history of the prices that are known a day ahead.</summary>
    public PriceSeries? Forecast { get; init; }

    /// <summary>The price of wear, θ, in money per unit of capacity loss; 0 for none. If not set, it is estimated.</summary>
    public double? ValuePerCapacityLoss { get; init; }

    internal void Check(InputErrors errors)
    {
        errors.Between("The value per capacity loss", ValuePerCapacityLoss, 0, Ceilings.ValuePerCapacityLoss);
        if (!Enum.IsDefined(Strategy))
        {
            errors.Add($"The strategy is {Strategy}; it must be one of {string.Join(", ", Enum.GetNames<BacktestStrategy>())}.");
        }

        if (Strategy == BacktestStrategy.Forecast && Forecast is null)
        {
            errors.Add(
                $"The forecast strategy needs a forecast: prices that are known a day ahead.",
                $"Give one, or choose another strategy.");
        }
    }
}
