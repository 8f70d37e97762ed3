using static Bess.Optimization.MarketData.Tests.Files;

namespace Bess.Optimization.MarketData.Tests;

public sealed class PublisherTests
{
    /// <summary>Each holds the prices 1, 2 and 3; most of them across a change of the clocks.</summary>
    public static TheoryData<string, string, string, int, string> Layouts => new()
    {
        {
            "ENTSO-E", """
            "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|NL"
            "26.03.2023 01:00 - 26.03.2023 02:00","1.00","EUR"
            "26.03.2023 02:00 - 26.03.2023 03:00","",""
            "26.03.2023 03:00 - 26.03.2023 04:00","2.00","EUR"
            "26.03.2023 04:00 - 26.03.2023 05:00","3.00","EUR"
            """, "2023-03-26T00:00Z", 60, "Europe/Berlin EUR"
        },
        {
            "ENTSO-E", """
            MTU (EET/EEST),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (EET/EEST),Intraday Price (EUR/MWh)
            29/10/2023 03:45:00 (EEST) - 29/10/2023 03:00:00 (EET),BZN|EE,Without Sequence,1,,
            29/10/2023 03:00:00 (EET) - 29/10/2023 03:15:00 (EET),BZN|EE,Without Sequence,2,,
            29/10/2023 03:15:00 (EET) - 29/10/2023 03:30:00 (EET),BZN|EE,Without Sequence,3,,
            """, "2023-10-29T00:45Z", 15, "Europe/Helsinki EUR"
        },
        {
            "SMARD", """
            Datum von;Datum bis;Deutschland/Luxemburg [€/MWh] Originalauflösungen;DE/AT/LU [€/MWh] Originalauflösungen
            29.10.2023 02:00;29.10.2023 03:00;1,00;-
            29.10.2023 02:00;28.10.2023 03:00;2,00;-
            29.10.2023 03:00;29.10.2023 04:00;3,00;-
            """, "2023-10-29T00:00Z", 60, "Europe/Berlin EUR"
        },
        {
            "Energy-Charts", """
            Date (GMT+1),Solar,Day Ahead Auction (DE-LU)
            ,Power (MW),"Price (EUR/MWh, EUR/tCO2)"
            2018-07-01T00:00+02:00,0,1
            2018-07-01T01:00+02:00,0,2
            2018-07-01T02:00+02:00,0,3
            """, "2018-06-30T22:00Z", 60, "Europe/Berlin EUR"
        },
        {
            "Energinet", """
            TimeUTC;TimeDK;PriceArea;DayAheadPriceDKK
            2025-10-26 01:15:00;2025-10-26 02:15:00;DK1;3,000000
            2025-10-26 01:00:00;2025-10-26 02:00:00;DK1;2,000000
            2025-10-26 00:45:00;2025-10-26 02:45:00;DK1;1,000000
            """, "2025-10-26T00:45Z", 15, "Europe/Copenhagen DKK"
        },
        {
            "AEMO", """
            REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE
            SA1,2019/10/06 02:00:00,900,1,TRADE
            SA1,2019/10/06 02:30:00,900,2,TRADE
            SA1,2019/10/06 03:00:00,900,3,TRADE
            """, "2019-10-05T15:30Z", 30, "+10:00 AUD"
        },
        {
            "NYISO", """
            Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)
            11/03/2024 01:00,NORTH,7,1,0.1
            11/03/2024 01:00,NORTH,7,2,0.1
            11/03/2024 02:00,NORTH,7,3,0.1
            """, "2024-11-03T05:00Z", 60, "America/New_York USD"
        },
        {
            "NYISO", """
            "Time Stamp","Name","PTID","LBMP ($/MWHr)"
            "05/06/2024 00:05:00","NORTH",7,1
            "05/06/2024 00:06:00","NORTH",7,6
            "05/06/2024 00:10:00","NORTH",7,1
            "05/06/2024 00:15:00","NORTH",7,3
            """, "2024-05-06T04:00Z", 5, "America/New_York USD"
        },
        {
            "CAISO", """
            INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,NODE,LMP_TYPE,MW
            2023-05-01T09:00:00-00:00,2023-05-01T10:00:00-00:00,2023-05-01,3,A,LMP,3
            2023-05-01T07:00:00-00:00,2023-05-01T08:00:00-00:00,2023-05-01,1,A,LMP,1
            2023-05-01T07:00:00-00:00,2023-05-01T08:00:00-00:00,2023-05-01,1,A,MCC,-9
            2023-05-01T08:00:00-00:00,2023-05-01T09:00:00-00:00,2023-05-01,2,A,LMP,2
            """, "2023-05-01T07:00Z", 60, "America/Los_Angeles USD"
        },
        {
            "ERCOT", """
            Delivery Date,Delivery Hour,Delivery Interval,Repeated Hour Flag,Settlement Point Name,Settlement Point Price
            11/05/2023,2,1,Y,HB_PAN,2
            11/05/2023,2,4,N,HB_PAN,1
            11/05/2023,2,2,Y,HB_PAN,3
            """, "2023-11-05T06:45Z", 15, "America/Chicago USD"
        },
        {
            "ERCOT", """
            DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag
            11/05/2023,01:00,HB_PAN, 1,N
            11/05/2023,02:00,HB_PAN, 2,N
            11/05/2023,02:00,HB_PAN, 3,Y
            """, "2023-11-05T05:00Z", 60, "America/Chicago USD"
        },
        {
            "ERCOT", """
            DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag
            03/12/2023,01:00,HB_PAN,1,N
            03/12/2023,02:00,HB_PAN,2,N
            03/12/2023,04:00,HB_PAN,3,N
            """, "2023-03-12T06:00Z", 60, "America/Chicago USD"
        },
        {
            "PJM", """
            datetime_beginning_utc,datetime_beginning_ept,pnode_name,system_energy_price_rt,total_lmp_rt,row_is_current
            11/5/2023 5:00:00 AM,11/5/2023 1:00:00 AM,HUB,9,1,True
            11/5/2023 6:00:00 AM,11/5/2023 1:00:00 AM,HUB,9,8,False
            11/5/2023 6:00:00 AM,11/5/2023 1:00:00 AM,HUB,9,2,True
            11/5/2023 7:00:00 AM,11/5/2023 2:00:00 AM,HUB,9,3,True
            """, "2023-11-05T05:00Z", 60, "America/New_York USD"
        },
        {
            "SPP", """
            Interval,GMTIntervalEnd,Settlement Location,LMP,MLC,MCC,MEC
            01/02/2024 01:00:00,01/02/2024 07:00:00,HUB,1,0,0,9
            01/02/2024 02:00:00,01/02/2024 08:00:00,HUB,2,0,0,9
            01/02/2024 03:00:00,01/02/2024 09:00:00,HUB,3,0,0,9
            """, "2024-01-02T06:00Z", 60, "America/Chicago USD"
        },
        {
            "AESO", """
            Date (HE),Price ($),30Ravg ($),AIL Demand (MW)
            "11/03/2024 02",1,9,9000
            "11/03/2024 02*",2,9,9000
            "11/03/2024 03",3,9,9000
            """, "2024-11-03T07:00Z", 60, "America/Edmonton CAD"
        },
        {
            "ISO New England", """
            "C","Day-Ahead Energy Market Hourly LMP Report"
            "H","Date","Hour Ending","Location Name","Locational Marginal Price","Energy Component"
            "H","Date","HE","String","Number","Number"
            "D","11/03/2024","02X","HUB",3,9
            "D","11/03/2024","01","HUB",1,9
            "D","11/03/2024","02","HUB",2,9
            "T","3 lines"
            """, "2024-11-03T04:00Z", 60, "America/New_York USD"
        },
        {
            "NYISO", """
            Eastern Date Hour,Eastern Date Hour Time Zone,DAM Zonal LBMP,DAM Zonal Price Version
            2024/11/03 01:00:00,EST,2,1
            2024/11/03 01:00:00,EDT,1,1
            2024/11/03 02:00:00,EST,3,1
            """, "2024-11-03T05:00Z", 60, "America/New_York USD"
        },
        {
            "AEMO", """
            I,DISPATCH,SETTLEMENTDATE,INTERVENTION,RRP
            D,DISPATCH,2024/01/01 00:05:00,0,1
            D,DISPATCH,2024/01/01 00:05:00,1,9
            D,DISPATCH,2024/01/01 00:10:00,0,2
            D,DISPATCH,2024/01/01 00:15:00,0,3
            """, "2023-12-31T14:00Z", 5, "+10:00 AUD"
        },
        {
            "Octopus Energy", """
            value_inc_vat,valid_from,valid_to
            0.3,2024-06-01T01:00Z,2024-06-01T01:30Z
            0.2,2024-06-01T00:30Z,2024-06-01T01:00Z
            0.1,2024-06-01T00:00Z,2024-06-01T00:30Z
            """, "2024-06-01T00:00Z", 30, "Europe/London GBP"
        },
        {
            "PSE", """
            dtime,period,rce_pln,business_date
            2025-06-01 00:15:00,00:00 - 00:15,1,2025-06-01
            2025-06-01 00:30:00,00:15 - 00:30,2,2025-06-01
            2025-06-01 00:45:00,00:30 - 00:45,3,2025-06-01
            """, "2025-05-31T22:00Z", 15, "Europe/Warsaw PLN"
        },
        {
            "Amber", """
            spotPerKwh,nemTime,startTime,endTime
            0.1,2024-06-13T00:30:00+10:00,2024-06-12T14:00:01Z,2024-06-12T14:30:00Z
            0.2,2024-06-13T01:00:00+10:00,2024-06-12T14:30:01Z,2024-06-12T15:00:00Z
            0.3,2024-06-13T01:30:00+10:00,2024-06-12T15:00:01Z,2024-06-12T15:30:00Z
            """, "2024-06-12T14:00Z", 30, "+10:00 AUD"
        },
        {
            "ComEd", """
            [{"millisUTC":"1718237400000","price":"0.3"},{"millisUTC":"1718237100000","price":"0.2"},
             {"millisUTC":"1718236800000","price":"0.1"}]
            """, "2024-06-13T00:00Z", 5, "America/Chicago USD"
        },
    };

