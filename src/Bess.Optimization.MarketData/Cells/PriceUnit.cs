using System.Globalization;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>What some text says about the unit of a price. Each part may be unsaid.</summary>
/// <param name="Currency">A code such as EUR, or $ where it is not known whose dollar.</param>
/// <param name="Cents">Whether the price is in hundredths of the currency.</param>
/// <param name="PerMegawattHour">How many of the unit of energy make a MWh: 1 or 1000.</param>
internal readonly partial record struct PriceUnit(string? Currency, bool Cents, int? PerMegawattHour)
{
    private const string Codes =
        "eur|usd|gbp|aud|nzd|cad|chf|dkk|nok|sek|pln|czk|huf|ron|bgn|jpy|inr|krw|cny|brl|mxn|zar|sgd|uah";

    /// <summary>"kr" counts only where no other word follows: Kr.sand is Kristiansand.</summary>
    private const string Symbols = "euros?|[€$£¥₹円元원]|kr(?=$| per | [km] ?wh)|zł|kč";

    private const string Hundredths =
        "(euro?|us)? ?c[eé]nt(s|en|imes?|imos?|avos?|esimi)?(?! (nord|sud|north|south|east|west))|¢|pence|[øö]re|oere|rappen";

    /// <summary>These count only before a unit of energy: elsewhere GR is Greece, and CT is Connecticut.</summary>
    private const string ShortHundredths =
        "(eur|eu r)?(cts?|c|p|snt|ore|rp|gr)(?=( (€|eur))?( per)? ?k ?wh)|cts?(?= (per )?m ?wh)";

    public bool IsMoney => Currency is not null || Cents;

    public PriceUnit CurrencyAlone => new(Currency, false, null);

    /// <summary>What turns a price in this unit into one per MWh.</summary>
    public decimal Factor => (PerMegawattHour ?? 1) / (Cents ? 100m : 1m);

    public static PriceUnit Parse(string text)
    {
        // In capitals and alone, this is Korea.
        string words = text == "KR" ? "" : Words.Split(text);
        Match cents = CentWord().Match(words);
        string? currency = (CodeWord().Match(words) is { Success: true } code ? code : SymbolWord().Match(words)).Value switch
        {
            "" when cents.Value is "p" or "pence" => "GBP",
            "" when cents.Value.StartsWith("eur", StringComparison.Ordinal) => "EUR",
            "" => null,
            "€" or "euro" or "euros" => "EUR",
            "£" => "GBP",
            "円" => "JPY",
            "元" => "CNY",
            "원" => "KRW",
            "₹" => "INR",
            "zł" => "PLN",
            "kč" => "CZK",
            var other => other.Length == 3 ? other.ToUpperInvariant() : other,
        };
        bool isCents = cents.Success
            || (currency is null && words.Split(' ')[^1] is "ct" or "cts" && !text.Contains("CT", StringComparison.Ordinal));
        int? energy = Energy().Match(text) is { Success: true } unit ? (unit.Value[0] is 'k' or 'K' ? 1000 : 1) : null;
        return new PriceUnit(currency, isCents, energy);
    }

    /// <summary>
    /// Whether a header speaks of a price. A word that is a currency counts only as a unit, last or before one of energy, for
    /// places have such names too.
    /// </summary>
    public static bool NamesPrice(string header)
    {
        string words = Words.Split(header.Replace("/", " per ", StringComparison.Ordinal));
        PriceUnit unit = Parse(header);
        return unit is { IsMoney: true, PerMegawattHour: not null }
            || header.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol)
            || (unit.IsMoney && Parse(words.Split(' ')[^1]).IsMoney)
            || Words.Price().IsMatch(words)
            || (Words.Market().IsMatch(words) && !Words.Quantity().IsMatch(words));
    }

    /// <summary>Whether the text is a unit of price and nothing else, as may stand beside a number.</summary>
    public static bool IsUnit(string text) => text.AsSpan().IndexOfAny("<>~≈") < 0 && WholeUnit().IsMatch(Words.Split(text));

    /// <summary>This unit, with what it leaves unsaid taken from another.</summary>
    public PriceUnit Or(PriceUnit other) => new(
        Currency is null || (Currency == "$" && other.Currency is [_, _, 'D']) ? other.Currency : Currency,
        Cents || (other.Cents && !(IsMoney && PerMegawattHour is not null)),
        PerMegawattHour ?? other.PerMegawattHour);

    public override string ToString() =>
        (Cents ? $"{Currency} cents ".TrimStart() : Currency is null ? "" : $"{Currency} ")
            + (PerMegawattHour == 1000 ? "per kWh" : "per MWh");

    [GeneratedRegex($@"(?<=\b|price|pris|preis)({Codes})(?=\b|[km]wh)")]
    private static partial Regex CodeWord();

    [GeneratedRegex($"(?<![^ ])({Symbols})(?![^ ])")]
    private static partial Regex SymbolWord();

    [GeneratedRegex($"(?<![^ ])(({Hundredths})(?= |$|kwh)|{ShortHundredths})")]
    private static partial Regex CentWord();

    [GeneratedRegex("[km]w[- ·]?h|kilowatt|megawatt", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Energy();

    [GeneratedRegex($"^({Codes}|{Symbols}|{Hundredths}|cts?|{ShortHundredths})( (per )?[km] ?wh)?$")]
    private static partial Regex WholeUnit();
}
