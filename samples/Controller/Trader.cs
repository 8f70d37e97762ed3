using Bess.Optimization;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Controller;

/// <summary>
/// Bids for each step, turns its price into a power for the inverter to hold, and stops the host when the feed ends.
/// </summary>
internal sealed partial class Trader(
    PriceHistory history,
    IOptions<Scenario> scenario,
    IOptions<PlantOptions> options,
    IHostApplicationLifetime host,
    ILogger<Trader> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await TradeAsync(options.Value, stoppingToken);
            host.StopApplication();
        }
        catch when (!stoppingToken.IsCancellationRequested)
        {
            // The host logs the failure and stops, but would exit as if all were well.
            Environment.ExitCode = 1;
            throw;
        }
    }

    private async Task TradeAsync(PlantOptions plant, CancellationToken stoppingToken)
    {
        PriceSeries past = history.Load();
        using LiveTrader trader = new(past, scenario.Value);
        foreach (string warning in trader.Warnings)
        {
            LogWarning(warning);
        }

        double charge = plant.StateOfCharge;
        await foreach ((DateTimeOffset time, double price) in PriceFeed.From(past.TimeAt(past.Prices.Length), stoppingToken))
        {
            // Where a market takes bids, they are sent before the step's price is known.
            BidCurve bids = trader.Bids(time, charge, plant.CapacityLoss);
            LogBids(time, bids.ChargeBelow ?? double.NegativeInfinity, bids.DischargeAbove ?? double.PositiveInfinity);

            trader.Add(time, price);
            if (double.IsNaN(price))
            {
                LogNoPrice(time);
                continue;
            }

            await history.AppendAsync(time, price, stoppingToken);
            Decision decision = trader.Decide(time, charge, plant.CapacityLoss);
            charge = decision.NextStateOfCharge;
            LogDecision(time, price, decision.GridKilowatts, charge);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "{Time:MM-dd HH:mm} at {Price:F1}: hold {Kilowatts:F0} kW, to {Charge:P0} full")]
    private partial void LogDecision(DateTimeOffset time, double price, double kilowatts, double charge);

    [LoggerMessage(2, LogLevel.Warning, "{Time:MM-dd HH:mm} has no price: stay idle")]
    private partial void LogNoPrice(DateTimeOffset time);

    [LoggerMessage(3, LogLevel.Information, "{Time:MM-dd HH:mm} bids: buy below {Below:F1}, sell above {Above:F1}")]
    private partial void LogBids(DateTimeOffset time, double below, double above);

    [LoggerMessage(4, LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);
}
