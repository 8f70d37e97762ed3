using Bess.Optimization.Tests;

namespace Bess.Optimization.Reporting.Tests;

public sealed class BacktestPageTests
{
    [Fact]
    public void Each_month_shows_what_was_earned_on_its_local_dates()
    {
        BacktestResult result = Cases.Backtest(Cases.Prices(110));
        Reader reader = new(Report.Of(result));

        Assert.Equal(["Jan 2024", "Feb 2024", "Mar 2024", "Apr 2024"], reader.Rows.Select(row => row[0]));
        for (int month = 1; month <= 4; month++)
        {
            double earned = result.Steps.Where(step => step.Time.Month == month).Sum(step => step.Revenue);
            double foreseen = result.Foresight.Steps.Where(step => step.Time.Month == month).Sum(step => step.Revenue);
            Close.Relative(earned, Reader.Number(reader.Rows[month - 1][1]), 5e-3);
            Close.Relative(foreseen, Reader.Number(reader.Rows[month - 1][2]), 5e-3);
            Close.Relative(earned, reader.Bars("revenue-by-period")[month - 1], 0.01);
        }

        Close.Relative(100 * result.Capture!.Value, Reader.Number(reader.Fact("Capture")), 5e-3);
        Close.Relative(result.Revenue, reader.Line("revenue")[^1], 0.01);
        Close.Relative(100 * result.CapacityLost, reader.Line("wear")[^1], 0.01);
        Assert.Equal("110", reader.Fact("Use"));
    }

    [Theory]
    [InlineData(1, "Revenue by day", 1)]
    [InlineData(45, "Revenue by day", 45)]
    [InlineData(46, "Revenue by month", 2)]
    [InlineData(3000, "Revenue by year", 9)]
    public void The_periods_suit_the_length_of_the_run(int days, string title, int periods)
    {
        Reader reader = new(Report.Of(Cases.Backtest(Cases.Prices(days))));

        Assert.Equal((title, periods), (reader.Report.Charts[0].Title, reader.Rows.Length));
    }

    [Fact]
    public void At_the_user_s_price_of_wear_the_headline_is_the_share_of_the_profit()
    {
        BacktestResult result = new Backtester(Cases.Small()).Run(
            Cases.Prices(30), new() { From = new(2024, 1, 25), CapacityLoss = 0.1, ValuePerCapacityLoss = 5000 });
        Reader reader = new(Report.Of(result));

        Close.Relative(100 * result.ProfitCapture.GetValueOrDefault(), Reader.Number(reader.Fact("Profit capture")), 5e-3);
        double profit = Reader.Number(reader.Fact("Profit after that cost").Split(' ')[0]);
        Close.Relative(result.Revenue - (5000 * result.CapacityLost), profit, 5e-3);
    }

    [Fact]
    public void The_week_that_is_shown_holds_the_richest_days()
    {
        PriceSeries prices = Cases.Prices(60, (price, i) => i / 24 is >= 40 and < 47 && i % 24 == 19 ? 1000 : price);

        Assert.Contains(
            "from 10 February 2024", new Reader(Report.Of(Cases.Backtest(prices))).Page.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_breaks_the_line_of_prices_and_is_counted()
    {
        Reader reader = new(Report.Of(Cases.Backtest(Cases.Prices(3, (price, i) => i is >= 30 and < 40 ? double.NaN : price))));

        Assert.Equal("10 steps", reader.Fact("Without a price"));
        Assert.Equal(
            2, Reader.All(reader.Chart("week"), "polyline").Count(line => line.ToString().Contains("stroke-width:1.25")));
    }

    [Fact]
    public void Flat_prices_have_no_capture_and_a_loss_keeps_its_sign()
    {
        BacktestResult result = Cases.Backtest(Cases.Prices(10, (_, _) => 50));
        Reader reader = new(Report.Of(result));

        Assert.Equal("none", reader.Fact("Capture"));
        Assert.StartsWith("−", reader.Fact("Revenue"), StringComparison.Ordinal);
        Close.Relative(result.Revenue, reader.Line("revenue")[^1], 0.01);
    }

    [Fact]
    public void A_run_of_one_step_has_a_page()
    {
        PriceSeries prices = new(new(2024, 1, 1, 5, 0, 0, TimeSpan.Zero), Cases.Hour, [40]);

        Assert.Equal("1 step", new Reader(Report.Of(Cases.Backtest(prices))).Fact("Replayed"));
    }
}
