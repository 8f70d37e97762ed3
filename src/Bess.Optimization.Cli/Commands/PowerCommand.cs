using System.CommandLine;
using System.Text.Json.Nodes;
using Bess.Optimization.MarketData;

namespace Bess.Optimization.Cli;

internal sealed class PowerCommand : BessCommand
{
    private readonly Argument<string> file = new(Flags.FileHelpName) { Description = "Load or solar output: CSV, JSON, xlsx." };
    private readonly PowerFlags how = new("--");

    private readonly Option<PowerKind?> kind = Flags.Choice(
        "--kind", "Read it as --load or --solar would.", ("load", PowerKind.Load), ("solar", PowerKind.Solar));

    public PowerCommand()
        : base("power", "Say how a load or solar file is understood.")
    {
        Add(file);
        AddAll([kind, .. how.All]);
    }

    public override void Run(Call call)
    {
        PowerReading reading = how.Read(call, call.Get(file), call.Get(kind), fallbackZone: null);
        PowerSeries series = reading.Series;
        double[] known = [.. series.Kilowatts.Where(double.IsFinite)];
        double energy = known.Sum() * series.Step.TotalHours;
        double mean = known.Average();
        double peak = known.Max();

        // A file of one leap year has its own energy as the yearly one.
        double yearly = mean * 24 * (series.Step * series.Kilowatts.Length == TimeSpan.FromDays(366) ? 366 : 365);
        if (WantsJson(call))
        {
            call.Terminal.Print(new JsonObject
            {
                ["start"] = $"{series.Start:yyyy-MM-ddTHH:mm:ss}Z",
                ["stepMinutes"] = (int)series.Step.TotalMinutes,
                ["count"] = known.Length,
                ["missing"] = series.MissingCount,
                ["kilowattHours"] = energy,
                ["yearlyKilowattHours"] = yearly,
                ["meanKilowatts"] = mean,
                ["peakKilowatts"] = peak,
                ["zone"] = series.Zone.Id,
                ["notes"] = Json.Strings(reading.Notes),
                ["warnings"] = Json.Strings(reading.Warnings),
            });
            return;
        }

        call.Terminal.Print(
            ("Values", $"{known.Length:N0} of {series.Step.TotalMinutes} minutes, {series.MissingCount:N0} missing"),
            ("From", $"{series.TimeAt(0):yyyy-MM-dd HH:mm zzz}"),
            ("Until", $"{series.TimeAt(series.Kilowatts.Length):yyyy-MM-dd HH:mm zzz}"),
            ("Energy", $"{energy:N1} kWh, or {yearly:N1} kWh a year at that rate"),
            ("Peak", $"{peak:N3} kW at {series.TimeAt(series.Kilowatts.IndexOf(peak)):yyyy-MM-dd HH:mm zzz}"));
        call.Terminal.Print();
        call.Terminal.Print(string.Join('\n', reading.Notes));
    }
}
