using System.Text;
using System.Text.RegularExpressions;

namespace Bess.Optimization.MarketData;

/// <summary>What headers say, in the usual markets' languages. The patterns match what <see cref="Split"/> gives.</summary>
internal static partial class Words
{
    /// <summary>Lower-case words with a space between them: <c>SpotPriceEUR_da</c> gives <c>spot price eur da</c>.</summary>
    public static string Split(string text) =>
        string.Join(' ', Word().Matches(Fold(text)).Select(word => word.Value)).ToLowerInvariant();

    /// <summary>Whether two texts differ at most in letter case and in how their characters are composed.</summary>
    public static bool Same(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        one.Equals(other, StringComparison.OrdinalIgnoreCase)
        || (!(Ascii.IsValid(one) && Ascii.IsValid(other)) && Fold(one).Equals(Fold(other), StringComparison.OrdinalIgnoreCase));

    public static bool Contains(string text, string part) => Fold(text).Contains(Fold(part), StringComparison.OrdinalIgnoreCase);

    /// <summary>Text with composed accents, and ASCII in place of full-width letters, digits and no-break spaces.</summary>
    public static string Fold(ReadOnlySpan<char> text) =>
        Unassigned().Replace(text.ToString(), "").Normalize(NormalizationForm.FormKC);

    [GeneratedRegex(@"price|preis|prix|precio|pre[cç]o|prezzo|prijs|\b(spot|el)?pris|hinta|fiyat|цена|ціна|τιμή"
        + @"|プライス|価格|単価|价格|电价|價格|가격|\b(cena|lb?mp|rrp|spp|mcp|smp|pun|spot|auction|auktion)\b|day ?ahead|per [km] ?wh")]
    public static partial Regex Price();

    /// <summary>Markets whose name alone may head their prices.</summary>
    [GeneratedRegex("real ?time|intra ?day|imbalance")]
    public static partial Regex Market();

    /// <summary>Numbers that name or qualify a row, and measure nothing.</summary>
    [GeneratedRegex(@"\b(version|revision|flag|status|quality|ptid|runno|intervention|mprn|ean|serial( number)?)$|. id$")]
    public static partial Regex Label();

    /// <summary>Numbers that are not prices.</summary>
    [GeneratedRegex(
        @"^(unnamed.*|index|id|nr|no|row|level 0)$|\b([kmg] ?w ?h?|load|demand|volume|generation|consumption|temperature)\b"
    )]
    public static partial Regex Quantity();

    [GeneratedRegex(
        @"time|date|datum|zeit|stamp|hour|epoch|unix|fecha|日時|时间"
        + @"|\b(mtu|period|interval|starts?|ends?|from|to|von|bis|utc|day|ts|dt|ds)\b"
    )]
    public static partial Regex Time();

    [GeneratedRegex(@"start|begin|\b(from|von|ab|fra|van|d[eé]but|inicio)\b")]
    public static partial Regex Start();

    [GeneratedRegex(@"\b(interval|hour|period)?end(ing|time|date|e)?\b|\b(he|to|bis|until|till?|tot|fin|stop)\b")]
    public static partial Regex End();

    /// <summary>Times that tell when a row was written, not when its price holds.</summary>
    [GeneratedRegex(@"creat|updat|publi|modif|\b(last)?chang|retriev|export|download|fetch|insert|ingest|\bissue"
        + @"|extract|\bas (at|of)\b")]
    public static partial Regex Bookkeeping();

    [GeneratedRegex(@"hour|stunde|\b(hr|he|h|hora|ora|heure|uur|godzina|hodina|time|zeit|uhrzeit)\b")]
    public static partial Regex Hour();

    [GeneratedRegex(@"period|interval|quarter|コマ|時刻コード|\b(sp|slot|mtu|block)\b")]
    public static partial Regex Period();

    [GeneratedRegex(@"^(min|minutes?|minuto)$")]
    public static partial Regex Minute();

    [GeneratedRegex(@"^(year|jahr|a[nñ]o|anno|ann[eé]e)$")]
    public static partial Regex Year();

    [GeneratedRegex(@"^(month|monat|mes|mese|mois)$")]
    public static partial Regex Month();

    [GeneratedRegex(@"^(day|tag|d[ií]a|giorno|jour)$")]
    public static partial Regex Day();

    [GeneratedRegex(@"(time ?zone|\btz|zeitzone|\b(utc|gmt)? ?offset)( (name|id|code|hours?|start|from|von))?$")]
    public static partial Regex Zone();

    /// <summary>Matches a title as it is written, from where it starts to speak of the time zone.</summary>
    [GeneratedRegex(@"(time ?zone|zeitzone|times (are )?in).{1,40}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex ZoneInTitle();

    [GeneratedRegex(@"^(price ?)?(currency |measure(ment)? )?(units?|currency|einheit|w[aä]hrung|uom|eenheid|unité)"
        + "( code| name| of measure(ment)?)?$")]
    public static partial Regex Unit();

    /// <summary>Columns that say which series a row belongs to.</summary>
    [GeneratedRegex(@"area|region|node|location|country|market|sequence|settlement ?point|^(bidding ?)?zone$|^(name|hub)$")]
    public static partial Regex Series();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}]+|\d+|\p{Sc}")]
    private static partial Regex Word();

    /// <summary>What <see cref="string.Normalize()"/> may refuse.</summary>
    [GeneratedRegex(@"[\p{Cs}\p{Cn}]")]
    private static partial Regex Unassigned();
}
