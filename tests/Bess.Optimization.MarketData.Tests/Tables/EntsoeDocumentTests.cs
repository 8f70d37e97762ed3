using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class EntsoeDocumentTests
{
    [Fact]
    public void Curve_type_A03_repeats_a_point_up_to_the_next_and_to_the_end()
    {
        PriceSeries series = Read(Document(Series("PT15M", "A03", (1, 5), (3, 6.125))))
            .Holds("2024-06-01T22:00Z", 15, 5, 5, 6.125, 6.125).Series;
        Assert.Equal(("Europe/Helsinki", "EUR"), (series.Zone.Id, series.Currency));
    }

    [Fact]
    public void In_other_curve_types_an_absent_point_is_a_gap() =>
        Read(Document(Series("PT15M", "A01", (1, 5), (3, 6)))).Holds("2024-06-01T22:00Z", 15, 5, double.NaN, 6);

    [Fact]
    public void Two_resolutions_for_the_same_times_need_a_choice()
    {
        string document = Document(Series("PT60M", "A03", (1, 9)) + Series("PT15M", "A03", (1, 5)));
        Refusal(document).Names("--where", "PT60M", "PT15M");
        Read(document, new() { Where = ["resolution=pt60m"] }).Holds("2024-06-01T22:00Z", 60, 9);
    }

    [Theory]
    [InlineData("10Y1001A1001A788", 0)]
    [InlineData("10YCS-SERBIATSOV", 0)]
    [InlineData("10Y1001A1001A39I", 1)]
    [InlineData("10YCA-BULGARIA-R", 1)]
    [InlineData("10Y1001A1001A59C", 23)]
    public void The_bidding_zone_sets_the_time_of_day(string code, int hour) =>
        Assert.Equal(hour, Read(InZone(code)).Series.TimeAt(0).Hour);

    [Fact]
    public void An_unknown_bidding_zone_is_warned_of_until_the_zone_is_given()
    {
        Read(InZone("10Y1001Z--999999")).Warns("10Y1001Z--999999");
        Assert.Empty(Read(InZone("10Y1001Z--999999"), Berlin).Warnings);
    }

    [Fact]
    public void A_point_outside_its_period_is_refused() => Refusal(Document(Series("PT15M", "A03", (5, 1)))).Names("position 5");

    [Fact]
    public void A_period_of_more_intervals_than_the_limit_is_refused() =>
        Refusal(Document(Series("PT1M", "A03", (1, 1))).Replace("<end>2024", "<end>2099", StringComparison.Ordinal))
            .Names("10,000,000");

    [Fact]
    public void Entities_are_not_resolved() =>
        Refusal("<!DOCTYPE d [<!ENTITY e 'EUR'>]>" + Document(Series("PT60M", "A03", (1, 9)))
            .Replace("EUR", "&e;", StringComparison.Ordinal)).Names("DTD");

    [Fact]
    public void An_acknowledgement_gives_its_reason() =>
        Refusal("<Acknowledgement_MarketDocument><Reason><text>Nothing found</text></Reason></Acknowledgement_MarketDocument>")
            .Names("Nothing found");

    private static string InZone(string code) =>
        Document(Series("PT60M", "A03", (1, 9))).Replace("10YFI-1--------U", code, StringComparison.Ordinal);

    internal static string Document(string series) =>
        $"<Publication_MarketDocument xmlns='urn:test'>\n{series}</Publication_MarketDocument>";

    internal static string Series(string resolution, string curve, params (int Position, double Price)[] points) => $"""
        <TimeSeries><in_Domain.mRID>10YFI-1--------U</in_Domain.mRID><currency_Unit.name>EUR</currency_Unit.name>
        <price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>{curve}</curveType>
        <Period><timeInterval><start>2024-06-01T22:00Z</start><end>2024-06-01T23:00Z</end></timeInterval>
        <resolution>{resolution}</resolution>
        {Lines(points.Length, i => Point(points[i].Position, points[i].Price))}
        </Period></TimeSeries>
        """;

    private static FormattableString Point(int position, double price) =>
        $"<Point><position>{position}</position><price.amount>{price}</price.amount></Point>";
}