    [Theory]
    [InlineData("Elspot Prices in EUR/MWh\nDate,Hours,FI\n13-06-2024,02 - 03,1\n13-06-2024,03 - 04,2", "Europe/Helsinki", 3)]
    [InlineData("MTU (CET),Day-ahead Price [GBP/MWh]\n13.06.2024 02:00,1\n13.06.2024 03:00,2", "Europe/London", 1)]
    [InlineData("Date,Hour,HOEP\n2024-06-12,20,1\n2024-06-12,21,2", "America/Toronto", 20)]
    [InlineData("SETTLEMENTDATE,RRP\n2024/06/13 11:00:00,1\n2024/06/13 12:00:00,2", "Australia/Perth", 8)]
    public void Where_a_publisher_keeps_one_clock_the_zone_only_sets_the_time_of_day(string text, string zone, int hour) =>
        Assert.Equal(hour, Read(text, new() { Zone = zone }).Holds("2024-06-13T00:00Z", 60, 1, 2).Series.TimeAt(0).Hour);

    [Theory]
    [InlineData("Datum;von;Zeitzone von;bis;Zeitzone bis;Preis\n13.06.2024;02:00;CEST;03:00;CEST;1\n"
        + "13.06.2024;03:00;CEST;04:00;CEST;2", 2)]
    [InlineData("Ajatempel (UTC);Kuupäev;NPS\n1718236800;13.06.2024 03:00;1\n1718240400;13.06.2024 04:00;2", 3)]
    [InlineData("Interval,Forecast As At,Price,Extracted At\n2024-06-13 00:00,2024-06-12 23:53,1,2024-07-01 23:30\n"
        + "2024-06-13 01:00,2024-06-13 00:53,2,2024-07-01 23:30", 0)]
    public void Other_columns_of_times_and_zones_are_understood(string text, int localHour) =>
        Assert.Equal(localHour, Read(text).Holds("2024-06-13T00:00Z", 60, 1, 2).Series.TimeAt(0).Hour);

