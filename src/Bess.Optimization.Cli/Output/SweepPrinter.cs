using System.Globalization;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

/// <summary>Prints each row of a sweep as it passes, so that a long sweep shows results early and keeps none.</summary>
internal sealed class SweepPrinter(Terminal terminal, ScenarioSweep sweep, bool json)
{
    /// <summary>Rows are printed before the widest figure is known; this holds a rate or a number of years.</summary>
    private const int LeastWidth = 8;

    /// <summary>The length of each key's longest value.</summary>
    public required int[] ValueWidths { get; init; }

    public IEnumerable<SweepRow> Printed(IEnumerable<SweepRow> rows) => Printed(
        rows,
        ["Lifetime revenue", "Years", "Net present value", "Wear cost per MWh"],
        row => row.Solution is not { } life ? Failed(row.Values, row.Error) : new(
            row.Values,
            null,
            life.Warnings,
            [
                $"{life.LifetimeRevenue:N2}",
                $"{life.LifetimeYears:N2}",
                $"{life.NetPresentValue:N2}",
                $"{life.WearCostPerMegawattHour:N2}",
            ],
            () => Json.Of(life, row.Elapsed, life.Warnings)));

    public IEnumerable<AppraisalRow> Printed(IEnumerable<AppraisalRow> rows)
    {
        (double Value, string Where, IReadOnlyList<string> Assumptions)? best = null;
        string[] figures = ["Net present value", "After the capital", "Return", "Payback", "Years"];
        foreach (AppraisalRow row in Printed(rows, figures, Describe))
        {
            if (row.Result is { } result && !(best?.Value >= result.NetPresentValue - result.CapitalCost))
            {
                best = (result.NetPresentValue - result.CapitalCost, Where(row.Values), result.Assumptions);
            }

            yield return row;
        }

        if (!json && best is var (_, where, assumptions))
        {
            terminal.Print($"\nThe best after the capital cost: {where}\n{string.Join('\n', assumptions)}");
        }

        static Line Describe(AppraisalRow row) => row.Result is not { } result ? Failed(row.Values, row.Error) : new(
            row.Values,
            null,
            result.Warnings,
            [
                $"{result.NetPresentValue:N2}",
                $"{result.NetPresentValue - result.CapitalCost:N2}",
                result.InternalRateOfReturn is { } rate ? $"{rate:P1}" : "none",
                result.PaybackYears is { } years ? $"{years:N1}" : "none",
                $"{result.LifetimeYears:N1}",
            ],
            () => AppraisalJson.Of(result, result.Warnings));
    }

    private static Line Failed(IReadOnlyDictionary<string, string> values, Exception? error) =>
        new(values, error, [], [$"failed: {error?.Message.ReplaceLineEndings(" ")}"], () => new() { ["error"] = error?.Message });

    private static string Where(IReadOnlyDictionary<string, string> values) =>
        string.Join(' ', values.Select(value => $"{value.Key}={value.Value}"));

    private static JsonNode? NumberOrText(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : text;

    private static string ToJson(Line line)
    {
        JsonObject row = line.Json();
        JsonObject values = new(line.Values.Select(pair => KeyValuePair.Create(pair.Key, NumberOrText(pair.Value))));
        row.Insert(0, "values", values);
        return Terminal.ToJson(row);
    }

    private string Aligned(string[] header, IEnumerable<string> cells) =>
        string.Join("  ", cells.Select((cell, column) =>
            cell.PadLeft(Math.Max(Math.Max(LeastWidth, header[column].Length), ValueWidths.ElementAtOrDefault(column)))));

    private IEnumerable<TRow> Printed<TRow>(IEnumerable<TRow> rows, string[] figures, Func<TRow, Line> describe)
    {
        int failed = 0;
        HashSet<string> warned = [];
        string[] header = [.. sweep.Keys, .. figures];
        terminal.Print(json ? "[" : Aligned(header, header));
        foreach ((int index, TRow row) in rows.Index())
        {
            Line line = describe(row);
            failed += line.Error is null ? 0 : 1;
            terminal.Warn(line.Warnings.Where(warned.Add).Select(warning => $"{warning} (First at {Where(line.Values)}.)"));
            string after = index + 1 < sweep.Count ? "," : "\n]";
            terminal.Print(json ? ToJson(line) + after : Aligned(header, [.. line.Values.Values, .. line.Cells]));
            terminal.Progress?.Report((index + 1.0) / sweep.Count);

            // If every row fails, the fault is in what they share.
            yield return line.Error is { } error && failed == sweep.Count ? throw error : row;
        }

        terminal.Warn(failed > 0 ? [$"{failed} of {sweep.Count} combinations failed; their rows say why."] : []);
        terminal.WipeProgress();
    }

    private sealed record Line(
        IReadOnlyDictionary<string, string> Values,
        Exception? Error,
        IReadOnlyList<string> Warnings,
        string[] Cells,
        Func<JsonObject> Json);
}
