using Bess.Optimization;

namespace CustomModels;

/// <summary>
/// Prices that peak in the evening, and are lower and flatter in spells of wind that last about a day and a half.
/// </summary>
internal sealed class WindyDays : IPriceModel
{
    private static readonly TimeSpan Spell = TimeSpan.FromHours(36);

    public PriceChain CreateChain(TimeSpan timeStep)
    {
        // Two prices for each step of the day, the lower one first: windy, then calm.
        List<double> prices = [];
        for (TimeSpan time = TimeSpan.Zero; time < TimeSpan.FromDays(1); time += timeStep)
        {
            double evening = Math.Exp(-Math.Pow((time.TotalHours - 19) / 2.5, 2));
            prices.AddRange(20 + (25 * evening), 70 + (90 * evening));
        }

        double change = timeStep / Spell;
        return new(points: 2, [.. prices], transitions: [1 - change, change, change, 1 - change]);
    }
}
