using System.Globalization;
using System.Text.Json;

namespace Bess.Optimization.Tests;

public class WearTests
{
    private static readonly WearAssessor Sony = new(Cases.PaperWith("Cell:Model=LfpSony3Ah"));

    [Fact]
    public void A_short_log_has_the_losses_of_an_independent_implementation()
    {
        WearResult wear = Sony.Assess(Hourly(0.2, 0.7, 0.5, 0.9, 0.1, 0.4));

        Close.Relative(0.00101797029, wear.CalendarLoss, 1e-8);
        Close.Relative(0.00146961931, wear.CyclingLoss, 1e-8);
        Assert.InRange(wear.Cycles, 1 - wear.CapacityLoss, 1 - 1e-4);
        Assert.Empty(wear.Warnings);
    }

    [SharedPricesFact]
    public void A_month_with_temperatures_has_the_reference_losses()
    {
        string stem = SharedPrices.PathOf("../reference/wear/month");
        CultureInfo culture = CultureInfo.InvariantCulture;
        ChargeSample[] month =
        [
            .. File.ReadLines($"{stem}.csv").Skip(1).Select(line => line.Split(',')).Select(row => new ChargeSample(
                DateTimeOffset.Parse(row[0], culture), double.Parse(row[1], culture), double.Parse(row[2], culture))),
        ];
        using var cases = JsonDocument.Parse(File.ReadAllText($"{stem}.expected.json"));

        Assert.Equal(4, cases.RootElement.GetArrayLength());
        foreach (JsonElement expected in cases.RootElement.EnumerateArray())
        {
            WearResult wear = new WearAssessor(Cases.PaperWith($"Cell:Model={expected.GetProperty("cell")}")).Assess(month);
            Close.Relative(expected.GetProperty("calendarLoss").GetDouble(), wear.CalendarLoss, 1e-8);
            Close.Relative(expected.GetProperty("cyclingLoss").GetDouble(), wear.CyclingLoss, 1e-8);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("Cell:Model=LfpSony3Ah Cell:Celsius=21,22,23,24,25,26,27,28,29,30,31,32")]
    public void A_schedule_wears_as_its_simulation_said(string settings)
    {
        Scenario scenario = Cases.Coarse(settings);
        Random random = new(1);
        ScheduleStep[] steps = [.. new Simulator(scenario).Trajectory(new Rule(_ => random.NextDouble())).Take(4001)];

        WearResult wear = new WearAssessor(scenario).Assess(WearAssessor.SamplesOf(steps[..^1], steps[^1].StateOfCharge));

        Close.Relative(steps[..^1].Sum(step => step.CapacityLost), wear.CapacityLoss, 1e-10);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Cell:Model=LfpSony3Ah")]
    public void The_life_of_a_repeated_log_is_that_of_the_log_written_out_until_the_end(string settings)
    {
        WearAssessor assessor = new(Cases.PaperWith(settings));
        double[] round = [0.5, 0.75, 1, 1, 0.75, 0.5, 0.25, 0, 0.25];

        WearResult whole = assessor.Assess(Hourly([.. Enumerable.Repeat(round, 15_000).SelectMany(states => states)]));

        Assert.Contains("beyond the end of life", Assert.Single(whole.Warnings), StringComparison.Ordinal);
        Close.Relative(whole.YearsToEndOfLife, assessor.Assess(Hourly(round)).YearsToEndOfLife, 1e-3);
    }

    [Fact]
    public void A_log_in_two_parts_loses_what_the_whole_does()
    {
        WearResult first = Sony.Assess(Hourly(0, 0.5, 1, 0));
        WearOptions aged = new() { CalendarLoss = first.CalendarLoss, CyclingLoss = first.CyclingLoss };

        WearResult second = Sony.Assess(Hourly(0, 0.6, 0.2), aged);

        Close.Relative(Sony.Assess(Hourly(0, 0.5, 1, 0, 0.6, 0.2)).CapacityLoss, first.CapacityLoss + second.CapacityLoss, 1e-12);
    }

    [Fact]
    public void What_limits_the_figures_is_said()
    {
        ChargeSample[] log = Hourly(0.2, 0.4, 0.6);

        Warns(Sony, [.. log, new(Cases.Monday.AddDays(9), 0.6)], "no sample for 214 hours from 2024-01-01 02:00");
        Warns(Sony, [.. log, new(log[^1].Time.AddSeconds(1), 0.59)], "1 of the 3 steps move faster than 6 C");
        Warns(Sony, [log[0] with { Celsius = 30 }, .. log[1..]], "1 of the 2 steps have no temperature");
        Warns(Sony, [.. log.Select(sample => sample with { Celsius = 50 })], "no hotter than 40 °C");
        Warns(new(), [.. log.Select(sample => sample with { Celsius = 30 })], "temperatures are not used");

        static void Warns(WearAssessor assessor, ChargeSample[] samples, string words) =>
            Assert.Contains(words, Assert.Single(assessor.Assess(samples).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_log_is_refused_where_it_is_wrong()
    {
        ChargeSample start = new(Cases.Monday, 0);

        Refusal.Says(() => Sony.Assess([start]), "too few");
        Refusal.Says(() => Sony.Assess(Hourly(0.2, 45)), "01:00:00 is 45", "from 0 to 1");
        Refusal.Says(() => Sony.Assess(Hourly(0.2, double.NaN)), "is NaN");
        Refusal.Says(() => Sony.Assess([start, start]), "no later than");
        Refusal.Says(() => Sony.Assess([start with { Celsius = 300 }, start]), "not kelvin");
        Refusal.Says(() => Sony.Assess([start, new(Cases.Monday.AddSeconds(1), 1)]), "3,600 C");
        Refusal.Says(() => Sony.Assess([start, new(Cases.Monday.AddYears(7000), 0)]), "no capacity left");
        Refusal.Says(() => Sony.Assess(Hourly(0, 1), new() { CyclingLoss = 5 }), "cycling loss at the start");
    }

    private static ChargeSample[] Hourly(params double[] states) =>
        [.. states.Select((state, hour) => new ChargeSample(Cases.Monday.AddHours(hour), state))];
}
