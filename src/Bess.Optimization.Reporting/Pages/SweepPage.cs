namespace Bess.Optimization.Reporting;

/// <summary>The page of a sweep.</summary>
internal static class SweepPage
{
    private const int MaxListed = 100;

    public static Page Write(SweepFigures sweep, ReportOptions options)
    {
        if (sweep.Count == 0)
        {
            throw new InvalidInputException("There are no rows to report. Give those of a ScenarioSweep.");
        }

        string rows = Format.Count(sweep.Count, sweep.IsAppraisal ? "appraisal" : "scenario");
        string over = sweep.Keys.Length > 0 ? $", varying {string.Join(", ", sweep.Keys)}" : "";
        Page page = new(options.Title ?? "Scenarios compared", $"{rows}{over}.")
        { Footnote = "The battery takes prices as given." };
        Currency currency = new(sweep.Currency);
        Outcome? best = sweep.Best;
        bool hasCost = sweep.Outcomes.Exists(outcome => outcome.CapitalCost > 0);
        if (best is not null)
        {
            page.Tiles(Headlines(sweep.Keys, best, hasCost, currency));
        }

        page.Warnings([.. options.Warnings, .. sweep.Warnings()]);
        page.Notes(sweep.Assumptions);
        if (best is not null)
        {
            page.Section("What each key does", new SweepCharts(sweep, best, hasCost, currency).All());
            AddRows(page, sweep, hasCost, currency);
        }

        page.Facts(
            "Inputs",
            ("Sources", InputFacts.Given(options)),
            ("Scenario", sweep.Scenario is { } shared ? InputFacts.Settings(shared, sweep.Keys) : []));
        return page;
    }

    private static IEnumerable<Tile> Headlines(string[] keys, Outcome best, bool hasCost, Currency currency)
    {
        string cost = hasCost ? "after the capital cost" : "before any capital cost";
        yield return new(hasCost ? "Best value" : "Best net present value", Format.Number(best.Value), currency.Name, cost);
        foreach ((string key, string value) in keys.Zip(best.Values))
        {
            yield return new(SweepCharts.Label(key), value, "", "in the best row");
        }

        yield return Tile.OfYears("Life", best.Years, "in the best row");
        if (best.RateOfReturn is { } rate)
        {
            yield return new("Rate of return", Format.Percent(rate), "", "in the best row");
        }
    }

    private static void AddRows(Page page, SweepFigures sweep, bool hasCost, Currency currency)
    {
        Outcome[] listed = [.. sweep.Outcomes.OrderByDescending(outcome => outcome.Value).Take(MaxListed)];
        List<(string Heading, Func<Outcome, double?> Value)> figures =
            [("Net present value", outcome => outcome.NetPresentValue)];
        if (hasCost)
        {
            figures.Add(("After capital cost", outcome => outcome.Value));
            figures.Add(("Return (%)", outcome => 100 * outcome.RateOfReturn));
            figures.Add(("Payback (years)", outcome => outcome.PaybackYears));
        }

        figures.Add(("Lifetime revenue", outcome => outcome.Revenue));
        figures.Add(("Life (years)", outcome => outcome.Years));
        figures.Add(("Wear cost per MWh", outcome => outcome.WearCost));
        List<string[]> columns = figures.ConvertAll(figure =>
        {
            Func<double, string> show = Format.Column(listed.Select(outcome => figure.Value(outcome) ?? 0));
            return Array.ConvertAll(listed, outcome => figure.Value(outcome) is { } value ? show(value) : "none");
        });
        page.Table(
            listed.Length < sweep.Outcomes.Count ? $"The best {Format.Count(listed.Length, "row")}" : "Every row",
            $"The best comes first. Money is in {currency.InWords}. "
            + $"The wear cost is that of the {(sweep.IsAppraisal ? "first year" : "whole life")}.",
            [.. sweep.Keys.Select(SweepCharts.Label), .. figures.Select(figure => figure.Heading)],
            listed.Select((outcome, row) => (string[])[.. outcome.Values, .. columns.Select(column => column[row])]));
    }
}
