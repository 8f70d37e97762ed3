using Bess.Optimization.Pricing;

namespace Bess.Optimization.Benchmarks;

internal static class SampledPrices
{
    /// <summary>A path of the paper's price model, in cents, from a Monday.</summary>
    public static PriceSeries Of(int days, int stepMinutes)
    {
        var step = TimeSpan.FromMinutes(stepMinutes);
        IEnumerable<double> path = PriceModel.Create(new()).SamplePrices(step, new Random(1)).Take(days * 1440 / stepMinutes);
        return new(new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero), step, [.. path.Select(price => Math.Round(price, 2))]);
    }
}
