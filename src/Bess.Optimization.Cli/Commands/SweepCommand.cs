using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

internal sealed class SweepCommand : BessCommand
{
    private static readonly string[] Figures = ["Lifetime revenue", "Years", "Net present value", "Wear cost per MWh"];

    private readonly Option<string[]> vary = Flags.Many(
        "--vary",
        "Section:Key=a,b,c",
        "The values of one key; repeatable.",
        required: true);
    private readonly Option<string> output = Flags.File("--out", "Write the headline figures of each combination as CSV.");
    private readonly ScenarioFlags scenarioFlags;
    private readonly PriceFlags priceFlags;

    public SweepCommand()
        : base("sweep", "Solve every combination of some keys' values.")
    {
        AddAll(vary, output);
        scenarioFlags = new(this);
        priceFlags = new(this, PriceFiles.Optional);
    }

    public override void Run(Call call)
    {
        string? path = call.Target(output);
        ScenarioSweep sweep = new(scenarioFlags.Read(call), call.Require(vary)) { Prices = priceFlags.ReadIfGiven(call) };
        IEnumerable<SweepRow> rows = Printed(call, sweep);
        if (path is not null)
        {
            SweepFile.Write(rows, path);
        }
        else
        {
            _ = rows.Count();
        }
    }

    private static JsonObject ToJson(SweepRow row)
    {
        JsonObject json = row.Succeeded
            ? Json.Of(row.Solution, row.Elapsed, row.Solution.Warnings)
            : new() { ["error"] = row.Error.Message };
        json.Insert(
            0,
            "values",
            new JsonObject(row.Values.Select(pair => KeyValuePair.Create(pair.Key, NumberOrText(pair.Value)))));
        return json;
    }

    private static JsonNode? NumberOrText(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : text;

    private static string Line(string[] header, IEnumerable<string> cells) =>
        string.Join("  ", cells.Select((cell, column) => cell.PadLeft(Math.Max(7, header[column].Length))));

    private static string[] Cells(SweepRow row) =>
        row.Succeeded
            ?
            [
                $"{row.Solution.LifetimeRevenue:N2}",
                $"{row.Solution.LifetimeYears:N2}",
                $"{row.Solution.NetPresentValue:N2}",
                $"{row.Solution.WearCostPerMegawattHour:N2}",
            ]
            : [$"failed: {row.Error.Message.ReplaceLineEndings(" ")}"];

    /// <summary>Prints each row as it passes, so that a long sweep shows its results early and keeps none of them.</summary>
    private IEnumerable<SweepRow> Printed(Call call, ScenarioSweep sweep)
    {
        (Terminal terminal, bool json, int failed) = (call.Terminal, WantsJson(call), 0);
        HashSet<string> warned = [];
        string[] header = [.. sweep.Keys, .. Figures];
        terminal.Print(json ? "[" : Line(header, header));
        foreach ((int index, SweepRow row) in sweep.Run(null, call.CancellationToken).Index())
        {
            failed += row.Succeeded ? 0 : 1;
            string where = string.Join(' ', row.Values.Select(value => $"{value.Key}={value.Value}"));
            terminal.Warn((row.Solution?.Warnings ?? []).Where(warned.Add).Select(warning => $"{warning} (First at {where}.)"));
            terminal.Print(
                json
                    ? Terminal.ToJson(ToJson(row)) + (index + 1 < sweep.Count ? "," : "\n]")
                    : Line(header, [.. row.Values.Values, .. Cells(row)]));
            terminal.Progress?.Report((index + 1.0) / sweep.Count);

            // If every row fails, the fault is in what they share.
            yield return failed < sweep.Count ? row : throw row.Error!;
        }

        terminal.Warn(failed > 0 ? [$"{failed} of {sweep.Count} combinations failed; their rows say why."] : []);
        terminal.WipeProgress();
    }
}
