using System.CommandLine;
using System.Text.Json.Nodes;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

internal sealed class PricesCommand : BessCommand
{
    private readonly Option<string> output = Flags.File("--out", "Write the prices in the plain form, timestamp,price.");
    private readonly PriceFlags priceFlags;

    public PricesCommand()
        : base("prices", "Say how price files are understood.")
    {
        Add(output);
        priceFlags = new(this, PriceFiles.Arguments);
    }

    public override void Run(Call call)
    {
        string? path = call.Target(output);
        PriceReading reading = priceFlags.ReadAll(call);
        PriceSeries series = reading.Series.Between(priceFlags.From(call), priceFlags.To(call));
        if (path is not null)
        {
            PriceFile.Write(series, path);
        }

        IEnumerable<double> known = series.Prices.Where(double.IsFinite);
        (int count, double mean, double min, double max) = (
            series.Prices.Length - series.MissingCount,
            known.Average(),
            known.Min(),
            known.Max());
        if (WantsJson(call))
        {
            call.Terminal.Print(new JsonObject
            {
                ["start"] = $"{series.Start:yyyy-MM-ddTHH:mm:ss}Z",
                ["stepMinutes"] = (int)series.Step.TotalMinutes,
                ["count"] = count,
                ["missing"] = series.MissingCount,
                ["mean"] = mean,
                ["min"] = min,
                ["max"] = max,
                ["zone"] = series.Zone.Id,
                ["currency"] = series.Currency,
                ["notes"] = Json.Strings(reading.Notes),
                ["warnings"] = Json.Strings(reading.Warnings),
            });
            return;
        }

        call.Terminal.Print(
            ("Prices", $"{count:N0} of {series.Step.TotalMinutes} minutes, {series.MissingCount:N0} missing"),
            ("From", $"{series.TimeAt(0):yyyy-MM-dd HH:mm zzz}"),
            ("Until", $"{series.TimeAt(series.Prices.Length):yyyy-MM-dd HH:mm zzz}"),
            ("Mean", $"{Money.Format(mean, series.Currency)} per MWh, between {min:N2} and {max:N2}"));
        call.Terminal.Print();
        call.Terminal.Print(string.Join('\n', reading.Notes));
    }
}
