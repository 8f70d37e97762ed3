using System.Text.Json.Nodes;

namespace Bess.Optimization.Cli;

/// <summary>A plan as JSON, and on the terminal.</summary>
internal static class PlanOutput
{
    private const int ScreenLines = 24;
    private const int BlocksShown = 6;

    public static JsonObject ToJson(Plan plan, IEnumerable<string> warnings)
    {
        JsonObject json = new()
        {
            ["revenue"] = plan.Revenue,
            ["revenueBySource"] = AppraisalJson.Of(plan.RevenueBySource),
            ["capacityLost"] = plan.CapacityLost,
            ["finalStateOfCharge"] = plan.FinalStateOfCharge,
        };
        AppraisalJson.AddSite(json, plan.Site);
        if (plan.ReserveBids.Count > 0)
        {
            json["reserveBids"] = Json.Array(plan.ReserveBids, bid => new JsonObject
            {
                ["product"] = bid.Product,
                ["start"] = Json.Time(bid.Start),
                ["end"] = Json.Time(bid.End),
                ["kilowatts"] = bid.Kilowatts,
                ["price"] = bid.PricePerMegawattHour,
            });
        }

        json["steps"] = Json.Array(plan.Steps, ToJson);
        json["assumptions"] = Json.Strings(plan.Assumptions);
        json["warnings"] = Json.Strings(warnings);
        return json;
    }

    public static void Print(Terminal terminal, Plan plan, string? currency, bool allSteps)
    {
        (string, string)[] figures =
        [
            ("Revenue", Money.Format(plan.Revenue, currency)),
            .. AppraisalText.Sources(plan.RevenueBySource, plan.Site, "Revenue").Where(figure => figure.Item2.Length > 0),
            ("Capacity lost", $"{plan.CapacityLost:P4}"),
            ("Final state of charge", $"{plan.FinalStateOfCharge:F3}"),
        ];
        terminal.Print(figures);
        int room = allSteps ? int.MaxValue : ScreenLines - figures.Length - plan.Assumptions.Count - 4;
        room -= plan.ReserveBids.Count > 0 ? PrintBids(terminal, plan, allSteps ? int.MaxValue : BlocksShown) : 0;

        // Where not all fit, the steps in which the battery stays where it is are the first to go.
        ScheduleStep[] steps = plan.Steps.Count <= room ? [.. plan.Steps] : [.. Moving(plan).Take(Math.Max(3, room))];
        terminal.Print();
        if (steps.Length > 0)
        {
            terminal.Print(["Time", "Price", "Grid kW", "State of charge", "Revenue"], steps.Select(Row));
        }

        if (steps.Length < plan.Steps.Count)
        {
            terminal.Print($"({steps.Length} of {plan.Steps.Count:N0} steps, without idle ones; --all-steps shows all.)");
        }

        foreach (string assumption in plan.Assumptions)
        {
            terminal.Print(assumption);
        }
    }

    /// <summary>Prints a row for each block, and returns the lines taken.</summary>
    private static int PrintBids(Terminal terminal, Plan plan, int most)
    {
        IGrouping<DateTimeOffset, ReserveBid>[] blocks = [.. plan.ReserveBids.GroupBy(bid => bid.Start)];
        string[] products = [.. plan.Steps[0].Reserves.Select(reserve => reserve.Product)];
        terminal.Print();
        terminal.Print(
            ["Block from", "until", .. products.Select(product => $"{product} kW")],
            blocks.Take(most).Select(block => (string[])
            [
                $"{block.Key:yyyy-MM-dd HH:mm zzz}",
                $"{block.First().End:MM-dd HH:mm}",
                .. products.Select(product => Offer(block.FirstOrDefault(bid => bid.Product == product).Kilowatts)),
            ]));
        if (blocks.Length <= most)
        {
            return blocks.Length + 2;
        }

        terminal.Print($"({most} of {blocks.Length:N0} blocks; --all-steps shows all.)");
        return most + 3;

        // Rounded down, since no more can be delivered.
        static string Offer(double kilowatts) => $"{Math.Floor((10 * kilowatts) + 1e-6) / 10:N1}";
    }

    private static IEnumerable<ScheduleStep> Moving(Plan plan) => plan.Steps.Where((step, index) =>
        step.StateOfCharge != (index + 1 < plan.Steps.Count ? plan.Steps[index + 1].StateOfCharge : plan.FinalStateOfCharge));

    private static string[] Row(ScheduleStep step) =>
    [
        $"{step.Time:yyyy-MM-dd HH:mm zzz}",
        double.IsNaN(step.PricePerMegawattHour) ? "none" : $"{step.PricePerMegawattHour:N2}",
        $"{step.GridKilowatts:N1}",
        $"{step.StateOfCharge:F3}",
        $"{step.Revenue:N2}",
    ];

    private static JsonObject ToJson(ScheduleStep step)
    {
        JsonObject json = new()
        {
            ["timestamp"] = Json.Time(step.Time),
            ["price"] = Price(step.PricePerMegawattHour),
            ["gridKilowatts"] = step.GridKilowatts,
            ["stateOfCharge"] = step.StateOfCharge,
            ["revenue"] = step.Revenue,
            ["capacityLost"] = step.CapacityLost,
        };
        if (step.Site is { } site)
        {
            json["loadKilowatts"] = site.LoadKilowatts;
            json["solarKilowatts"] = site.SolarKilowatts;
            json["meterKilowatts"] = site.MeterKilowatts;
        }

        foreach (ReserveStep reserve in step.Reserves)
        {
            json[$"{reserve.Product}Kilowatts"] = reserve.Kilowatts;
            json[$"{reserve.Product}Price"] = Price(reserve.PricePerMegawattHour);
        }

        return json;
    }

    private static double? Price(double price) => double.IsNaN(price) ? null : price;
}
