using System.Globalization;
using System.Text.Json;
using Bess.Optimization.Tests;

namespace Bess.Optimization.Cli.Tests;

public sealed class BacktestCommandTests : ToolTest
{
    private const string Backtest = $"backtest --prices ~prices.csv --column price --from 2024-01-25 {Coarse}";

    [Fact]
    public void With_the_users_price_of_wear_the_profit_capture_leads()
    {
        WritePrices("prices.csv", 30);
        const string Own = $"{Backtest} --capacity-loss 0.15 --value-per-capacity-loss 20000";

        JsonElement json = Json(Own);

        double profit = Number(json, "revenue") - (20000 * Number(json, "capacityLost"));
        Close.Relative(profit / Number(json, "foresight.greatestProfit"), Number(json, "profitCapture"), 1e-12);
        Assert.StartsWith("Profit capture", Text(Own), StringComparison.Ordinal);
        Assert.False(Json(Backtest).TryGetProperty("profitCapture", out _));
    }

    [Fact]
    public void A_cell_loses_what_wear_says_of_the_schedule()
    {
        WritePrices("prices.csv", 30);
        const string Cell = "--set Cell:Model=NmcPouch50Ah";

        JsonElement json = Json($"{Backtest} {Cell} --strategy day-ahead --out ~b.csv");

        // A schedule's last row only ends the step before it.
        double last = double.Parse(File.ReadLines(Folder.PathOf("b.csv")).Last().Split(',')[5], CultureInfo.InvariantCulture);
        Close.Relative(Number(Json($"wear ~b.csv {Cell}"), "capacityLoss"), Number(json, "capacityLost") - last, 1e-9);
        Assert.Contains(
            "calendar loss", Run($"{Backtest} {Cell} --capacity-loss 0.1 --calendar-loss 0.2").Error, StringComparison.Ordinal);
    }
}
