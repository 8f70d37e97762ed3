using System.Globalization;
using Bess.Optimization.Tests;
using static Bess.Optimization.MarketData.Tests.Files;
using static Bess.Optimization.Tests.Refusal;

namespace Bess.Optimization.MarketData.Tests;

public sealed class PowerFileTests : IDisposable
{
    private const string Start = "2024-06-13T00:00Z";
    private static readonly DateTime Midnight = new(2024, 6, 13);
    private static readonly PowerFileOptions NearBerlin =
        new() { FallbackZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin") };
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>In the shapes, @0, @1 and @2 stand for quarter hours in a row.</summary>
    [Theory]
    [InlineData("time,load [W]\n@0,2000\n@1,1000")]
    [InlineData("time,P_kW\n@0,2\n@1,1")]
    [InlineData("time,loadMegawatts\n@0,0.002\n@1,0.001")]
    [InlineData("Zeit;Verbrauch (kWh)\n@0;0,5\n@1;0,25")]
    [InlineData("time,value\n,Wh\n@0,500\n@1,250")]
    [InlineData("Values in kWh\ntime,value\n@0,0.5\n@1,0.25")]
    [InlineData("time,value\n@0,2 kW\n@1,1000 W")]
    [InlineData("TYPE,START,USAGE,UNITS,COST\nElectric,@0,0.5,kWh,$0.10\nElectric,@1,0.25,kWh,$0.05")]
    [InlineData("Consumption (kWh),Estimated Cost Inc. Tax (p),Start,End\n0.5,9,@0,@1\n0.25,5,@1,@2")]
    [InlineData("MPRN,Read Value,Read Type,Read Date and End Time\n"
        + "1,1,Active Import Interval (kW),@2\n1,2,Active Import Interval (kW),@1")]
    [InlineData("time,Irradiance (W/m2),Price (EUR/MWh),Output (kW)\n@0,800,50,2\n@1,400,50,1")]
    [InlineData("Zeit;Zählerstand (kWh)\n@0;1200,5\n@1;1201\n@2;1201,25")]
    public void Power_and_energy_come_out_as_mean_kilowatts(string shape) => Holds(Read(shape), Start, 15, 2, 1);

    [Theory]
    [InlineData("time,load\n@0,2\n@1,1", "--unit")]
    [InlineData("System size (kW),4\ntime,load\n@0,2\n@1,1", "--unit")]
    [InlineData("time,import kWh,export kWh\n@0,2,0\n@1,1,0", "--column")]
    [InlineData("time,value\n@0,2 kW\n@1,1 kWh", "from kW to kWh")]
    [InlineData("time,kW\n@0,2\n@1,1e300", "line 3")]
    [InlineData("time,G(i),H_sun\n20230101:0010,0,0\n20230101:0110,0,0", "PV power")]
    public void What_is_unclear_is_refused(string shape, string cause) => Says(() => Read(shape), cause);

    [Fact]
    public void One_file_may_hold_both_load_and_solar()
    {
        const string shape = "time,Consumption (kW),PV production (kW)\n@0,2,0\n@1,1,3";
        Holds(Read(shape, new() { Kind = PowerKind.Load }), Start, 15, 2, 1);
        Holds(Read(shape, new() { Kind = PowerKind.Solar }), Start, 15, 0, 3);
    }

    [Fact]
    public void Pvgis_is_in_watts_and_in_UTC_for_the_hour_that_holds_its_stamp()
    {
        const string text = "Latitude (decimal degrees):\t50.0\n\nSlope: 30 deg.\ntime,P,G(i),H_sun,T2m\n"
            + "20230601:1010,500.0,600,50,20\n20230601:1110,750.0,850,55,21\n\nP: PV system power (W)\n";
        Assert.Empty(Holds(Read(text, new() { Zone = "Europe/Berlin" }), "2023-06-01T10:00Z", 60, 0.5, 0.75).Warnings);
    }

    [Fact]
    public void Renewables_ninja_is_in_kilowatts_and_in_UTC()
    {
        const string text = """
            # Renewables.ninja Solar PV (Point API)
            # Units: time in UTC, local_time in Europe/Berlin, electricity in kW
            # {"units": {"time": "UTC", "electricity": "kW"}, "params": {"lat": "50", "lon": "8", "date_from": "2019-06-01"}}
            time,local_time,electricity,temperature
            2019-06-01 10:00,2019-06-01 12:00,0.5,20
            2019-06-01 11:00,2019-06-01 13:00,0.75,21
            """;
        Assert.Equal(12, Holds(Read(text, NearBerlin), "2019-06-01T10:00Z", 60, 0.5, 0.75).Series.TimeAt(0).Hour);
    }

    [Theory]
    [InlineData("PVWatts\nMonth,Day,Hour,DC Array Output (W),AC System Output (W)\n7,14,0,9,2000\n7,14,1,9,1000")]
    [InlineData("Zeit;kW\n14.07. 00:00;2\n14.07. 01:00;1")]
    [InlineData("Time stamp,Power (kW)\n\"Jul 14, 12:00 am\",2\n\"Jul 14, 01:00 am\",1")]
    public void A_typical_year_is_placed_in_2001_in_standard_time(string text) =>
        Holds(Read(text, NearBerlin), "2001-07-13T23:00Z", 60, 2, 1).Warnings.Single().Names("no time zone", "+01:00");

    [Theory]
    [InlineData("kW\n", "{1}.5")]
    [InlineData("kW\n", "{1},5")]
    [InlineData("Hour;kW\n", "{0};{1},5")]
    public void A_year_of_bare_values_starts_on_1_January(string header, string row)
    {
        string text = header + Lines(8760, i => $"{string.Format(CultureInfo.InvariantCulture, row, i + 1, i % 7)}");
        Holds(Read(text), "2001-01-01T00:00Z", 60, [.. Enumerable.Range(0, 8760).Select(i => (i % 7) + 0.5)]);
    }

    [Fact]
    public void Months_from_several_years_are_one_typical_year()
    {
        DateTime At(int hour) => new DateTime(2001, 1, 1).AddHours(hour);
        string text = "time (UTC),kW\n" + Lines(8760, i => $"{2005 + (At(i).Month * 7 % 11)}-{At(i):MM-dd HH:mm},{i}");
        Holds(Read(text), "2001-01-01T00:00Z", 60, [.. Enumerable.Range(0, 8760).Select(i => (double)i)]);
    }

    [Fact]
    public void A_file_without_a_zone_takes_the_fallback_with_or_without_daylight_saving()
    {
        Holds(Read("time,kW\n2024-03-31 01:00,1\n2024-03-31 03:00,2", NearBerlin), "2024-03-31T00:00Z", 60, 1, 2)
            .Warnings.Single().Names("Europe/Berlin", "--zone");
        Holds(Read("time,kW\n2024-03-31 01:00,1\n2024-03-31 02:00,2", NearBerlin), "2024-03-31T00:00Z", 60, 1, 2)
            .Warnings.Single().Names("+01:00");
    }

    [Fact]
    public void Energy_that_keeps_rising_is_a_register_unless_the_user_says_otherwise()
    {
        string text = "time,kWh\n" + Lines(25, i => $"{Midnight.AddHours(i):s}Z,{100 + (i * (i + 1) / 2)}");

        Holds(Read(text), Start, 60, Rising(24)).Warnings.Single().Names("--register no");
        Assert.Equal(100, Read(text, new() { IsRegister = false }).Series.Kilowatts[0]);
    }

    [Fact]
    public void A_register_that_drops_out_leaves_a_gap_and_no_peak()
    {
        string text = "time,Total (kWh)\n" + Lines(8, i => $"{Midnight.AddHours(i):s}Z,{(i == 3 ? 0 : 5000 + i)}");
        Holds(Read(text), Start, 60, 1, 1, double.NaN, double.NaN, 1, 1, 1);
    }

    [Theory]
    [InlineData("{0:dd.MM.yyyy};{0:HH:mm}")]
    [InlineData("{1:dd.MM.yyyy};{0:HH:mm}")]
    public void A_meter_that_stamps_ends_may_close_a_day_under_either_date(string stamp)
    {
        string text = "Datum;Uhrzeit;Wert (kW)\n" + Lines(48, i =>
            $"{string.Format(CultureInfo.InvariantCulture, stamp, Midnight.AddHours(i + 1), Midnight.AddHours(i))};{i + 1}");
        Holds(Read(text, new() { Zone = "UTC" }), Start, 60, Rising(48)).Warnings.Single().Names("--stamps start");
    }

    [Fact]
    public void Australian_meter_data_gives_the_channel_of_imports_in_market_time()
    {
        string Day(string suffix, Func<int, int> wattHours) => $"200,NMI0000001,E1B1,1,{suffix},N1,M1,WH,30,\n"
            + $"300,20240613,{string.Join(',', Enumerable.Range(0, 48).Select(wattHours))},A,,,20240614010000,\n";
        string text = $"100,NEM12,202406140100,FROM,TO\n{Day("B1", _ => 7)}{Day("E1", i => 500 * (i % 5))}900\n";
        Holds(Read(text), "2024-06-12T14:00Z", 30, [.. Enumerable.Range(0, 48).Select(i => i % 5.0)]);
    }

    [Fact]
    public void A_logger_s_uneven_rows_are_averaged_over_time()
    {
        (int Second, int Kilowatts)[] rows = [(0, 3), (200, 6), (450, 0), (700, 3), (950, 1), (1300, 1), (1550, 1)];
        string text = "time,kW\n" + Lines(rows.Length, i => $"{Midnight.AddSeconds(rows[i].Second):s}Z,{rows[i].Kilowatts}");
        Holds(Read(text), Start, 15, (600 + 1500 + 600) / 900.0, (150 + 850) / 900.0).Warnings.Single().Names("averaged");
    }

    [Theory]
    [InlineData("time,kW\n@0,-2\n@1,-1", "sign")]
    [InlineData("time,kW\n@0,2\n@1,1", "between 22:00 and 04:00")]
    [InlineData("time,W/kWp\n@0,2\n@1,1", "Site:SolarScale")]
    public void Unlikely_solar_output_is_warned_of(string shape, string warning) =>
        string.Join('\n', Read(shape, NearBerlin with { Kind = PowerKind.Solar }).Warnings).Names(warning);

    [SharedPricesTheory]
    [InlineData("load-factory-2018.csv", 35_040, 1000.0, 0.348462)]
    [InlineData("load-house-2019.csv", 35_040, 1000.0, 1.7413)]
    [InlineData("solar-pvgis-2023.csv", 8760, 974.615, 0.87379)]
    [InlineData("solar-pvwatts-iowa.csv", 8760, 5497.752, 3.333333)]
    public void The_published_files_have_their_known_energy_and_peak(string file, int count, double energy, double peak)
    {
        PowerSeries series = PowerFile.Read(SharedPrices.PathOf($"../site/{file}"), NearBerlin).Series;

        Assert.Equal(count, series.Kilowatts.Length);
        Close.Relative(energy, series.Kilowatts.Sum() * series.Step.TotalHours, 5e-5);
        Assert.Equal(peak, series.Kilowatts.Max(), 1e-6);
    }

    private static PowerReading Holds(PowerReading reading, string start, int stepMinutes, params double[] kilowatts)
    {
        Assert.Equal(DateTimeOffset.Parse(start, CultureInfo.InvariantCulture), reading.Series.Start);
        Assert.Equal(stepMinutes, reading.Series.Step.TotalMinutes);
        Assert.Equal(
            kilowatts.Select(power => Math.Round(power, 9)), reading.Series.Kilowatts.Select(power => Math.Round(power, 9)));
        return reading;
    }

    private PowerReading Read(string shape, PowerFileOptions? options = null) => PowerFile.Read(
        folder.Add("power.csv", Enumerable.Range(0, 3).Aggregate(
            shape, (text, i) => text.Replace($"@{i}", $"2024-06-13T00:{15 * i:00}Z", StringComparison.Ordinal))),
        options);
}
