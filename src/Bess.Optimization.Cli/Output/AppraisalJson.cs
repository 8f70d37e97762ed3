using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

/// <summary>Appraisals and sites as JSON. Scripts rely on these names.</summary>
internal static class AppraisalJson
{
    public static JsonObject Of(AppraisalResult result, IEnumerable<string> warnings)
    {
        JsonObject json = new()
        {
            ["netPresentValue"] = result.NetPresentValue,
            ["capitalCost"] = result.CapitalCost,
            ["internalRateOfReturn"] = result.InternalRateOfReturn,
            ["paybackYears"] = result.PaybackYears,
            ["lifetimeRevenue"] = result.LifetimeRevenue,
            ["lifetimeYears"] = result.LifetimeYears,
            ["capacityLoss"] = result.CapacityLoss,
            ["currency"] = result.Currency,
            ["stepMinutes"] = (int)result.Step.TotalMinutes,
        };
        if (result.Comparison is { } comparison)
        {
            json["comparison"] = new JsonObject
            {
                ["noWearCost"] = Of(comparison.NoWearCost),
                ["bestFlatWearCost"] = Of(comparison.BestFlatWearCost),
            };
        }

        AddSite(json, result.Site);
        json["years"] = Json.Array(result.Years, Of);
        json["assumptions"] = Json.Strings(result.Assumptions);
        json["warnings"] = Json.Strings(warnings);
        return json;
    }

    public static JsonObject Of(IReadOnlyDictionary<string, double> sources) =>
        new(sources.Select(source => KeyValuePair.Create(source.Key, (JsonNode?)source.Value)));

    public static void AddSite(JsonObject json, SiteResult? site)
    {
        if (site is not null)
        {
            json["site"] = new JsonObject
            {
                ["loadKilowattHours"] = site.LoadKilowattHours,
                ["solarKilowattHours"] = site.SolarKilowattHours,
                ["withoutBattery"] = Of(site.WithoutBattery),
                ["withBattery"] = Of(site.WithBattery),
            };
        }
    }

    private static JsonObject Of(AppraisalYear year)
    {
        JsonObject json = new()
        {
            ["year"] = year.Year,
            ["share"] = year.Share,
            ["revenue"] = year.Revenue,
            ["revenueBySource"] = Of(year.RevenueBySource),
            ["cashFlow"] = year.CashFlow,
            ["cycles"] = year.Cycles,
            ["capacityLoss"] = year.CapacityLoss,
            ["calendarLoss"] = year.CalendarLoss,
            ["cyclingLoss"] = year.CyclingLoss,
            ["wearCostPerMegawattHour"] = year.WearCostPerMegawattHour,
            ["holdingCostPerDay"] = year.HoldingCostPerDay,
        };
        AddSite(json, year.Site);
        return json;
    }

    private static JsonObject Of(AppraisalAlternative alternative) => new()
    {
        ["netPresentValue"] = alternative.NetPresentValue,
        ["lifetimeYears"] = alternative.LifetimeYears,
        ["wearCostPerMegawattHour"] = alternative.WearCostPerMegawattHour,
    };

    private static JsonObject Of(MeterFigures meter) => new()
    {
        ["bill"] = meter.Bill,
        ["peakKilowatts"] = meter.PeakKilowatts,
        ["importKilowattHours"] = meter.ImportKilowattHours,
        ["exportKilowattHours"] = meter.ExportKilowattHours,
        ["curtailedKilowattHours"] = meter.CurtailedKilowattHours,
        ["selfSufficiency"] = meter.SelfSufficiency,
    };
}
