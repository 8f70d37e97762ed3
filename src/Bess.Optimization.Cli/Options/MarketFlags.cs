using System.CommandLine;
using System.Globalization;

namespace Bess.Optimization.Cli;

/// <summary>All that a battery trades against: prices or a tariff, a site's load and solar, and reserves.</summary>
internal sealed class MarketFlags
{
    /// <summary>A tariff with no series and no dates to follow runs through this year.</summary>
    private const int NominalYear = 2025;

    private readonly Option<string> tariff = Flags.Text(
        "--tariff", "PRICE,…", "In place of a price file: one price per MWh, or one for each hour or quarter hour of a day.");

    private readonly SiteFlags site;
    private readonly ReserveFlags reserves;

    public MarketFlags(Command command)
    {
        Prices = new(command, PriceFiles.Optional);
        command.Add(tariff);
        site = new(command);
        reserves = new(command);
    }

    public PriceFlags Prices { get; }

    /// <summary>Whether there is more than a price file.</summary>
    public bool GoBeyondPrices(Call call) => call.Has(tariff) || site.Describe(call).Any() || reserves.Describe(call).Any();

    /// <param name="call">The arguments.</param>
    /// <param name="scenario">Its <c>Prices:Mean</c> can be the tariff.</param>
    /// <param name="repeatsOneDay">Whether one day of prices beside a longer load or solar is a tariff.</param>
    public MarketSeries Read(Call call, Scenario scenario, bool repeatsOneDay)
    {
        if (Prices.AreGiven(call) && call.Has(tariff))
        {
            throw new InvalidInputException("--prices and --tariff both give the price of energy. Leave one of them out.");
        }

        PriceSeries? prices = Prices.AreGiven(call) ? Prices.Read(call) : null;
        TimeZoneInfo? zone = prices?.Zone ?? MarketTime.FindZone(scenario.Prices.Zone ?? "");
        PowerSeries? load = site.Load(call, zone ?? TimeZoneInfo.Utc);
        PowerSeries? solar = site.Solar(call, zone ?? load?.Zone ?? TimeZoneInfo.Utc);
        IReadOnlyList<ReserveSeries> products = reserves.Read(call, zone);
        PowerSeries? followed = load ?? solar;
        (DateTimeOffset, DateTimeOffset)? span = followed is not null ? (followed.Start, followed.TimeAt(followed.Kilowatts.Length))
            : products is [ReserveSeries first, ..] ? (first.Blocks[0].Start, first.Blocks[^1].End)
            : null;
        if (prices is null)
        {
            prices = Tariff(call, Pattern(call, scenario), span, zone ?? followed?.Zone ?? TimeZoneInfo.Utc, scenario.Prices.Currency);
        }
        else if (repeatsOneDay && IsOneDay(prices) && followed?.Kilowatts.Length * followed?.Step.TotalDays > 2 && span is var (start, end))
        {
            call.Terminal.Warn("The prices are of one day, and are taken as the tariff of every day.");
            prices = MarketSeries.Tariff(prices.Prices, start, end, prices.Zone, prices.Currency);
        }

        return new(prices) { Load = load, Solar = solar, Reserves = products };
    }

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
    [
        .. Prices.Describe(call),
        .. call.Get(tariff) is { } text ? [new KeyValuePair<string, string>("Tariff", text)] : Array.Empty<KeyValuePair<string, string>>(),
        .. site.Describe(call),
        .. reserves.Describe(call),
    ];

    private static bool IsOneDay(PriceSeries prices) =>
        prices.Prices.Length * prices.Step == TimeSpan.FromDays(1) && prices.TimeAt(0).TimeOfDay == TimeSpan.Zero;

    private static DateTimeOffset Midnight(DateOnly date, TimeZoneInfo zone) =>
        new(date.ToDateTime(default), zone.GetUtcOffset(date.ToDateTime(default)));

    private IReadOnlyList<double> Pattern(Call call, Scenario scenario)
    {
        if (call.Get(tariff) is not { } text)
        {
            return scenario.Prices is { Mean: { } mean, Period: Pricing.PricePeriod.Day }
                ? mean
                : throw new InvalidInputException("There are no prices. Give --prices FILE, or a fixed tariff as --tariff PRICE.");
        }

        return Array.ConvertAll(text.Split(','), item =>
            double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double price) && double.IsFinite(price)
                ? price
                : throw new InvalidInputException($"--tariff has '{item}'; give prices per MWh with commas between, such as 220,310."));
    }

    /// <summary>Over the dates asked for, or else those of the other series.</summary>
    private PriceSeries Tariff(
        Call call, IReadOnlyList<double> pattern, (DateTimeOffset Start, DateTimeOffset End)? span, TimeZoneInfo zone, string? currency)
    {
        if (Prices.From(call)?.Year is < 1900 or > 2500 || Prices.To(call)?.Year is < 1900 or > 2500)
        {
            throw new InvalidInputException("--from and --to must be dates from 1900 to 2500.");
        }

        DateTimeOffset start = Prices.From(call) is { } from ? Midnight(from, zone)
            : span?.Start ?? Midnight(new(Prices.To(call)?.Year ?? NominalYear, 1, 1), zone);
        DateTimeOffset end = Prices.To(call) is { } to ? Midnight(to.AddDays(1), zone)
            : span?.End > start ? span.Value.End
            : start.AddYears(1);
        return MarketSeries.Tariff(pattern, start, end, zone, currency);
    }
}
