using System.Globalization;

namespace Bess.Optimization.Reporting;

/// <summary>The figures of an appraisal that a reader would copy.</summary>
internal static class AppraisalTables
{
    public static void AddYears(Page page, AppraisalResult result, Currency currency)
    {
        IReadOnlyList<AppraisalYear> years = result.Years;
        (int, string Name)[] sources = Sources.Of(years) is { Length: > 1 } several ? several : [];
        Func<double, string> money = Format.Column(years.SelectMany(year => new[] { year.Revenue, year.CashFlow }));
        bool hasOtherCash = years.Any(year => money(year.CashFlow) != money(year.Revenue));
        Column[] columns =
        [
            .. sources.Select(source => new Column(Sources.Label(source.Name), year => year.RevenueBySource[source.Name], money)),
            new(result.Site is null ? "Revenue" : "Saving", year => year.Revenue, money),
            .. hasOtherCash ? [new("Cash flow", year => year.CashFlow, money)] : Array.Empty<Column>(),
            new("Cycles", year => year.Cycles, Format.Column(years.Select(year => year.Cycles))),
            Level("Capacity left (%)", year => 100 * (1 - year.CapacityLoss)),
            Level("Wear cost per MWh", year => year.WearCostPerMegawattHour),
            Level("Cost of a day full", year => year.HoldingCostPerDay),
        ];
        page.Table(
            "Year by year",
            $"Money is in {currency.InWords}, not discounted. The last two columns are the costs to give any other optimiser."
            + YearCharts.LastYear(years),
            ["Year", .. columns.Select(column => column.Heading)],
            years.Select(year => (string[])
                [year.Year.ToString(CultureInfo.InvariantCulture), .. columns.Select(column => column.Show(column.Value(year)))]),
            years.Count > 1 ? ["All", .. columns.Select(Total)] : null);

        string Total(Column column) => column.Adds ? column.Show(years.Sum(column.Value)) : "";

        Column Level(string heading, Func<AppraisalYear, double> value) =>
            new(heading, value, Format.Column(years.Select(value)), Adds: false);
    }

    public static void AddSite(Page page, AppraisalResult result, Currency currency)
    {
        if (result.Years[0] is not { Site: { } site } first)
        {
            return;
        }

        (string Name, Func<MeterFigures, double?> Value)[] figures =
        [
            (currency.Label("Bill"), meter => meter.Bill),
            ("Imports (kWh)", meter => meter.ImportKilowattHours),
            ("Exports (kWh)", meter => meter.ExportKilowattHours),
            ("Curtailed (kWh)", meter => meter.CurtailedKilowattHours),
            ("Highest import (kW)", meter => meter.PeakKilowatts),
            ("Self-sufficiency (%)", meter => 100 * meter.SelfSufficiency),
        ];
        List<string[]> rows = [];
        foreach ((string name, Func<MeterFigures, double?> value) in figures)
        {
            if ((value(site.WithoutBattery), value(site.WithBattery)) is ({ } without, { } with)
                && Math.Abs(without) + Math.Abs(with) > 1e-6)
            {
                Func<double, string> show = Format.Column([without, with]);
                rows.Add([name, show(without), show(with), (with > without ? "+" : "") + show(with - without)]);
            }
        }

        string when = first.Share < 0.98 ? "time appraised" : "first year";
        page.Table(
            "The site",
            $"In the {when}, with a load of {Format.Kilo(site.LoadKilowattHours, "Wh")} and "
            + $"{Format.Kilo(site.SolarKilowattHours, "Wh")} of solar power. The bill is for imports and peaks, less exports.",
            ["", "Without battery", "With battery", "Change"],
            rows);
    }

    private sealed record Column(string Heading, Func<AppraisalYear, double> Value, Func<double, string> Show, bool Adds = true);
}
