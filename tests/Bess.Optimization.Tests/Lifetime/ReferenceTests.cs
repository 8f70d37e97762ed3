using System.Globalization;

namespace Bess.Optimization.Tests;

/// <summary>
/// The figures in Reference/ come from an independent implementation, by plain value iteration to 1e-9; those of "small" were
/// confirmed by a linear program over state-action frequencies.
/// </summary>
public class ReferenceTests
{
    private static readonly Dictionary<string, string> Settings = new()
    {
        ["paper"] = "",
        ["small"] = "Prices:Points=7 Prices:HalfWidth=15 Prices:Persistence=0.8 Prices:LaplaceScale=4 Resolution:StepMinutes=120 "
            + "Resolution:StateOfChargePoints=5 Resolution:HealthSlices=3 Battery:MaxChargeCRate=0.25 "
            + "Battery:MaxDischargeCRate=0.25",
        ["hourly"] = "Resolution:StepMinutes=60 Resolution:StateOfChargePoints=41 Resolution:HealthSlices=10 "
            + "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 Degradation:EndOfLifeCapacityLoss=0.2",
        ["fees-and-window"] = "Battery:MinStateOfCharge=0.1 Battery:MaxStateOfCharge=0.9 Battery:MaxChargeCRate=0.6 "
            + "Resolution:StateOfChargePoints=81 "
            + "Resolution:HealthSlices=10 Economics:BuyFeePerMegawattHour=3 Economics:SellFeePerMegawattHour=0.5",
        ["voltage-curve"] =
            "Battery:OpenCircuitCurve=600,655,667,678,705 Battery:ResistanceGrowth=3 Inverter:MaxGridKilowatts=150 "
            + "Resolution:StateOfChargePoints=101 Resolution:HealthSlices=10",
    };

    public static TheoryData<string, int> CasesAndWidths()
    {
        TheoryData<string, int> rows = [];
        foreach (string name in Settings.Keys)
        {
            Array.ForEach([512, 256, 128, 64], bits => rows.Add(name, bits));
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(CasesAndWidths))]
    public void Every_slice_matches_the_reference_at_every_vector_width(string name, int bits)
    {
        LifetimeSolution solution = Cases.PaperWith($"{Settings[name]} Solver:MaxVectorBits={bits}").Solve();

        Compare(name, solution, 2e-6);
        Assert.Equal(solution.LifetimeRevenue, solution.NetPresentValue, 1e-8);
        Assert.InRange(solution.OptimalityGap, 0, 1e-6);
    }

    [Fact]
    public void Discounting_matches_the_reference_and_beats_the_undiscounted_policy()
    {
        LifetimeSolution solution = Cases
            .PaperWith("Economics:DiscountRatePerYear=0.08 Economics:FixedCostPerYear=200 Economics:SalvageValue=500")
            .Solve();

        Compare("discounted", solution, 1e-4);
        Close.Relative(4359.2916285, solution.NetPresentValue, 1e-6);
        double rate = Math.Log(1.08),
            undiscountedPolicy = Cases
                .Paper.Slices.Reverse()
                .Aggregate(500.0, (worth, slice) =>
                    (((slice.Revenue / slice.Years) - 200) * (1 - Math.Exp(-rate * slice.Years)) / rate)
                    + (Math.Exp(-rate * slice.Years) * worth));
        Assert.Equal(4088.97, undiscountedPolicy, 0.1);
    }

    [Fact]
    public void The_papers_case_has_the_known_totals_and_wear_costs()
    {
        Close.Relative(5448.76556, Cases.Paper.LifetimeRevenue, 1e-7);
        Close.Relative(4.703870, Cases.Paper.LifetimeYears, 1e-4);
        Assert.Equal(
            [21.4, 11.0, 8.8],
            new[] { 1, 15, 29 }.Select(slice => Math.Round(Cases.Paper.Slices[slice].WearCostPerMegawattHour, 1)));
        Assert.Empty(Cases.Paper.Warnings);

        double[] rates = [.. Cases.Paper.Slices.Select(slice => slice.Revenue / slice.Years)];
        Assert.Equal(3.4, rates.Max() / rates[0], 0.06);
        Assert.Equal(0.92, rates[^1] / rates.Max(), 0.005);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Resolution:HealthSlices=6 Economics:DiscountRatePerYear=0.1")]
    public void The_number_of_threads_changes_no_bit(string settings)
    {
        LifetimeSolution one = Cases.PaperWith($"{settings} Solver:MaxThreads=1").Solve(),
            many = Cases.PaperWith(settings).Solve();

        Assert.Equal(
            one.Slices.Select(slice => (slice.Revenue, slice.Years)),
            many.Slices.Select(slice => (slice.Revenue, slice.Years)));
    }

    [SharedPricesTheory]
    [InlineData("2020-01-01", "2020-09-30", 5482, 4.75)]
    [InlineData("2024-01-01", "2024-12-31", 19741, 5.33)]
    public void Fitted_defaults_come_near_a_fine_price_grid(string from, string to, double revenue, double years)
    {
        Scenario scenario = new();
        scenario.FitPrices(
            GermanPrices.Hourly.Between(
                DateOnly.Parse(from, CultureInfo.InvariantCulture),
                DateOnly.Parse(to, CultureInfo.InvariantCulture)));

        LifetimeSolution solution = scenario.Solve();

        Close.Relative(revenue, solution.LifetimeRevenue, 0.005);
        Close.Relative(years, solution.LifetimeYears, 0.005);
    }

    private static void Compare(string name, LifetimeSolution solution, double tolerance)
    {
        double[][] expected =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Lifetime", "Reference", $"{name}.csv")).Skip(1)
                .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
        ];
        Assert.Equal(expected.Length, solution.Slices.Count);
        foreach ((double[] row, HealthSlice slice) in expected.Zip(solution.Slices))
        {
            Close.Relative(row[0], slice.ValuePerCapacityLoss, tolerance);
            Close.Relative(row[1], slice.Revenue, tolerance);
            Close.Relative(row[2], slice.Years, 1e-3);
        }

        Close.Relative(expected.Sum(row => row[2]), solution.LifetimeYears, 1e-4);
    }
}
