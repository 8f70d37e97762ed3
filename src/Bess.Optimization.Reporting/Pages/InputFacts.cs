using System.Globalization;

namespace Bess.Optimization.Reporting;

/// <summary>What went into a result, as labels and values.</summary>
internal static class InputFacts
{
    private const int MaxListed = 6;

    public static IEnumerable<(string, string)> Given(ReportOptions options) =>
        options.Inputs.Select(pair => (pair.Key, pair.Value));

    public static IEnumerable<(string, string)> Datasheet(BatteryFigures battery) =>
    [
        ("Energy", Format.Kilo(battery.EnergyKilowattHours, "Wh")),
        ("Power", Format.Kilo(battery.PowerKilowatts, "W")),
        ("Round-trip efficiency at full power", Format.Percent(battery.RoundTripEfficiency)),
        ("Cycle life at full power", $"{Format.Number(battery.CycleLife)} cycles"),
        ("Calendar life, half full", $"{Format.Number(battery.CalendarLifeYears)} years"),
    ];

    public static string Size(BatteryFigures battery) =>
        $"{Format.Kilo(battery.EnergyKilowattHours, "Wh")} and {Format.Kilo(battery.PowerKilowatts, "W")}";

    /// <summary>What the battery ages by.</summary>
    public static (string, string) Ageing(Scenario scenario, PlugIns? plugIns = null) =>
        ("Ageing law", ((object?)plugIns?.Cell ?? plugIns?.Ageing)?.GetType().Name ?? scenario.Cell.Model ?? "the paper's");

    /// <summary>The keys that differ from the paper's case, but for any that a sweep varies.</summary>
    public static IEnumerable<(string, string)> Settings(Scenario scenario, params string[] varied) =>
        scenario.Changes()
            .Where(change => !varied.Contains(change.Key))
            .Select(change => (change.Key, Show(change.Value)))
            .DefaultIfEmpty((varied.Length == 0 ? "Every key" : "Every other key", "as in the paper's case"));

    public static IEnumerable<(string, string)> Models(PlugIns plugIns)
    {
        (string Role, object? Model)[] models =
        [
            ("Circuit", plugIns.Circuit), ("Inverter", plugIns.Inverter), ("Ageing", plugIns.Ageing),
            ("Cell", plugIns.Cell), ("Prices", plugIns.Prices), ("Solver", plugIns.Solver),
        ];
        foreach ((string role, object? model) in models)
        {
            if (model is not null)
            {
                yield return (role, model.GetType().Name);
            }
        }
    }

    private static string Show(object? value) => value switch
    {
        IReadOnlyList<double> { Count: > MaxListed } list => Format.Count(list.Count, "value"),
        IReadOnlyList<double> list => string.Join(", ", list.Select(item => Show(item))),
        double number => number.ToString(Math.Abs(number) < 1e6 ? "G6" : "0", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
