using System.CommandLine;
using System.Globalization;

namespace Bess.Optimization.Cli;

/// <summary><c>--tariff</c>: the same prices each day, on the dates and in the zone that the price flags give.</summary>
internal sealed class TariffFlags
{
    /// <summary>A tariff with no series and no dates to follow runs through this year.</summary>
    private const int NominalYear = 2025;

    private readonly Option<string> tariff = Flags.Text(
        "--tariff", "PRICE,…", "In place of a price file: one price per MWh, or one for each hour or quarter hour of a day.");

    private readonly PriceFlags prices;

    public TariffFlags(Command command, PriceFlags prices)
    {
        this.prices = prices;
        command.Add(tariff);
    }

    public static InvalidInputException NoPrices() =>
        new("There are no prices. Give --prices FILE, or a fixed tariff as --tariff PRICE.");

    public bool IsGiven(Call call) => call.Has(tariff);

    /// <summary>The tariff over the dates asked for, or else over those of the other series.</summary>
    public PriceSeries Read(Call call, Scenario scenario, (DateTimeOffset Start, DateTimeOffset End)? span, TimeZoneInfo? zone)
    {
        IReadOnlyList<double> pattern = Pattern(call, scenario);
        prices.RefuseIdleBesideTariff(call);
        (DateOnly? from, DateOnly? to) = (prices.From(call), prices.To(call));
        if (from?.Year is < 1900 or > 2500 || to?.Year is < 1900 or > 2500 || from > to)
        {
            throw new InvalidInputException("--from and --to must be dates from 1900 to 2500, in that order.");
        }

        zone ??= TimeZoneInfo.Utc;
        Warn(call, pattern, isInUtcUnasked: zone.HasSameRules(TimeZoneInfo.Utc) && prices.Zone(call) is null);
        DateTimeOffset? last = to is { } day ? Midnight(day.AddDays(1), zone) : null;
        DateTimeOffset start = from is { } first ? Midnight(first, zone)
            : span is var (begins, _) && !(begins >= last) ? begins
            : Midnight(new(to?.Year ?? NominalYear, 1, 1), zone);
        DateTimeOffset end = last ?? (span?.End > start ? span.Value.End : start.AddYears(1));
        return MarketSeries.Tariff(pattern, start, end, zone, scenario.Prices.Currency);
    }

    public IEnumerable<KeyValuePair<string, string>> Describe(Call call) =>
        call.Get(tariff) is { } text ? [new("Tariff", text)] : [];

    private static DateTimeOffset Midnight(DateOnly date, TimeZoneInfo zone) =>
        new(date.ToDateTime(default), zone.GetUtcOffset(date.ToDateTime(default)));

    private static void Warn(Call call, IReadOnlyList<double> pattern, bool isInUtcUnasked)
    {
        if (pattern.Max(Math.Abs) is > 0 and < 2)
        {
            call.Terminal.Warn("No price of the tariff reaches 2. It is read per MWh, so write 0.30 per kWh as 300.");
        }
        else if (pattern is [0, > 0 and < 10_000])
        {
            call.Terminal.Warn("The tariff is read as two prices per MWh, for the halves of a day. Write 0,30 per kWh as 300.");
        }

        if (isInUtcUnasked && pattern.Distinct().Count() > 1)
        {
            call.Terminal.Warn("The tariff's hours are read as UTC. If they are local, give --zone, such as Europe/Berlin.");
        }
    }

    private static double Price(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double price) && double.IsFinite(price)
            ? price
            : throw new InvalidInputException(
                $"--tariff has '{text}'; give prices per MWh with commas between, such as 220,310.");

    private IReadOnlyList<double> Pattern(Call call, Scenario scenario)
    {
        if (call.Get(tariff) is { } text)
        {
            return Array.ConvertAll(text.Split(','), Price);
        }

        if (scenario.Prices is not { Mean: { } mean, Period: Pricing.PricePeriod.Day })
        {
            throw NoPrices();
        }

        call.Terminal.Warn("No prices were given, so Prices:Mean is taken as the tariff of every day.");
        return mean;
    }
}
