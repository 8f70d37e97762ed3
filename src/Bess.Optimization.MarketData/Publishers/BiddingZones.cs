namespace Bess.Optimization.MarketData;

/// <summary>The clocks that ENTSO-E's bidding zones keep. Countries with the same rules share one zone's name.</summary>
internal static class BiddingZones
{
    private const string Numbered = "10Y1001";

    /// <summary>
    /// An Energy Identification Code holds either a country's letters, or a number after <see cref="Numbered"/>.
    /// </summary>
    private static readonly (string Zone, string Countries, string Numbers)[] Clocks =
    [
        (
            ZoneNames.Central,
            "AL AT BA BE CH CS CZ DE DK ES FR HR HU IT LU MK NL NO PL SE SI SK",
            "A1001A44P A1001A45N A1001A46L A1001A47J A1001A48H A1001A63L A1001A65H A1001A66F A1001A67D A1001A68B A1001A699 "
                + "A1001A70O A1001A71M A1001A72K A1001A73I A1001A74G A1001A75E A1001A76C A1001A77A A1001A788 A1001A796 "
                + "A1001A80L A1001A81J A1001A82H A1001A83F A1001A877 A1001A885 A1001A893 A1001A93C C--00096J C--00100H"
        ),
        ("Europe/Helsinki", "CA CY FI GR LT LV RO UA", "A1001A39I C--00003F"),
        ("Europe/London", "GB IE PT", "A1001A016 A1001A59C"),
        ("Europe/Chisinau", "", "A1001A990"),
        ("Europe/Istanbul", "TR", ""),
        ("Asia/Tbilisi", "", "A1001B012"),
    ];

    /// <summary>The zone of a code; <see langword="null"/> if it is not known.</summary>
    public static string? ZoneOf(string code) =>
        code is ['1', '0', 'Y', _, _, ..]
            ? Array.Find(Clocks, clock => code.StartsWith(Numbered, StringComparison.Ordinal)
                ? clock.Numbers.Split(' ').Contains(code[Numbered.Length..])
                : clock.Countries.Split(' ').Contains(code[3..5])).Zone
            : null;
}
