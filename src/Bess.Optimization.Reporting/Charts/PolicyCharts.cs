using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Bess.Optimization.Reporting;

/// <summary>How a policy trades when the battery is young and when it is old.</summary>
internal static class PolicyCharts
{
    private const int Columns = 160;

    public static IEnumerable<Plot> Of(LifetimeSolution solution, PriceSeries drawn, Currency currency)
    {
        IReadOnlyList<HealthSlice> slices = solution.Slices;
        bool isOneAge = slices.Count == 1;
        (string Name, double Loss)[] ages = [("young", slices[0].CapacityLoss), ("old", slices[^1].CapacityLoss)];
        ages = isOneAge ? ages[..1] : ages;

        double[] prices = PricesToShow(drawn);
        DateTimeOffset time = MostTellingHour(solution, prices, ages[0].Loss);
        PolicyMap[] maps = Array.ConvertAll(ages, age => new PolicyMap(solution, time, age.Loss, prices));
        double most = maps.Max(map => map.MostKilowatts);
        string caption =
            $"On a Monday at {Format.Date(time, "HH:mm")}. It charges where blue, discharges where orange and idles where grey.";
        foreach (((string name, double loss), PolicyMap map) in ages.Zip(maps))
        {
            string title = $"{(isOneAge ? "Policy" : $"Policy when {name}")}: {Format.Percent(loss)} of capacity lost";
            Plot plot = new($"policy-{name}", title, caption) { Height = 300, IsWide = isOneAge };
            yield return map.Draw(plot, most > 0 ? most : Math.Max(1, solution.Battery.PowerKilowatts), currency);
        }

        yield return ScheduleChart.Of(
            "A sample week",
            "Prices drawn from the model, and the state of charge that the policy keeps on them.",
            [.. ages.Select(age => (isOneAge ? "Charge (%)" : $"Charge, {age.Name} (%)", Week(solution, drawn, age.Loss)))],
            drawn.Step,
            currency);
    }

    /// <summary>The usual prices and a little more. Spikes would squeeze all that there is to see into a corner.</summary>
    private static double[] PricesToShow(PriceSeries drawn)
    {
        double low = drawn.Prices.Quantile(0.01), high = drawn.Prices.Quantile(0.99);
        double room = Math.Max(0.1 * (high - low), Math.Max(1, 0.1 * Math.Abs(high)));
        const double Most = Ceilings.Price;
        return Generate.LinearSpaced(Columns, Math.Max(low - room, -Most), Math.Min(high + room, Most));
    }

    /// <summary>
    /// The hour at which a half-full battery comes nearest to both charging and discharging over wide ranges of price.
    /// </summary>
    private static DateTimeOffset MostTellingHour(LifetimeSolution solution, double[] prices, double capacityLoss)
    {
        Policy policy = solution.Policy;
        double half = (solution.Scenario.Battery.MinStateOfCharge + solution.Scenario.Battery.MaxStateOfCharge) / 2;
        return Enumerable.Range(12, 24)
            .Select(hour => PriceCharts.Monday.DateTime.AddHours(hour % 24))
            .Select(clock => new DateTimeOffset(clock, policy.Zone?.GetUtcOffset(clock) ?? TimeSpan.Zero))
            .MaxBy(time =>
            {
                double[] next = [.. prices.Select(price => policy.Decide(time, price, half, capacityLoss).NextStateOfCharge)];
                return next.Count(charge => charge > half) * next.Count(charge => charge < half);
            });
    }

    /// <summary>The second week, since the first starts from an empty battery.</summary>
    private static ScheduleStep[] Week(LifetimeSolution solution, PriceSeries drawn, double capacityLoss)
    {
        double charge = solution.Scenario.Battery.MinStateOfCharge;
        var steps = new ScheduleStep[(int)(TimeSpan.FromDays(14) / drawn.Step)];
        for (int i = 0; i < steps.Length; i++)
        {
            // The drawn prices keep a clock without daylight saving, and these two weeks lie in January.
            DateTime clock = drawn.TimeAt(i).DateTime;
            DateTimeOffset time = new(clock, solution.Policy.Zone?.GetUtcOffset(clock) ?? TimeSpan.Zero);
            Decision decision = solution.Policy.Decide(time, drawn.Prices[i], charge, capacityLoss);
            steps[i] = new(drawn.TimeAt(i), drawn.Prices[i], decision.GridKilowatts, charge, Revenue: 0, CapacityLost: 0);
            charge = Math.Clamp(decision.NextStateOfCharge, 0, 1);
        }

        return steps[(steps.Length / 2)..];
    }
}
