using System.Runtime.CompilerServices;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Reporting.Tests;

public sealed class SweepPageTests
{
    [Fact]
    public void The_best_row_comes_first_and_each_line_holds_its_rows()
    {
        ScenarioSweep sweep = new(Cases.Small(), "Economics:DiscountRatePerYear=0,0.1", "Economics:BuyFeePerMegawattHour=5,0,2");
        double[] values = [.. sweep.Run().Select(row => row.Solution?.NetPresentValue ?? 0)];
        Reader reader = new(Report.Of(sweep.Run()));

        Assert.Equal("value-1 life-1 value-2 life-2", string.Join(' ', reader.ChartNames));
        Assert.Equal("0", reader.Fact("Buy fee per MWh"));
        Assert.Equal(
            values.OrderDescending().Select(value => Math.Round(value)), reader.Rows.Select(row => Reader.Number(row[2])));
        Assert.All(
            new[] { values[1], values[2], values[0] }.Zip(reader.Line("value-2")),
            pair => Close.Relative(pair.First, pair.Second, 5e-3));
    }

    [Fact]
    public void Appraisals_are_ranked_after_their_capital_cost()
    {
        ScenarioSweep sweep = new(Cases.Small("Appraisal:Years=0.1"), "Appraisal:CapitalCost=30,10,20");
        Reader reader = new(Report.Of(sweep.Appraise(new(Cases.Prices(7)))));

        Assert.Equal(["value-1"], reader.ChartNames);
        Assert.Equal(["10", "20", "30"], reader.Rows.Select(row => row[0]));
        Assert.All(reader.Rows, row => Assert.Equal(Reader.Number(row[1]) - Reader.Number(row[0]), Reader.Number(row[2]), 0.2));
    }

    [Theory]
    [InlineData("Resolution:HealthSlices=1,<b>", 1)]
    [InlineData("Resolution:HealthSlices=<b>", 0)]
    [InlineData("Prices:Currency=<b>,a^{b}", 2)]
    public void Failed_rows_are_named_and_values_stay_text(string variation, int solved)
    {
        Reader reader = new(Report.Of(new ScenarioSweep(Cases.Small(), variation).Run()));

        Assert.Equal(solved, reader.Rows.Length);
        Assert.Contains("<b>", reader.Page.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void No_rows_or_those_of_two_sweeps_are_refused()
    {
        ScenarioSweep one = new(Cases.Small(), "Resolution:HealthSlices=1"), other = new(Cases.Small(), "Prices:Mean=9");

        Assert.Throws<InvalidInputException>(() => Report.Of(Array.Empty<SweepRow>()));
        Assert.Throws<InvalidInputException>(() => Report.Of(one.Run().Concat(other.Run())));
    }

    [Fact]
    public void A_row_is_let_go_once_it_is_read()
    {
        List<WeakReference> seen = [];
        int alive = -1;

        Report.Of(Rows());

        Assert.InRange(alive, 0, 2);

        IEnumerable<SweepRow> Rows()
        {
            for (int i = 0; i < 6; i++)
            {
                yield return Row(seen);
            }

            GC.Collect();
            alive = seen.Count(solution => solution.IsAlive);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static SweepRow Row(List<WeakReference> seen)
    {
        SweepRow row = new ScenarioSweep(Cases.Small(), "Resolution:HealthSlices=1").Run().Single();
        seen.Add(new(row.Solution));
        return row;
    }
}
