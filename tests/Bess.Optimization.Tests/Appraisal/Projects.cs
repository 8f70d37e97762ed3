namespace Bess.Optimization.Tests;

/// <summary>Batteries and markets for appraisals.</summary>
internal static class Projects
{
    /// <summary>A 0.5 C battery of 192 kWh that is retired at 80 %.</summary>
    public const string HalfC =
        "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 Inverter:RatedKilowatts=96 "
        + "Degradation:EndOfLifeCapacityLoss=0.2 Economics:DiscountRatePerYear=0.08 Resolution:StepMinutes=60";

    /// <summary>A battery of 100 kWh and 50 kW that does not age, and loses only a share of what passes through it.</summary>
    public const string Ideal =
        "Battery:OpenCircuitVolts=1000 Battery:CapacityAmpHours=100 Battery:ResistanceOhms=0 Battery:HysteresisVolts=0 "
        + "Battery:MaxChargeCRate=0.5 Battery:MaxDischargeCRate=0.5 "
        + "Inverter:FixedLossFraction=0 Inverter:ProportionalLossFraction=0 "
        + "Degradation:CalendarRate=1e-12 Degradation:CalendarRatePerStateOfCharge=0 Degradation:CyclingRate=0";

    /// <summary>A cell that wears out in under two years, on few levels.</summary>
    public const string ShortLived =
        $"{HalfC} Cell:Model=LfpSony3Ah Cell:CalendarScale=8 Cell:CyclingScale=8 "
        + "Resolution:StateOfChargePoints=21 Appraisal:Years=3";

    public static AppraisalRequest Once { get; } = new() { Once = true };

    public static PriceSeries Hourly(params double[] prices) => new(Cases.Monday, TimeSpan.FromHours(1), prices);

    public static PowerSeries Power(params double[] kilowatts) => new(Cases.Monday, TimeSpan.FromHours(1), kilowatts);

    /// <summary>Two peaks a day, whose height changes from day to day, and noise.</summary>
    public static PriceSeries Wavy(int days, int seed = 1)
    {
        Random random = new(seed);
        double[] heights = [.. Enumerable.Range(0, days).Select(_ => 5 - (25 * Math.Log(1 - random.NextDouble())))];
        return Hourly([.. Enumerable.Range(0, 24 * days).Select(hour =>
            70 + (heights[hour / 24] * Math.Sin(hour * Math.PI / 6)) + (10 * random.NextDouble()))]);
    }

    /// <summary>Blocks of some hours from the start of the prices.</summary>
    public static ReserveSeries Blocks(string product, int hours, params IEnumerable<double> prices) => new(
        product,
        prices.Select((price, index) =>
            new ReserveBlock(Cases.Monday.AddHours(hours * index), Cases.Monday.AddHours(hours * (index + 1)), price)));

    public static AppraisalResult Appraise(string settings, PriceSeries prices, AppraisalRequest? request = null) =>
        Appraise(settings, new MarketSeries(prices), request);

    public static AppraisalResult Appraise(string settings, MarketSeries market, AppraisalRequest? request = null) =>
        new Appraiser(Cases.PaperWith(settings)).Run(market, request);

    public static double[] Numbers(this Random random, int count, double least, double most) =>
        [.. Enumerable.Range(0, count).Select(_ => double.Lerp(least, most, random.NextDouble()))];

    public static void Warns(this AppraisalResult result, string words) =>
        Assert.Contains(result.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
}
