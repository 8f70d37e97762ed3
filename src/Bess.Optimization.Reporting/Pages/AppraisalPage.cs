namespace Bess.Optimization.Reporting;

/// <summary>The page of an appraisal: what an investor asks first comes first.</summary>
internal static class AppraisalPage
{
    public static Page Write(AppraisalResult result, ReportOptions options)
    {
        Scenario scenario = result.Scenario;
        Currency currency = new(result.Currency);
        Page page = new(options.Title ?? "Battery appraisal", Subtitle(result))
        {
            Footnote = "The battery takes prices as given and knows them in advance. Money is before tax.",
        };
        page.Tiles(Headlines(result, scenario, currency));
        page.Warnings([.. options.Warnings, .. result.Warnings]);
        page.Facts(
            "Assumptions",
            ("Project", Project(result, scenario, currency)),
            ("Site", result.Site is null ? [] : Site(scenario.Site, currency)),
            ("Battery", Battery(result, scenario)));
        page.Notes(result.Assumptions);
        if (result.Years.Count > 0)
        {
            page.Section("Money", MoneyCharts.Of(result, scenario, currency));
            AppraisalTables.AddSite(page, result, currency);
            page.Section("Health and wear", YearCharts.Of(result, scenario, currency));
            page.Section("Operation", OperationCharts.Of(result, currency));
            AppraisalTables.AddYears(page, result, currency);
        }

        page.Facts(
            "Inputs",
            ("Sources", InputFacts.Given(options)),
            ("Scenario", InputFacts.Settings(scenario)),
            ("Plug-ins", InputFacts.Models(result.PlugIns)));
        return page;
    }

    private static string Subtitle(AppraisalResult result)
    {
        string size = InputFacts.Size(result.Battery);
        if (result.Steps.Count == 0)
        {
            return $"{size}, retired at once.";
        }

        string trade = result.Site switch
        {
            { LoadKilowattHours: > 0, SolarKilowattHours: > 0 } => "behind a meter with solar panels",
            { SolarKilowattHours: > 0 } => "beside solar panels",
            not null => "behind a meter",
            null => result.Steps[0].Reserves.Count > 0 ? "trading energy and reserves" : "trading energy",
        };
        return $"{size}, {trade}, from {Format.Date(result.Steps[0].Time)}.";
    }

    private static IEnumerable<Tile> Headlines(AppraisalResult result, Scenario scenario, Currency currency)
    {
        double capital = result.CapitalCost, value = result.NetPresentValue;
        string rate = Format.Percent(scenario.Economics.DiscountRatePerYear);
        if (capital == 0)
        {
            yield return new("Net present value", Format.Number(value), currency.Name, $"at {rate}, before any capital cost");
        }
        else
        {
            // A project that loses money must not lead with a figure above 0.
            string before = $"net present value at {rate}: {Format.Number(value)}";
            yield return new("Value after capital", Format.Number(value - capital), currency.Name, before);
            string earned = result.InternalRateOfReturn is { } irr ? Format.Percent(irr)
                : value > capital ? "off the scale"
                : "none";
            yield return new("Rate of return", earned, "", $"a year, on {currency.Amount(capital)}");
            yield return result.PaybackYears is { } years
                ? Tile.OfYears("Payback", years, "before discounting")
                : new("Payback", "never", "", "within the battery's life");
        }

        yield return result.Site is null
            ? new("Lifetime revenue", Format.Number(result.LifetimeRevenue), currency.Name, "after fees, before fixed costs")
            : new("Lifetime saving", Format.Number(result.LifetimeRevenue), currency.Name, "off the bill, before fixed costs");
        string left = Format.Percent(1 - result.CapacityLoss);
        yield return Tile.OfYears("Life", result.LifetimeYears, $"down to {left} capacity");
        if (result.Years is [AppraisalYear first, ..])
        {
            string cost = Format.Number(first.WearCostPerMegawattHour);
            yield return new("Wear cost", cost, currency.PerMegawattHour, "delivered, in the first year");
        }
    }

    private static IEnumerable<(string, string)> Project(AppraisalResult result, Scenario scenario, Currency currency)
    {
        (AppraisalOptions project, EconomicsOptions economics) = (scenario.Appraisal, scenario.Economics);
        yield return ("Term", result.Request.Once ? "once through the prices" : $"{Format.Brief(project.Years)} years");
        yield return ("Discount rate", $"{Format.Percent(economics.DiscountRatePerYear)} a year");
        yield return ("Capital cost", result.CapitalCost > 0 ? currency.Amount(result.CapitalCost) : "not given");
        double upkeep = economics.FixedCostPerYear;
        yield return ("Fixed costs", upkeep > 0 ? $"{currency.Amount(upkeep)} a year" : "none");
        (double buy, double sell) = (economics.BuyFeePerMegawattHour, economics.SellFeePerMegawattHour);
        string fees = $"{Format.Brief(buy)} and {Format.Brief(sell)} {currency.PerMegawattHour}";
        yield return ("Fees to buy and to sell", buy == 0 && sell == 0 ? "none" : fees);
        yield return ("Energy prices", Trend(project.PriceScaleByYear));
        if (result.Steps is [{ Reserves.Count: > 0 }, ..])
        {
            yield return ("Reserve prices", Trend(project.ReservePriceScaleByYear));
        }

        if (economics.SalvageValue != 0)
        {
            yield return ("Salvage value", currency.Amount(economics.SalvageValue));
        }

        if (project.MaxCyclesPerYear is { } cap)
        {
            yield return ("Cap on cycles", $"{Format.Brief(cap)} a year");
        }
    }

    private static IEnumerable<(string, string)> Battery(AppraisalResult result, Scenario scenario) =>
    [
        .. InputFacts.Datasheet(result.Battery),
        ("End of life", $"{Format.Percent(1 - scenario.Degradation.EndOfLifeCapacityLoss)} of the capacity"),
        InputFacts.Ageing(scenario, result.PlugIns),
    ];

    private static IEnumerable<(string, string)> Site(SiteMeterOptions site, Currency currency)
    {
        yield return site.ExportPricePerMegawattHour is { } price
            ? ("Exports earn", $"{Format.Brief(price)} {currency.PerMegawattHour}")
            : ("Exports earn", "the energy price");
        (double monthly, double yearly) = (site.DemandChargePerKilowattMonth, site.DemandChargePerKilowattYear);
        if (monthly + yearly > 0)
        {
            yield return ("Demand charge", $"{currency.Amount(monthly + yearly)} per kW and {(monthly > 0 ? "month" : "year")}");
        }

        if (site.MaxImportKilowatts is { } imports)
        {
            yield return ("Limit on imports", Format.Kilo(imports, "W"));
        }

        if (site.MaxExportKilowatts is { } exports)
        {
            yield return ("Limit on exports", Format.Kilo(exports, "W"));
        }

        yield return ("The battery charges from", site.GridCharging ? "any source" : "surplus solar alone");
    }

    private static string Trend(IReadOnlyList<double>? scales) => scales switch
    {
        [double first, .., double last] => $"{Format.Percent(first)} at first, {Format.Percent(last)} from year {scales.Count}",
        [double only] when only != 1 => $"{Format.Percent(only)} of those given",
        _ => "as given, in every year",
    };
}
