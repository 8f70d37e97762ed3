using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class JsonTests
{
    private const string Start = "2024-06-13T00:00Z";

    /// <summary>In the shapes, ' stands for a quote, and @0, @1 and @2 for hours in a row.</summary>
    private static string Json(string shape) => Enumerable.Range(0, 3).Aggregate(
        shape.Replace('\'', '"'), (text, i) => text.Replace($"@{i}", $"\"2024-06-13T0{i}:00:00Z\"", StringComparison.Ordinal));

    [Theory]
    [InlineData("{'data':[{'start_timestamp':@0,'end_timestamp':@1,'marketprice':10},{'start_timestamp':@1,'marketprice':20}]}")]
    [InlineData("{'unix_seconds':[1718236800,1718240400],'price':[1,2],'unit':'ct / kWh','deprecated':false}")]
    [InlineData("{'h':[{'current':{'startsAt':@0,'total':9},'today':[{'startsAt':@0,'total':0.01}],"
        + "'tomorrow':[{'startsAt':@1,'total':0.02}]}]}")]
    [InlineData("{'count':2,'results':[{'value_inc_vat':2,'valid_from':@1},{'value_inc_vat':1,'valid_from':@0}]}")]
    [InlineData("{'meta':{'unit':'EUR/kWh','version':1},'series':[[1718236800000,0.01],[1718240400000,0.02]]}")]
    [InlineData("{'fields':[{'name':'time'},{'name':'load'},{'name':'price'}],'data':[[@0,7,10],[@1,7,20]]}")]
    [InlineData("{'columns':['price'],'index':[1718236800000,1718240400000],'data':[[10],[20]]}")]
    [InlineData("{'time':{'0':@0,'1':@1},'price':{'0':10,'1':20}}")]
    [InlineData("{'time':[@0,@1],'series':[{'name':'Load','data':[7,7]},{'name':'Price','data':[10,20]}]}")]
    [InlineData("[{'date':'2024-06-13','hours':[{'hour':0,'price':'10,0'},{'hour':1,'price':'20,0'}]}]")]
    [InlineData("{'2024-06-13':{'00:00':10,'01:00':20}}")]
    [InlineData("[{'time':@0,'areas':[{'area':'A','price':10}]},{'time':@1,'areas':[{'area':'A','price':20}]}]")]
    [InlineData("{'time':@0,'price':10}\n{'time':@1,'price':20}\n")]
    [InlineData("```json\n// saved\n[{'time':@0,'price':10,'note':'NaN'},{'time':@1,'price':20},{'time':@2,'price':NaN},]\n```")]
    public void Records_are_found_in_any_usual_shape(string shape) => Read(Json(shape)).Holds(Start, 60, 10, 20);

    [Fact]
    public void A_value_for_each_area_is_a_column_and_summaries_are_passed_over()
    {
        string hours = Lines(24, i => $"{{'deliveryStart':'2024-06-13T{i:00}:00Z','entryPerArea':{{'SE3':{i + 1},'FI':9}}}},");
        string text = Json($"{{'deliveryDateCET':'2024-06-13','currency':'SEK','exchangeRate':11,'multiAreaEntries':[{hours}],"
            + "'blocks':[{'deliveryStart':@0,'average':5}],'areaAverages':[{'areaCode':'SE3','price':5}]}");

        Refusal(text).Names("--column", "SE3", "FI");
        Assert.Equal("SEK", Read(text, new() { Column = "SE3" }).Holds(Start, 60, Rising(24)).Series.Currency);
    }

    [Fact]
    public void A_day_of_bare_prices_is_numbered_from_midnight() =>
        Read(Json($"{{'date':'2024-06-13','prices':[{string.Join(',', Rising(96))}]}}")).Holds(Start, 15, Rising(96));

    [Fact]
    public void Lists_for_the_same_times_need_a_choice()
    {
        string alike = Json("{'data':{'ee':[{'t':@0,'price':1},{'t':@1,'price':2}],'fi':[{'t':@0,'price':8}]}}");
        Refusal(alike).Names("--where \"list=ee\"");
        Read(alike, new() { Where = ["list=ee"] }).Holds(Start, 60, 1, 2);

        string unlike = Json("{'power':[{'t':@0,'price':1},{'t':@1,'price':2}],'gas':[{'t':@0,'eur':8},{'t':@1,'eur':9}]}");
        Refusal(unlike).Names("--sheet", "\"power\", \"gas\"");
        Read(unlike, new() { Sheet = "power" }).Holds(Start, 60, 1, 2);
    }

    [Theory]
    [InlineData("{'error':'Too many requests'}", "Too many requests")]
    [InlineData("[\n{'time':@0,'price':1},\n{'time':@1,'pri", "line 3")]
    [InlineData("[\n{'time':@0,'price':1},\n{'time':@1,'price':'high'}]", "line 3")]
    [InlineData("{'time':[@0,@1,@2],'price':[1,2]}", "no list of times and numbers")]
    [InlineData("[{'time':@0,'price':1,'note':'\\ud800'}]", "damaged")]
    public void Damaged_JSON_is_refused_with_its_cause(string shape, string cause) => Refusal(Json(shape)).Names(cause);

    [Fact]
    public void Nesting_and_width_beyond_the_limits_are_refused()
    {
        Refusal(new string('[', 100_000)).Names("limit of 100");
        Refusal(Json($"[{{'time':@0,{Lines(Limits.Columns, i => $"'p{i}':1,")}}}]")).Names("20,000");
    }
}
