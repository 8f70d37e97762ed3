using Bess.Optimization;
using Bess.Optimization.MarketData;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Controller;

/// <summary>Turns each price into a power for the inverter to hold, and stops the host when the feed ends.</summary>
internal sealed partial class Trader(
    Policy policy, IOptions<SiteOptions> options, IHostApplicationLifetime host, ILogger<Trader> logger) : BackgroundService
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

    private async Task TradeAsync(SiteOptions site, CancellationToken stoppingToken)
    {
        PriceSeries feed = PriceFile.Read(Path.Combine(AppContext.BaseDirectory, site.Feed)).Series.Resample(policy.Step);
        double charge = site.StateOfCharge;

        // A live controller would tick once in every policy.Step.
        using PeriodicTimer clock = new(TimeSpan.FromMilliseconds(20));
        for (int step = 0; step < feed.Prices.Length && await clock.WaitForNextTickAsync(stoppingToken); step++)
        {
            (DateTimeOffset time, double price) = (feed.TimeAt(step), feed.Prices[step]);
            if (double.IsNaN(price))
            {
                LogNoPrice(time);
                continue;
            }

            Decision decision = policy.Decide(time, price, charge, site.CapacityLoss);
            charge = decision.NextStateOfCharge;
            LogDecision(time, price, decision.GridKilowatts, charge);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "{Time:HH:mm} {Price,5:F1} EUR/MWh: hold {Kilowatts,4:F0} kW, to {Charge,5:P0} full")]
    private partial void LogDecision(DateTimeOffset time, double price, double kilowatts, double charge);

    [LoggerMessage(2, LogLevel.Warning, "{Time:HH:mm} has no price: stay idle")]
    private partial void LogNoPrice(DateTimeOffset time);
}
