using System.Globalization;
using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

/// <summary>The JSON that several commands share. Scripts rely on these names.</summary>
internal static class Json
{
    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray Strings(IEnumerable<string> items) => Array(items, item => item);

    public static string Time(DateTimeOffset time) => time.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture);

    public static JsonObject Of(LifetimeSolution solution, TimeSpan elapsed, IEnumerable<string> warnings) => new()
    {
        ["lifetimeRevenue"] = solution.LifetimeRevenue,
        ["lifetimeYears"] = solution.LifetimeYears,
        ["netPresentValue"] = solution.NetPresentValue,
        ["wearCostPerMegawattHour"] = solution.WearCostPerMegawattHour,
        ["valuePerCapacityLoss"] = solution.ValuePerCapacityLoss,
        ["cyclesPerDay"] = solution.CyclesPerDay,
        ["retirementCapacityLoss"] = solution.RetirementCapacityLoss,
        ["calendarLoss"] = solution.CalendarLoss,
        ["cyclingLoss"] = solution.CyclingLoss,
        ["currency"] = solution.Scenario.Prices.Currency,
        ["optimalityGap"] = solution.OptimalityGap,
        ["sweeps"] = solution.Sweeps,
        ["solveSeconds"] = elapsed.TotalSeconds,
        ["vectorBits"] = solution.VectorBits,
        ["battery"] = new JsonObject
        {
            ["energyKilowattHours"] = solution.Battery.EnergyKilowattHours,
            ["powerKilowatts"] = solution.Battery.PowerKilowatts,
            ["roundTripEfficiency"] = solution.Battery.RoundTripEfficiency,
            ["cycleLife"] = solution.Battery.CycleLife,
            ["calendarLifeYears"] = solution.Battery.CalendarLifeYears,
        },
        ["slices"] = Array(solution.Slices, slice => new JsonObject
        {
            ["capacityLoss"] = slice.CapacityLoss,
            ["valuePerCapacityLoss"] = slice.ValuePerCapacityLoss,
            ["revenue"] = slice.Revenue,
            ["years"] = slice.Years,
            ["wearCostPerMegawattHour"] = slice.WearCostPerMegawattHour,
            ["cyclesPerDay"] = slice.CyclesPerDay,
            ["calendarLoss"] = slice.CalendarLoss,
            ["cyclingLoss"] = slice.CyclingLoss,
        }),
        ["assumptions"] = Strings(solution.Assumptions),
        ["warnings"] = Strings(warnings),
    };
}