    [Theory]
    [InlineData("Výsledky denního trhu - 13.06.2024\n\nHodina;Cena (EUR/MWh);Množství (MWh)")]
    [InlineData("Precios\nFecha: 13/jun/2024\nHora;Precio ($/MWh);MWh")]
    [InlineData("Published 12.06.2024\nDelivery;2024-06-13\nPeriod;Price;Volume")]
    public void A_day_s_report_takes_its_date_from_the_title(string top) =>
        Read($"{top}\n" + Lines(24, i => $"{i + 1};{i + 1};700"), Berlin).Holds("2024-06-12T22:00Z", 60, Rising(24));

    [Fact]
    public void Omie_s_file_without_a_header_has_Portugal_before_Spain() =>
        Read("MARGINALPDBC;\n" + Lines(24, i => $"2024;05;04;{i + 1};0.5;{i + 1};") + "*", new() { Column = "Spain" })
            .Holds("2024-05-03T22:00Z", 60, Rising(24));

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_publisher_s_layout_needs_no_options(
        string publisher, string text, string start, int minutes, string zoneAndCurrency)
    {
        PriceReading reading = Read(text).Holds(start, minutes, 1, 2, 3);
        Assert.Contains($"Publisher: {publisher}", reading.Notes);
        Assert.Equal(zoneAndCurrency, $"{reading.Series.Zone.Id} {reading.Series.Currency}");
    }

    [Fact]
    public void A_zone_that_overrules_the_publisher_s_is_warned_of() =>
        Read("Time Stamp,LBMP ($/MWHr)\n01/13/2024 00:00,1\n01/13/2024 01:00,2", new() { Zone = "UTC" })
            .Holds("2024-01-13T00:00Z", 60, 1, 2).Warns("the publisher gives America/New_York");
}
