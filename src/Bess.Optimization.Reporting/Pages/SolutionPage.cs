namespace Bess.Optimization.Reporting;

/// <summary>The page of a solved life.</summary>
internal static class SolutionPage
{
    public static Page Write(LifetimeSolution solution, ReportOptions options)
    {
        Scenario scenario = solution.Scenario;
        Currency currency = new(scenario.Prices.Currency ?? options.Prices?.Currency);
        PriceSeries drawn = PriceCharts.Draw(solution);
        BatteryFigures battery = solution.Battery;
        Page page = new(
            options.Title ?? "The battery's best life",
            $"{InputFacts.Size(battery)}, traded so as to earn the most from new until it is retired.");
        page.Tiles(Headlines(solution, currency));
        page.Warnings([.. options.Warnings, .. solution.Warnings]);
        page.Notes(solution.Assumptions);
        if (solution.Slices.Count > 0)
        {
            page.Section("Life", LifeCharts.Of(solution, currency));
            page.Section("Trading", PolicyCharts.Of(solution, drawn, currency));
        }

        bool isWeekly = solution.PriceChain.Period * drawn.Step > TimeSpan.FromDays(1);
        page.Section("Prices", PriceCharts.Of(drawn, options.Prices, isWeekly, currency));
        page.Facts(
            "Inputs",
            ("Sources", InputFacts.Given(options)),
            ("Battery", [.. InputFacts.Datasheet(battery), InputFacts.Ageing(scenario, solution.PlugIns)]),
            ("Method", Method(solution)),
            ("Scenario", InputFacts.Settings(scenario)),
            ("Plug-ins", InputFacts.Models(solution.PlugIns)));
        if (solution.Slices.Count > 0)
        {
            page.FoldedTable(
                "The figures of each slice of health",
                [
                    "Capacity lost", "Years", currency.Label("Revenue"), currency.Label("Cost of losing 1 %"),
                    currency.PriceLabel("Wear cost"), "Cycles a day",
                ],
                solution.Slices.Select(Row));
        }

        return page;
    }

    private static IEnumerable<Tile> Headlines(LifetimeSolution solution, Currency currency)
    {
        string left = Format.Percent(1 - solution.RetirementCapacityLoss);
        string retired = solution.Slices.Count > 0 ? $"down to {left} capacity" : "retired at once";
        string money = currency.Name;
        yield return new("Lifetime revenue", Format.Number(solution.LifetimeRevenue), money, "after fees, before fixed costs");
        yield return new("Life", Format.Number(solution.LifetimeYears), "years", retired);
        yield return new("Net present value", Format.Number(solution.NetPresentValue), money, "before the purchase price");
        if (solution.Slices.Count > 0)
        {
            string cost = Format.Number(solution.WearCostPerMegawattHour);
            yield return new("Wear cost", cost, currency.PerMegawattHour, "delivered, over the whole life");
        }
    }

    private static IEnumerable<(string, string)> Method(LifetimeSolution solution) =>
    [
        ("Time step", Format.Count(solution.Scenario.Resolution.StepMinutes, "minute")),
        ("Charge", Format.Count(solution.StateOfChargePoints, "level")),
        ("Prices", Format.Count(solution.PriceChain.Points, "point")),
        ("Health", Format.Count(solution.Scenario.Resolution.HealthSlices, "slice")),
        ("Proven gap to the best on this grid", Format.Percent(solution.OptimalityGap)),
    ];

    private static string[] Row(HealthSlice slice) =>
    [
        Format.Percent(slice.CapacityLoss),
        Format.Number(slice.Years),
        Format.Number(slice.Revenue),
        Format.Number(slice.ValuePerCapacityLoss / 100),
        Format.Number(slice.WearCostPerMegawattHour),
        Format.Number(slice.CyclesPerDay),
    ];
}
