namespace Bess.Optimization.Tests;

public class ScenarioSweepTests
{
    [Fact]
    public void Rows_come_in_order_with_their_values_and_equal_single_solves()
    {
        ProgressLog progress = new();

        SweepRow[] rows =
        [
            .. new ScenarioSweep(Cases.Coarse(), "battery:maxchargecrate=0.5,1", "Economics:BuyFeePerMegawattHour=0,2,4").Run(
                progress),
        ];

        Assert.Equal(["0.5 0", "0.5 2", "0.5 4", "1 0", "1 2", "1 4"], rows.Select(row => string.Join(' ', row.Values.Values)));
        Assert.Equal("0.5", rows[1].Values["Battery:MaxChargeCRate"]);
        Assert.Equal(
            Cases.Coarse("Battery:MaxChargeCRate=0.5 Economics:BuyFeePerMegawattHour=2").Solve().LifetimeRevenue,
            rows[1].Solution!.LifetimeRevenue);
        Assert.Equal(1, progress.Shares[^1]);
    }

    [Fact]
    public void A_failed_scenario_is_reported_in_its_row_and_its_text_stays_text()
    {
        using TemporaryFolder folder = new();
        SweepRow[] rows = [.. new ScenarioSweep(Cases.Coarse(), "Economics:SalvageValue=-5,=1+\"1\",5").Run()];

        SweepFile.Write(rows, folder.PathOf("sweep.csv"));

        Assert.Equal([true, false, true], rows.Select(row => row.Succeeded));
        string[] lines = File.ReadAllLines(folder.PathOf("sweep.csv"));
        Assert.StartsWith("Economics:SalvageValue,lifetimeRevenue,", lines[0], StringComparison.Ordinal);
        Assert.StartsWith("-5,", lines[1], StringComparison.Ordinal);
        Assert.StartsWith("\"'=1+\"\"1\"\"\",,,,,,,,,\"Economics:SalvageValue is", lines[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_few_rows_are_solved_ahead_of_the_reader()
    {
        int chains = 0;
        ChainModel counting = new(() =>
        {
            Interlocked.Increment(ref chains);
            return new(1, [10, 50], [1]);
        });
        ScenarioSweep sweep = new(
            Cases.Coarse("Solver:MaxThreads=2"),
            $"Economics:SalvageValue={string.Join(',', Enumerable.Range(0, 1000))}")
        {
            PlugIns = new() { Prices = counting },
        };

        Assert.Equal(3, sweep.Run().Take(3).Count());
        Assert.InRange(chains, 3, 11);
    }

    [Fact]
    public void Cancellation_ends_the_sweep_and_is_no_failed_row()
    {
        using CancellationTokenSource stop = new();
        ScenarioSweep sweep = new(Cases.Coarse(), "Economics:SalvageValue=1,2,3,4,5");

        Assert.ThrowsAny<OperationCanceledException>(() => sweep.Run(new ProgressLog(_ => stop.Cancel()), stop.Token).ToList());
    }

    [Fact]
    public void A_wrong_key_or_too_many_combinations_are_refused_at_once()
    {
        string values = string.Join(',', Enumerable.Range(1, 1001));

        Refusal.Says(() => new ScenarioSweep(new(), "Economics:Salvage=1,2"), "Economics:SalvageValue?");
        Refusal.Says(() => new ScenarioSweep(new(), "Prices:Points=1", "Prices:Points=2"), "twice");
        Refusal.Says(() => new ScenarioSweep(new(), $"Prices:Points={values}", $"Prices:HalfWidth={values}"), "1002001");
    }
}
