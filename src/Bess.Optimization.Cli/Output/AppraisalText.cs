namespace Bess.Optimization.Cli;

/// <summary>An appraisal on the terminal: the answer first, and at most a screen.</summary>
internal static class AppraisalText
{
    private const int ScreenLines = 24;

    public static void Print(Terminal terminal, AppraisalResult result, bool allYears)
    {
        List<(string, string)> figures = [.. Headlines(result)];
        if (result.Years is [AppraisalYear first, ..])
        {
            figures.AddRange(Sources(first.RevenueBySource, first.Site, first.Share > 0.99 ? "Year 1" : "Revenue"));
        }

        terminal.Print([.. figures]);
        int room = allYears ? int.MaxValue : Math.Max(3, ScreenLines - figures.Count - result.Assumptions.Count - 4);
        AppraisalYear[] shown = Selection(result.Years, room);
        if (shown.Length > 0)
        {
            string holding = shown.All(year => Math.Abs(year.HoldingCostPerDay) < 1) ? "N4" : "N2";
            terminal.Print();
            terminal.Print(
                ["Year", "Revenue", "Cycles", "Capacity left", "Wear cost per MWh", "Cost of a day full"],
                shown.Select(year => new[]
                {
                    Name(year), $"{year.Revenue:N0}", $"{year.Cycles:N0}", $"{1 - year.CapacityLoss:P1}",
                    $"{year.WearCostPerMegawattHour:N2}", year.HoldingCostPerDay.ToString(holding, null),
                }));
        }

        int count = result.Years.Count;
        terminal.Print(shown.Length < count ? $"({shown.Length} of {count} years; --all-years shows all.)" : "");
        terminal.Print(string.Join('\n', result.Assumptions));
    }

    /// <summary>Where the revenue comes from, if there is more than one source, and what a site's meter shows.</summary>
    public static IEnumerable<(string, string)> Sources(
        IReadOnlyDictionary<string, double> sources, SiteResult? site, string label)
    {
        if (sources.Count > 1)
        {
            IEnumerable<string> parts = sources.Where(source => source.Value != 0).Select(source =>
                $"{(source.Key == "demandCharge" ? "demand charge" : source.Key)} {Amount(source.Value)}");
            yield return ($"{label}, by source", string.Join(", ", parts));
        }

        if (site is { WithoutBattery: var without, WithBattery: var with })
        {
            yield return ("  Load and solar", $"{site.LoadKilowattHours:N0} and {site.SolarKilowattHours:N0} kWh");
            yield return ("  Bill", $"{Amount(with.Bill)}, against {Amount(without.Bill)} without the battery");
            yield return ("  Peak import", $"{with.PeakKilowatts:N1} kW, against {without.PeakKilowatts:N1}");
            if (with.CurtailedKilowattHours + without.CurtailedKilowattHours >= 0.5)
            {
                yield return (
                    "  Solar curtailed", $"{with.CurtailedKilowattHours:N0} kWh, against {without.CurtailedKilowattHours:N0}");
            }

            if (site.SolarKilowattHours > 0 && with.SelfSufficiency is not null)
            {
                yield return ("  Self-sufficiency", $"{with.SelfSufficiency:P0}, against {without.SelfSufficiency:P0}");
            }
        }
    }

    private static IEnumerable<(string, string)> Headlines(AppraisalResult result)
    {
        Scenario scenario = result.Scenario;
        double capital = result.CapitalCost, rate = scenario.Economics.DiscountRatePerYear;
        string discounted = rate > 0 ? $"at {100 * rate:0.##} %" : "not discounted";
        yield return ("Net present value", $"{Sum(result.NetPresentValue)}, {discounted}, before the capital cost");
        if (capital > 0)
        {
            string returns = result.InternalRateOfReturn is { } irr ? $"returns {irr:P1} a year"
                : result.NetPresentValue > capital ? "its return is off the scale"
                : "has no rate of return";
            string payback = result.PaybackYears is { } years ? $"pays back in {years:N1} years" : "never pays back";
            yield return ("After the capital", $"{Sum(result.NetPresentValue - capital)}; {returns}, {payback}");
        }

        yield return ("Lifetime revenue", Sum(result.LifetimeRevenue));
        yield return ("Life", $"{result.LifetimeYears:N1} years, down to {1 - result.CapacityLoss:P1} of the capacity");
        if (result.Comparison is { NoWearCost: var none, BestFlatWearCost: var flat })
        {
            yield return ("With no wear cost", Alternative(none));
            yield return ("Best flat wear cost", $"{Alternative(flat)}, at {flat.WearCostPerMegawattHour} per MWh");
        }

        string Sum(double money) => $"{Amount(money)} {result.Currency}".TrimEnd();

        string Alternative(AppraisalAlternative other) => $"{Sum(other.NetPresentValue)} in {other.LifetimeYears:N1} years";
    }

    /// <summary>The first years, then evenly spaced ones, and the last.</summary>
    private static AppraisalYear[] Selection(IReadOnlyList<AppraisalYear> years, int room)
    {
        int stride = 1;
        AppraisalYear[] shown = [.. years];
        while (shown.Length > room)
        {
            stride++;
            shown = [.. years.Where(year => year.Year == 1 || year.Year % stride == 0 || year.Year == years.Count)];
        }

        return shown;
    }

    private static string Amount(double money) => Math.Abs(money) < 1000 ? $"{money:N2}" : $"{money:N0}";

    private static string Name(AppraisalYear year) =>
        year.Share < 0.98 ? $"{year.Year} ({Math.Ceiling(365.25 * year.Share):0} d)" : $"{year.Year}";
}
