using System.Globalization;

namespace Bess.Optimization;

/// <summary>The results of a sweep as a CSV file.</summary>
public static class SweepFile
{
    private static readonly (string Name, Func<LifetimeSolution, double> Value)[] Columns =
    [
        ("lifetimeRevenue", solution => solution.LifetimeRevenue),
        ("lifetimeYears", solution => solution.LifetimeYears),
        ("netPresentValue", solution => solution.NetPresentValue),
        ("wearCostPerMegawattHour", solution => solution.WearCostPerMegawattHour),
        ("cyclesPerDay", solution => solution.CyclesPerDay),
        ("retirementCapacityLoss", solution => solution.RetirementCapacityLoss),
        ("optimalityGap", solution => solution.OptimalityGap),
    ];

    /// <summary>
    /// Writes a line for each row as it comes: the varied keys, the headline figures, its warnings, and the error if it failed.
    /// </summary>
    /// <param name="rows">From <see cref="ScenarioSweep.Run"/>.</param>
    /// <param name="path">The file to create or replace, whole or not at all.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(IEnumerable<SweepRow> rows, string path)
    {
        ArgumentNullException.ThrowIfNull(rows);
        AtomicFile.WriteText(path, writer =>
        {
            foreach ((int index, SweepRow row) in rows.Index())
            {
                if (index == 0)
                {
                    writer.WriteLine(
                        string.Join(',', [.. row.Values.Keys, .. Columns.Select(column => column.Name), "warnings", "error"]));
                }

                IEnumerable<string> figures = Columns.Select(column =>
                    row.Succeeded ? column.Value(row.Solution).ToString(CultureInfo.InvariantCulture) : "");
                string warnings = string.Join(' ', row.Solution?.Warnings ?? []);
                writer.WriteLine(
                    string.Join(
                        ',',
                        [.. row.Values.Values.Select(Cell), .. figures, Cell(warnings), Cell(row.Error?.Message ?? "")]));
            }
        });
    }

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
