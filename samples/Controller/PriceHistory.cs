using Bess.Optimization;
using Bess.Optimization.MarketData;

namespace Controller;

/// <summary>
/// The prices so far, in a file. It is all that a trader needs to go on after a restart as if it had never stopped.
/// </summary>
internal sealed class PriceHistory(string path)
{
    public PriceSeries Load()
    {
        if (!File.Exists(path))
        {
            PriceFile.Write(PriceFeed.History(), path);
        }

        return PriceFile.Read(path, new() { Zone = PriceFeed.Zone.Id }).Series;
    }

    public Task AppendAsync(DateTimeOffset time, double price, CancellationToken cancellationToken) => File.AppendAllLinesAsync(
        path, [FormattableString.Invariant($"{time:yyyy-MM-ddTHH:mm:sszzz},{price}")], cancellationToken);
}
