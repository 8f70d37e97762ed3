using System.Globalization;

namespace Bess.Optimization.Tests;

public sealed class ScheduleFileTests
{
    private static readonly DateTimeOffset Time = new(2024, 10, 27, 2, 15, 0, TimeSpan.FromHours(2));

    [Fact]
    public void Numbers_are_exact_in_any_culture_and_a_missing_price_is_empty()
    {
        using TemporaryFolder folder = new();
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new("") { NumberFormat = { NumberDecimalSeparator = "," }, DateTimeFormat = { TimeSeparator = "." } };
        try
        {
            ScheduleFile.Write(
                [new(Time, -1.5, 0.1 + 0.2, 0.25, 3, 1e-7), new(Time.AddMinutes(15), double.NaN, 0, 1, 0, 2e-7)],
                folder.PathOf("plan.csv"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Equal(
            [
                "timestamp,price,gridKilowatts,stateOfCharge,revenue,capacityLost",
                "2024-10-27T02:15+02:00,-1.5,0.30000000000000004,0.25,3,1E-07",
                "2024-10-27T02:30+02:00,,0,1,0,2E-07",
            ],
            File.ReadAllLines(folder.PathOf("plan.csv")));
    }

    [Fact]
    public void A_schedule_that_fails_half_way_leaves_the_old_file()
    {
        using TemporaryFolder folder = new();
        string path = folder.Write("plan.csv", "old");

        IEnumerable<ScheduleStep> steps =
            Enumerable.Range(0, 2).Select(step => step == 0 ? default(ScheduleStep) : throw new OperationCanceledException());

        Assert.Throws<OperationCanceledException>(() => ScheduleFile.Write(steps, path));

        Assert.Equal("old", File.ReadAllText(path));
    }
}
