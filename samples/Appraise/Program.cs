// Appraises a grid battery with a measured cell over a 15-year project, and writes the report.
// Usage: Appraise [FOLDER]
using Bess.Optimization;
using Bess.Optimization.Pricing;
using Bess.Optimization.Reporting;

Scenario scenario = new()
{
    Datasheet =
    {
        EnergyKilowattHours = 2000,
        PowerKilowatts = 1000,
        RoundTripEfficiency = 0.88,
        CycleLife = 8000,
        CalendarLifeYears = 20,
    },
    Cell = { Model = "LfpPrismatic250Ah" },
    Economics = { DiscountRatePerYear = 0.08, FixedCostPerYear = 5000 },
    Appraisal = { Years = 15, CapitalCost = 400_000 },
};

// A made-up year, so that no file is needed: the built-in model of 2020's prices, four times as dear.
// With real prices this is PriceFile.Read("prices.csv").Series, from Bess.Optimization.MarketData.
var hour = TimeSpan.FromHours(1);
double[] year = [.. PriceModel.Create(new()).SamplePrices(hour, new Random(1)).Take(8760).Select(price => 4 * price)];
PriceSeries prices = new(new DateTimeOffset(2029, 1, 1, 0, 0, 0, TimeSpan.Zero), hour, year, currency: "EUR");

AppraisalResult result = new Appraiser(scenario).Run(prices, new AppraisalRequest { Compare = true });

Console.WriteLine($"Worth {result.NetPresentValue:N0} EUR before its cost, a return of {result.InternalRateOfReturn:P1}.");
Console.WriteLine($"Trading with no thought for wear, it would be worth {result.Comparison?.NoWearCost.NetPresentValue:N0}.");
foreach (AppraisalYear each in result.Years)
{
    Console.WriteLine($"Year {each.Year,2}: {each.Revenue,7:N0} EUR; wear costs {each.WearCostPerMegawattHour:N1} EUR/MWh.");
}

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "artifacts/appraise").FullName;
Report.Of(result, new() { Title = "A made-up project" }).Save(Path.Combine(folder, "report.html"));
Console.WriteLine($"The report is in {folder}.");
