using System.Text;
using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class TableShapeTests
{
    private const string Start = "2024-06-13T00:00Z";

    /// <summary>In the shapes, @0 and @1 stand for two hours in a row.</summary>
    private static string Timed(string shape) =>
        shape.Replace("@0", "2024-06-13 00:00", StringComparison.Ordinal)
            .Replace("@1", "2024-06-13 01:00", StringComparison.Ordinal);

    private static byte[] InCodePage(int codePage, string shape) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(Timed(shape));

    [Theory]
    [InlineData("@0,1\n@1,2")]
    [InlineData(",0\n@0,1\n@1,2")]
    [InlineData(",time,value\n0,@0,1\n1,@1,2")]
    [InlineData("Unnamed: 0,time,DE_LU\n0,@0,1\n1,@1,2")]
    [InlineData("time\tprice\n7\t@0\t1\n8\t@1\t2")]
    [InlineData("# time,price\n@0,1\n@1,2")]
    [InlineData("Exported,2024-07-01 12:00\nArea,North\nprice,time\n1,@0\n2,@1")]
    [InlineData("From,2024-06-13\nTo,2024-06-14\nprice,time\n1,@0\n2,@1")]
    [InlineData("time,price\n@0,1\n\n,\ntime,price\n@1,2\nTotal,3\nSource: a test")]
    [InlineData("time,price,price forecast,Load (MW)\n@0,1,8,9\n@1,2,8,9")]
    [InlineData("time,value,Solar\n,,MW\n@0,1,9\n@1,2,9")]
    [InlineData("created_at,time,price\n2024-06-12 13:05,@0,1\n2024-06-12 13:05,@1,2")]
    [InlineData("@0,@1,1\n@1,2024-06-13 02:00,2")]
    [InlineData("start,end,price\n@0,2024-06-13 00:59,1\n@1,2024-06-13 01:59:59,2")]
    [InlineData("Datum;von;bis;Preis\n13.06.2024;00:00;01:00;1\n13.06.2024;01:00;02:00;2")]
    [InlineData("Date;Hours;Price\n13-06-2024;00 - 01;1\n13-06-2024;01 - 02;2")]
    [InlineData("date,hour,price\n2024-06-13,0,1\n2024-06-13,1,2")]
    [InlineData("date,time,price\n20240613,0000,1\n20240613,0100,2")]
    [InlineData("date,HE,price\n2024-06-13,1,1\n2024-06-13,2,2")]
    [InlineData("Year,Month,Day,Hour,Price\n2024,6,13,0,1\n2024,6,13,1,2")]
    [InlineData("1718236800000;1718240400000;1;Eur/MWh\n1718240400000;1718244000000;2;Eur/MWh")]
    [InlineData("time,LMP,Price Version,Price Area ID\n@0,1,1,7\n@1,2,1,7")]
    [InlineData("local,gmtdatetime,price\n2024-06-12 19:00,@0,1\n2024-06-12 20:00,@1,2")]
    [InlineData("Time,UTC end,price\n2024-06-12 20:00,@1,1\n2024-06-12 21:00,2024-06-13 02:00,2")]
    [InlineData("time,utc_offset,price\n2024-06-13 02:00,2,1\n2024-06-13 03:00,2,2")]
    [InlineData("time,note,price\n@0,\"two\nlines\",1\n@1,5\" pipe,2")]
    public void A_table_with_a_time_and_a_price_is_read(string shape) => Read(Timed(shape)).Holds(Start, 60, 1, 2);

    [Theory]
    [InlineData("45456", "45456.04167")]
    [InlineData("45456,0", "45456,0416666667")]
    [InlineData("1718236800", "1718240400")]
    [InlineData("1718236800000", "1718240400000")]
    [InlineData("1718236800000000000", "1718240400000000000")]
    [InlineData("2024061300", "2024061301")]
    [InlineData("20240613T000000Z", "20240613T010000Z")]
    [InlineData("2024-06-13", "2024-06-13 1:00")]
    [InlineData("2024-06-13 00:00-01:00", "2024-06-13 01:00-02:00")]
    [InlineData("2024-06-12 19:00-05:00", "2024-06-12 20:00-05:00")]
    [InlineData("2024-06-13T00:00Z/2024-06-13T01:00Z", "2024-06-13T01:00Z/2024-06-13T02:00Z")]
    [InlineData("Thu, 13 Jun 2024 02:00:00 +0200", "Thu, 13 Jun 2024 03:00:00 GMT+2")]
    [InlineData("June 12th, 2024 8:00 p.m. EDT", "June 12th, 2024 9 PM EDT")]
    [InlineData("13. Juni 2024 0.00 Uhr", "13 juin 2024 01h00")]
    [InlineData("2024年6月13日 0:00", "２０２４/６/１３ １:００")]
    public void A_time_may_be_spelt_in_many_ways(string first, string second) =>
        Read($"time;price\n{first};1\n{second};2").Holds(Start, 60, 1, 2);

    [Theory]
    [InlineData("price", "1,234.5", 1234.5)]
    [InlineData("price", "1.234,5", 1234.5)]
    [InlineData("price", "1\u202F234,5", 1234.5)]
    [InlineData("price", "1'234.5", 1234.5)]
    [InlineData("price", "−4.5", -4.5)]
    [InlineData("price", "4.5-", -4.5)]
    [InlineData("price", "($4.50)", -4.5)]
    [InlineData("price", "4.5e1", 45)]
    [InlineData("price", "2,85 ct/kWh", 28.5)]
    [InlineData("Price (EUR/kWh)", "0.02832", 28.32)]
    [InlineData("price_ct_kwh", "2.83", 28.3)]
    [InlineData("Prix (c€/kWh)", "2,83", 28.3)]
    [InlineData("Preis EURct/kWh", "2,83", 28.3)]
    [InlineData("Price (p/kWh)", "2.83", 28.3)]
    [InlineData("Pris øre/kWh", "2,83", 28.3)]
    [InlineData("Price GR [EUR/MWh]", "28.3", 28.3)]
    [InlineData("CT hub ($/MWh)", "28.3", 28.3)]
    public void A_price_comes_out_per_megawatt_hour(string header, string cell, double price) =>
        Read(Timed($"time;{header}\n@0;{cell}\n@1;{cell}")).Holds(Start, 60, price, price);

    [Theory]
    [InlineData("Prices in ct/kWh\ntime,price\n@0,1\n@1,2")]
    [InlineData("time,price\n,ct/kWh\n@0,1\n@1,2")]
    [InlineData("time,price,unit\n@0,1,ct/kWh\n@1,0.02,EUR/kWh")]
    public void The_unit_may_stand_above_below_or_beside(string shape) => Read(Timed(shape)).Holds(Start, 60, 10, 20);

    [Theory]
    [InlineData("time,price\n@0,0.08\n@1,0.11", "--unit EUR/kWh")]
    [InlineData("time,price\n@0,11\n@1,12", "per MWh (assumed)")]
    [InlineData("time,price\n@0,\n@1,12\n2024-06-13 02:00,13", "1 row (line 2)")]
    [InlineData("time,price per kWh\n@0,8\n@1,11", "--unit ct/kWh")]
    [InlineData("time;price\n@0;12,345\n@1;23,456", "--decimal point")]
    [InlineData("time,price\n@0,11\n@1,12\nSum,23", "1 row (line 4)")]
    [InlineData("time,area,price\n@0,DE,11\n@1,FR,12", "read as one series")]
    [InlineData("time,load,price,wind\n@0,7,11,7\n@1,12,7", "1 row (line 3)")]
    [InlineData("time,price\n13/06/24 00:00,11\n13/06/24 01:00,12", "--date-order ymd")]
    [InlineData("time,price\n01/02/2024 23:00,11\n02/02/2024 00:00,12", "--date-order mdy")]
    public void What_is_assumed_or_left_out_is_warned_of(string shape, string warning) => Read(Timed(shape)).Warns(warning);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("time,price", "no prices")]
    [InlineData("<!DOCTYPE html><html>Sign in</html>", "web page")]
    [InlineData("{\"prices\": []}", "JSON")]
    [InlineData("time,Load (MW)\n@0,1\n@1,2", "--column")]
    [InlineData("time,price\n\n\n@0,1\n@1,about 2", "line 5")]
    [InlineData("time,price\n@0,1\n@1,Infinity", "line 3")]
    [InlineData("time,price\n@0,1\n@1,1e300", "line 3")]
    [InlineData("time,price\n@0,1,5\n@1,2,5", "a comma stands in a number")]
    [InlineData("time;price\n@0;1,5\n@1;2.5", "line 3")]
    [InlineData("time,price\n2024-06-31 00:00,9\n@0,1\n@1,2", "line 2")]
    [InlineData("time,price\n@0,1\n,9\n@1,2", "line 3")]
    [InlineData("time,price\n@0,1\n@1,2\n2024-06-13 25:00,3", "line 4")]
    [InlineData("time,price,note\n@0,1,\"open\n@1,2,\n2024-06-13 02:00,3,\n", "quote is not closed")]
    [InlineData("date,when,price\n45456,night,1\n45456,noon,2", "no time of day")]
    [InlineData("time,price,currency\n@0,1,EUR\n@1,2,GBP", "from EUR to GBP")]
    [InlineData("time,price\n13/06/2024 00:00,1\n06/14/2024 01:00,2", "--date-order")]
    public void A_damaged_table_is_refused_with_its_cause(string shape, string cause) => Refusal(Timed(shape)).Names(cause);

    [Fact]
    public void Each_ambiguity_names_its_line_its_choices_and_the_flag_that_settles_it()
    {
        Settles("time,North,North East\n@0,1,8\n@1,2,9", new() { Column = "north" }, "line 1", "--column", "\"North East\"");
        Settles("time,price,price\n@0,8,1\n@1,9,2", new() { Column = "column 3" }, "--column", "\"column 3\"");
        Settles("time,hub,price\n@0,A,8\n@0,B,1\n@1,B,2", new() { Where = ["HUB = b"] }, "line 3", "--where", "\"A\", \"B\"");
        Settles("time,price\n@0,8\n@0,1\n@1,2", new() { Duplicates = DuplicateRule.Last }, "line 3", "line 2", "--duplicates");
        Settles("time,price\n@0,1\n@0,8\n@1,2", new() { Duplicates = DuplicateRule.First }, "--duplicates");
        Settles("time,price\n@0,-1\n@0,3\n@1,2", new() { Duplicates = DuplicateRule.Mean }, "--duplicates");
        Settles("time;price\n@0;1,000\n@1;2", new() { DecimalMark = DecimalMark.Comma }, "line 2", "--decimal");
        Settles("time,cents\n@0,0.1\n@1,0.2", new() { Unit = "ct/kWh" }, "--unit");
        Settles("date,hour,price\n2024-06-13,1,1\n2024-06-13,2,2", new() { Stamps = StampPosition.End }, "--stamps");
        Settles("traded,delivered,price\n2024-06-12 09:00,@0,1\n2024-06-12 10:00,@1,2", new() { TimeColumn = "deliv" },
            "--time-column");

        static void Settles(string shape, PriceFileOptions options, params string[] parts)
        {
            Refusal(Timed(shape)).Names(parts);
            Read(Timed(shape), options).Holds(Start, 60, 1, 2);
        }
    }

    [Theory]
    [InlineData(DateOrder.DayFirst, "2003-02-01T00:00Z")]
    [InlineData(DateOrder.MonthFirst, "2003-01-02T00:00Z")]
    [InlineData(DateOrder.YearFirst, "2001-02-03T00:00Z")]
    public void A_lone_date_that_reads_several_ways_needs_its_order(DateOrder order, string start)
    {
        const string text = "time,price\n01/02/03 00:00,1\n01/02/03 01:00,2";
        Refusal(text).Names("line 2", "--date-order");
        Read(text, new() { DateOrder = order }).Holds(start, 60, 1, 2);
    }

    [Theory]
    [InlineData("Oslo,Kr.sand")]
    [InlineData("ME,CT")]
    [InlineData("Nord,Cent Nord")]
    [InlineData("JP,KR")]
    [InlineData("realtime,dayahead")]
    public void Where_two_columns_could_be_the_price_the_user_is_asked(string names)
    {
        string text = Timed($"Prices in EUR/MWh\ntime,{names}\n@0,8,1\n@1,9,2");
        Refusal(text).Names("--column");
        Assert.Equal("EUR", Read(text, new() { Column = "column 3" }).Holds(Start, 60, 1, 2).Series.Currency);
    }

    [Theory]
    [InlineData("time,run,price\n@0,0,1\n@0,1,8\n@1,0,2", "\"run=0\"")]
    [InlineData("time,product,price\n@0,base,1\n@0,peak,8\n@1,base,2", "\"product=base\"")]
    [InlineData("time,price\n2024-11-03 01:00,1\n2024-11-03 01:00,2", "--zone America/New_York")]
    public void A_rule_for_duplicates_is_not_offered_where_something_explains_them(string shape, string advice)
    {
        string message = Refusal(Timed(shape));
        message.Names(advice);
        Assert.DoesNotContain("--duplicates", message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_plain_form_states_its_unit() =>
        Assert.Empty(Read("timestamp,price\n2024-06-13T00:00Z,11\n2024-06-13T01:00Z,12").Warnings);

    [Theory]
    [InlineData(932, "日時,価格 東京(円/MWh),価格 九州(円/MWh)", "東京")]
    [InlineData(936, "时间,广东电价,山东电价", "广东")]
    [InlineData(949, "일시,육지 가격,제주 가격", "육지")]
    [InlineData(1251, "Дата,Цена Урал,Цена Юг", "урал")]
    [InlineData(1250, "Čas,Cena Plzeň,Cena Brno", "Plzeň")]
    [InlineData(1252, "Zeit,Preis Österreich,Preis Dänemark", "Österreich")]
    public void A_legacy_code_page_is_told_by_the_words_that_it_spells(int codePage, string header, string column) =>
        Read(InCodePage(codePage, $"{header}\n@0,1,8\n@1,2,9"), new() { Column = column }).Holds(Start, 60, 1, 2);

    [Fact]
    public void Another_code_page_can_be_named()
    {
        byte[] text = InCodePage(874, "time,ราคา\n@0,1\n@1,2");
        Read(text).Warns("--encoding");
        Read(text, new() { Encoding = "windows-874", Column = "ราคา" }).Holds(Start, 60, 1, 2);
        Refusal(text, new() { Encoding = "runes" }).Names("--encoding runes");
    }

    [Fact]
    public void An_option_that_matches_nothing_lists_what_there_is()
    {
        string text = Timed("time,hub,price\n@0,A,1\n@1,A,2");
        Refusal(text, new() { Column = "cost" }).Names("\"cost\"", "\"price\"");
        Refusal(text, new() { Where = ["hub=C"] }).Names("\"C\"", "\"A\"");
    }
}
