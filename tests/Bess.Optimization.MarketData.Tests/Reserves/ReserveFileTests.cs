using System.Globalization;
using Bess.Optimization.Tests;
using static Bess.Optimization.MarketData.Tests.Files;
using static Bess.Optimization.Tests.Refusal;

namespace Bess.Optimization.MarketData.Tests;

public sealed class ReserveFileTests : IDisposable
{
    internal const string Fcr = """
        DATE_FROM;DATE_TO;TENDER_NUMBER;PRODUCTNAME;AT_SETTLEMENTCAPACITY_PRICE_[EUR/MW];DE_SETTLEMENTCAPACITY_PRICE_[EUR/MW]
        31.03.2024;31.03.2024;1;NEGPOS_00_04;3;30,6
        31.03.2024;31.03.2024;1;NEGPOS_04_08;4;40
        31.03.2024;31.03.2024;2;NEGPOS_04_08;-;999
        """;

    private const string Afrr = """
        DATE_FROM,DATE_TO,TYPE_OF_RESERVES,PRODUCT,GERMANY_MIN_CAPACITY_PRICE,GERMANY_AVERAGE_CAPACITY_PRICE_[(EUR/MW)/h]
        2024-10-27,2024-10-27,aFRR,POS_00_04,1,7.5
        2024-10-27,2024-10-27,aFRR,NEG_20_24,1,8
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Fcr_is_per_block_from_the_first_tender_and_afrr_is_per_hour()
    {
        ReserveReading reading = ReserveFile.Read([folder.Add("fcr.csv", Fcr), folder.Add("afrr.csv", Afrr)]);

        Assert.Equal(["fcr", "afrrUp", "afrrDown"], reading.Series.Select(series => series.Product));
        Assert.Equal(["03-30 23:00 3 h 10.2", "03-31 02:00 4 h 10"], Blocks(reading.Series[0]));
        Assert.Equal(["10-26 22:00 5 h 7.5"], Blocks(reading.Series[1]));
        Assert.Equal(["10-27 19:00 4 h 8"], Blocks(reading.Series[2]));
    }

    [Fact]
    public void Another_country_goes_by_its_name_or_its_code()
    {
        string path = folder.Add("fcr.csv", Fcr);
        ReserveSeries austrian = ReserveFile.Read(path, new() { Area = "austria" }).Series[0];
        Assert.Equal(["03-30 23:00 3 h 1", "03-31 02:00 4 h 1"], Blocks(austrian));
        Says(() => ReserveFile.Read(path, new() { Area = "Spain" }), "--area", "\"AT\", \"DE\"");
    }

    [Fact]
    public void In_the_plain_form_a_block_lasts_until_the_next_unless_rows_are_missing()
    {
        ReserveReading reading = Plain("""
            timestamp,FCR,Reg Up [USD/MW/h]
            2024-10-26T16:00+02:00,1,5
            2024-10-26T20:00+02:00,2,
            2024-10-27T00:00+02:00,3,
            2024-10-27T04:00+01:00,4,
            2024-10-27T16:00+01:00,5,6
            """);

        Assert.Equal(["fcr", "Reg_Up"], reading.Series.Select(series => series.Product));
        Assert.Equal(
            ["10-26 14:00 4 h 1", "10-26 18:00 4 h 2", "10-26 22:00 5 h 3", "10-27 03:00 4 h 4", "10-27 15:00 4 h 5"],
            Blocks(reading.Series[0]));
        Assert.Equal(["10-26 14:00 4 h 5", "10-27 15:00 4 h 6"], Blocks(reading.Series[1]));
        Assert.Contains(reading.Warnings, warning => warning.Contains("fcr has no price for 8 hours", StringComparison.Ordinal));
    }

    [Fact]
    public void Blocks_of_unequal_length_repeat_from_day_to_day()
    {
        int[] starts = [0, 8, 20];
        ReserveSeries series =
            Plain("timestamp,own\n" + Lines(9, i => $"2024-06-{13 + (i / 3)}T{starts[i % 3]:00}:00Z,1")).Series[0];
        Assert.Equal([8, 12, 4, 8, 12, 4, 8, 12, 4], series.Blocks.Select(block => (block.End - block.Start).TotalHours));
    }

    [Fact]
    public void Of_two_files_the_one_that_starts_later_wins()
    {
        ReserveReading reading = ReserveFile.Read([
            folder.Add("later.csv", "timestamp,fcr\n2024-06-13T04:00Z,20\n2024-06-13T08:00Z,30"),
            folder.Add("earlier.csv", "timestamp,fcr\n2024-06-13T00:00Z,1\n2024-06-13T04:00Z,2")]);

        Assert.Equal([1, 20, 30], reading.Series.Single().Blocks.Select(block => block.PricePerMegawattHour));
        Assert.Single(reading.Warnings).Names("disagree");
    }

    [Theory]
    [InlineData("2024-06-13T00:00Z,1\n2024-06-13T04:00Z,2", "header")]
    [InlineData("timestamp,fcr\n2024-06-13T00:00Z,1", "two rows")]
    [InlineData("timestamp,fcr (EUR/kW)\n2024-06-13T00:00Z,1\n2024-06-13T04:00Z,2", "not per MW and hour")]
    [InlineData("timestamp,fcr\n2024-06-13T00:00Z,1\n2024-06-13T04:00Z,high", "line 3")]
    [InlineData(Afrr + "\n2024-10-27,2024-10-27,aFRR,POS_00_04,1,9", "line 4")]
    [InlineData(Afrr + "\n2024-10-27,2024-10-27,aFRR,POS_HT,1,9", "POS_HT")]
    public void What_is_unclear_is_refused(string text, string cause) => Says(() => Plain(text), cause);

    [SharedPricesFact]
    public void The_published_layouts_earn_what_is_known()
    {
        string[] files = ["fcr-layout.xlsx", "afrr-layout.csv"];
        IEnumerable<double> earned =
            ReserveFile.Read(files.Select(file => SharedPrices.PathOf($"../reserves/{file}"))).Series.Select(Earned);
        Assert.Equal([1242.22, 1229.79, 877.42], earned.Select(money => Math.Round(money, 2)));

        ReserveReading year = ReserveFile.Read(SharedPrices.PathOf("../reserves/de-2024.csv"));
        Assert.Equal(114_312, 0.8 * Earned(year.Series[0]), 1.0);
        Assert.Empty(year.Warnings);
    }

    private static double Earned(ReserveSeries series) =>
        series.Blocks.Sum(block => block.PricePerMegawattHour * (block.End - block.Start).TotalHours);

    private static IEnumerable<string> Blocks(ReserveSeries series) => series.Blocks.Select(block => string.Create(
        CultureInfo.InvariantCulture,
        $"{block.Start.UtcDateTime:MM-dd HH:mm} {(block.End - block.Start).TotalHours} h {block.PricePerMegawattHour:0.###}"));

    private ReserveReading Plain(string text) => ReserveFile.Read(folder.Add("plain.csv", text));
}
