namespace Bess.Optimization;

/// <summary>What a trader starts from.</summary>
/// <param name="Brief">The battery and the strategy.</param>
/// <param name="Log">The prices so far.</param>
/// <param name="Warnings">What the user should know about them.</param>
internal sealed record TraderStart(TraderBrief Brief, PriceLog Log, IReadOnlyList<string> Warnings)
{
    /// <summary>With fewer days than this to learn from, the user is warned.</summary>
    public const int AmpleDays = 28;

    public static TraderStart Of(PriceSeries history, Scenario? scenario, TraderOptions options, PlugIns? plugIns)
    {
        ArgumentNullException.ThrowIfNull(history);
        InputErrors.Check(options.Check);
        if (options.Strategy == BacktestStrategy.Fixed)
        {
            throw new InvalidInputException(
                "The fixed strategy learns nothing as it goes. Solve a policy, and use its decisions.");
        }

        Plant plant = new(scenario, plugIns);
        List<string> warnings = [.. plant.Warnings, .. plant.Given.RefuseMarkets("a live trader")];
        history = Schedule.AtStep(history, plant.Grid.Step, warnings);
        PriceLog log = new(history.Start, history.Step, history.Zone, options.Strategy == BacktestStrategy.Forecast);
        double[] forecast = ForecastColumn.For(history, options, warnings);
        for (int step = 0; step < forecast.Length; step++)
        {
            log.AddForecast(step, forecast[step]);
        }

        for (int step = 0; step < history.Prices.Length; step++)
        {
            log.Add(step, history.Prices[step]);
        }

        int days = history.Prices.Where((price, step) => !double.IsNaN(price + forecast.ElementAtOrDefault(step))).Count()
            / log.StepsPerDay;
        if (days < AmpleDays)
        {
            warnings.Add(Rough(days));
        }

        return new(new(plant, options.Strategy, options.ValuePerCapacityLoss), log, warnings.AsReadOnly());
    }

    public static string Rough(int days) => InputErrors.Text(
        $"The strategy begins with {days} {(days == 1 ? "day" : "days")} to learn from,",
        $"so its first forecasts and price of wear are rough. A year of history is best.");
}
