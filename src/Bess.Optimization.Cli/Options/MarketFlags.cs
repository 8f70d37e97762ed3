using System.CommandLine;

namespace Bess.Optimization.Cli;

/// <summary>All that a battery trades against: prices or a tariff, a site's load and solar, and reserves.</summary>
internal sealed class MarketFlags
{
    private readonly TariffFlags tariff;
    private readonly SiteFlags site;
    private readonly ReserveFlags reserves;

    public MarketFlags(Command command)
    {
        Prices = new(command, PriceFiles.Optional);
        tariff = new(command, Prices);
        site = new(command);
        reserves = new(command);
    }

    public PriceFlags Prices { get; }

    /// <summary>Whether there is more than a price file.</summary>
    public bool GoBeyondPrices(Call call) => tariff.IsGiven(call) || HaveSiteOrReserves(call);

    public bool HaveSiteOrReserves(Call call) => site.Describe(call).Any() || reserves.Describe(call).Any();

    /// <summary>Refuses to fall back on the mean of a price model, which is no tariff where it was fitted.</summary>
    public void RequirePrices(Call call)
    {
        if (!Prices.AreGiven(call) && !tariff.IsGiven(call))
        {
            throw TariffFlags.NoPrices();
        }
    }

    /// <param name="call">The arguments.</param>
    /// <param name="scenario">Its <c>Prices:Mean</c> can be the tariff.</param>
    /// <param name="repeatsOneDay">Whether one day of prices beside a longer load or solar is a tariff.</param>
    public MarketSeries Read(Call call, Scenario scenario, bool repeatsOneDay)
    {
        if (Prices.AreGiven(call) && tariff.IsGiven(call))
        {
            throw new InvalidInputException("--prices and --tariff both give the price of energy. Leave one of them out.");
        }

        PriceSeries? prices = Prices.AreGiven(call) ? Prices.Read(call) : null;
        TimeZoneInfo? zone = prices?.Zone ?? Prices.Zone(call) ?? MarketTime.FindZone(scenario.Prices.Zone ?? "");
        PowerSeries? load = site.Load(call, scenario.Site, zone ?? TimeZoneInfo.Utc);
        PowerSeries? solar = site.Solar(call, scenario.Site, zone ?? load?.Zone ?? TimeZoneInfo.Utc);
        IReadOnlyList<ReserveSeries> products = reserves.Read(call, zone);
        PowerSeries? followed = load ?? solar;
        (DateTimeOffset Start, DateTimeOffset End)? span =
            followed is not null ? (followed.Start, followed.TimeAt(followed.Kilowatts.Length))
            : products is [ReserveSeries first, ..] ? (first.Blocks[0].Start, first.Blocks[^1].End)
            : null;
        if (prices is null)
        {
            prices = tariff.Read(call, scenario, span, zone ?? followed?.Zone);
        }
        else if (repeatsOneDay && IsOneDay(prices) && followed is not null
            && span is var (start, end) && (end - start).TotalDays > 2)
        {
            call.Terminal.Warn("The prices are of one day, and are taken as the tariff of every day.");
            prices = MarketSeries.Tariff(prices.Prices, start, end, prices.Zone, prices.Currency);
        }

        return new(prices) { Load = load, Solar = solar, Reserves = products };
    }

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        [.. Prices.Describe(call), .. tariff.Describe(call), .. site.Describe(call), .. reserves.Describe(call)];

    private static bool IsOneDay(PriceSeries prices) =>
        prices.Prices.Length * prices.Step == TimeSpan.FromDays(1) && prices.TimeAt(0).TimeOfDay == TimeSpan.Zero;
}
