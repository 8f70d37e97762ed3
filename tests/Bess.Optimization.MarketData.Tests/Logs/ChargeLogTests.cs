using Bess.Optimization.Tests;
using static Bess.Optimization.Tests.Refusal;

namespace Bess.Optimization.MarketData.Tests;

public sealed class ChargeLogTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>In the shapes, @0, @1 and @2 stand for times 10 and 70 seconds apart.</summary>
    [Theory]
    [InlineData("timestamp,price,gridKilowatts,stateOfCharge,revenue\n@0,9,1,0.2,0\n@1,,1,0.5,0\n@2,9,0,0.25,0", "share")]
    [InlineData("Zeit;Ladezustand [%];Leistung [kW]\n@2;25,0;1\n@1;50,0;1\n@0;20,0;1", "per cent")]
    [InlineData("time,SoC,SoH (%),Min SOC\n@0,20,98,5\n@1,50,98,5\n@2,25,98,5", "per cent")]
    [InlineData("time,Battery\n@0,20%\n@1,50 %\n@2,25%", "per cent")]
    [InlineData("entity,state,last_changed\ns.b,20,@0\ns.b,50,@1\ns.b,unavailable,2024-06-13T00:00:30Z\ns.b,25,@2", "per cent")]
    [InlineData("@0\t0.2\n@1\t0.5\n@2\t0.25", "share")]
    [InlineData("time,soc\n45456,0.2\n45456.00011574,0.5\n45456.00092593,0.25", "share")]
    [InlineData("time_s,soc\n0,0.2\n10,0.5\n80,0.25", "share")]
    [InlineData("time,soc\n@0,0.2\n@1,0.4\n2024-06-13T00:00:10.2Z,0.6\n@2,0.25", "share")]
    public void A_log_is_read_as_people_save_it(string shape, string unit)
    {
        ChargeLogReading reading = Read(shape);

        Assert.Equal([0.2, 0.5, 0.25], reading.Samples.Select(sample => sample.StateOfCharge));
        Assert.Equal([0, 10, 80], reading.Samples.Select(sample => (sample.Time - reading.Samples[0].Time).TotalSeconds));
        Assert.All(reading.Samples, sample => Assert.Null(sample.Celsius));
        Assert.Contains(reading.Notes, note => note.Contains(unit, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("celsius", "25")]
    [InlineData("Temperature (K)", "298.15")]
    [InlineData("temp_F", "77")]
    [InlineData("Ambient temp,Max cell temp,Cell temp [°C]", "3,40,25")]
    public void A_temperature_is_converted_as_its_header_says(string header, string cells)
    {
        ChargeLogReading reading = Read($"time,soc,{header}\n@1,0.5,\n@0,0.2,{cells}\nTotal,0.7,999");

        Assert.Equal(25, reading.Samples[0].Celsius ?? 0, 1e-9);
        Assert.Null(reading.Samples[1].Celsius);
    }

    [Fact]
    public void Uneven_rows_keep_their_order_when_the_clocks_go_back()
    {
        const string text = "time,soc\n2024-10-27 01:52:10,10\n2024-10-27 02:21:05,20\n2024-10-27 02:50:33,30\n"
            + "2024-10-27 02:07:41,40\n2024-10-27 02:44:02,50\n2024-10-27 03:09:13,60";

        Assert.Equal(
            [0.1, 0.2, 0.3, 0.4, 0.5, 0.6],
            Read(text, new() { Zone = "Europe/Berlin" }).Samples.Select(sample => sample.StateOfCharge));
        Says(() => Read(text), "line 5", "--zone Europe/Berlin");
    }

    [Theory]
    [InlineData("time,SoC (%)\n@0,0.2\n@1,0.9", "--unit share")]
    [InlineData("time,soc\n@0,0.2\n@1,1.4", "--unit percent")]
    [InlineData("time,soc\n@0,20\n@1,255", "line 3")]
    [InlineData("time,SoC (kWh)\n@0,2\n@1,9", "capacity")]
    [InlineData("time,soc,temperature\n@0,0.2,298\n@1,0.9,299", "kelvin")]
    [InlineData("time,soc,temp 1,temp 2\n@0,0.2,20,21\n@1,0.9,20,21", "--temperature-column")]
    [InlineData("time,rack,soc\n@0,A,0.2\n@0,B,0.9\n@1,A,0.3", "--where")]
    [InlineData("time,soc\n@0,0.2", "needs two")]
    public void What_is_unclear_is_refused(string shape, string cause) => Says(() => Read(shape), cause);

    [Fact]
    public void Options_settle_the_unit_and_the_temperature()
    {
        ChargeLogReading reading = Read(
            "time,SoC (%),temp\n@0,0.2,298\n@1,0.9,299", new() { Unit = ChargeUnit.Share, TemperatureColumn = "none" });
        Assert.Equal(
            [(0.2, null), (0.9, (double?)null)], reading.Samples.Select(sample => (sample.StateOfCharge, sample.Celsius)));
    }

    [Fact]
    public void A_pause_and_an_overshoot_are_warned_of()
    {
        ChargeLogReading reading = Read("time,soc\n@0,20\n@1,100.5\n@2,50\n2024-06-14T00:01:20Z,40");

        Assert.Equal(1, reading.Samples[1].StateOfCharge);
        string.Join('\n', reading.Warnings).Names("past empty or full in 1 row (line 3)", "24.0 hours");
    }

    [SharedPricesFact]
    public void The_reference_log_needs_no_options()
    {
        ChargeLogReading reading = ChargeLogFile.Read(SharedPrices.PathOf("../reference/wear/month.csv"));

        Assert.Equal(30 * 96, reading.Samples.Length);
        Assert.Equal(new(new(2025, 6, 1, 0, 15, 0, TimeSpan.Zero), 0.51, 27.4), reading.Samples[1]);
        Assert.Empty(reading.Warnings);
    }

    private ChargeLogReading Read(string shape, ChargeLogOptions? options = null) => ChargeLogFile.Read(
        folder.Add("log.csv", shape.Replace("@0", "2024-06-13T00:00:00Z", StringComparison.Ordinal)
            .Replace("@1", "2024-06-13T00:00:10Z", StringComparison.Ordinal)
            .Replace("@2", "2024-06-13T00:01:20Z", StringComparison.Ordinal)),
        options);
}
