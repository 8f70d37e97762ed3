using System.Globalization;

namespace Bess.Optimization;

/// <summary>The results of a sweep as a CSV file.</summary>
public static class SweepFile
{
    private static readonly (string Name, Func<LifetimeSolution, double?> Value)[] Columns =
    [
        ("lifetimeRevenue", solution => solution.LifetimeRevenue),
        ("lifetimeYears", solution => solution.LifetimeYears),
        ("netPresentValue", solution => solution.NetPresentValue),
        ("wearCostPerMegawattHour", solution => solution.WearCostPerMegawattHour),
        ("cyclesPerDay", solution => solution.CyclesPerDay),
        ("retirementCapacityLoss", solution => solution.RetirementCapacityLoss),
        ("optimalityGap", solution => solution.OptimalityGap),
    ];

    private static readonly (string Name, Func<AppraisalResult, double?> Value)[] AppraisalColumns =
    [
        ("netPresentValue", result => result.NetPresentValue),
        ("capitalCost", result => result.CapitalCost),
        ("internalRateOfReturn", result => result.InternalRateOfReturn),
        ("paybackYears", result => result.PaybackYears),
        ("lifetimeRevenue", result => result.LifetimeRevenue),
        ("lifetimeYears", result => result.LifetimeYears),
        ("capacityLoss", result => result.CapacityLoss),
    ];

    /// <summary>
    /// Writes a line for each row as it comes: the varied keys, the headline figures, its warnings, and the error if it failed.
    /// </summary>
    /// <param name="rows">From <see cref="ScenarioSweep.Run"/>.</param>
    /// <param name="path">The file to create or replace, whole or not at all.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(IEnumerable<SweepRow> rows, string path) =>
        Write(rows.Select(row => (row.Values, row.Solution, row.Solution?.Warnings, row.Error)), Columns, path);

    /// <summary>The same for a sweep of appraisals.</summary>
    /// <param name="rows">From <see cref="ScenarioSweep.Appraise"/>.</param>
    /// <param name="path">The file to create or replace, whole or not at all.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void WriteAppraisals(IEnumerable<AppraisalRow> rows, string path) =>
        Write(rows.Select(row => (row.Values, row.Result, row.Result?.Warnings, row.Error)), AppraisalColumns, path);

    private static void Write<T>(
        IEnumerable<(IReadOnlyDictionary<string, string> Values, T? Result, IReadOnlyList<string>? Warnings, Exception? Error)>
            rows,
        (string Name, Func<T, double?> Value)[] columns,
        string path)
        where T : class => AtomicFile.WriteText(path, writer =>
        {
            foreach ((int index, var (values, result, warnings, error)) in rows.Index())
            {
                if (index == 0)
                {
                    IEnumerable<string> names = values.Keys.Select(Name).Concat(columns.Select(column => column.Name));
                    writer.WriteLine(string.Join(',', [.. names, "warnings", "error"]));
                }

                IEnumerable<string?> figures =
                    columns.Select(column => result is null ? "" : column.Value(result)?.ToString(CultureInfo.InvariantCulture));
                string notes = $"{Cell(string.Join(' ', warnings ?? []))},{Cell(error?.Message ?? "")}";
                writer.WriteLine(string.Join(',', [.. values.Values.Select(Cell), .. figures, notes]));
            }
        });

    /// <summary>A key may hold a product's name, which is the user's text.</summary>
    private static string Name(string key) =>
        key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == ':') ? key : Cell(key);

    /// <summary>Quotes text, and keeps a spreadsheet from running it as a formula.</summary>
    private static string Cell(string text)
    {
        if (text.Length == 0 || ScenarioKey.ParseNumber(text) is not null)
        {
            return text;
        }

        string guard = text[0] is '=' or '+' or '-' or '@' or '\t' or '\r' ? "'" : "";
        return $"\"{guard}{text.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
