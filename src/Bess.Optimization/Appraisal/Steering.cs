namespace Bess.Optimization;

/// <summary>
/// Steers a life so that it wears out when its model does. Before each stretch it sets the ν at which the doses still to come
/// would just use the battery up. Those are the model's, corrected by how this life has differed from it so far.
/// </summary>
internal sealed class Steering
{
    /// <summary>The logarithm of ν stays within this of the model's, however the last months go.</summary>
    private const double MostChange = 0.2;

    /// <summary>Before there is a record, the model counts as this many stretches of one.</summary>
    private const int PriorStretches = 6;

    private readonly double endOfLife;
    private readonly LifeModel model;
    private readonly double endValue;

    /// <summary>By stretch, the doses from it to the end at the lowest, the model's and the highest ν.</summary>
    private readonly (Doses Cheap, Doses Even, Doses Dear)[] toCome;

    /// <summary>By stretch, the doses that were expected before it at the prices that were set.</summary>
    private readonly Doses[] expected;
    private readonly Doses prior;
    private double change;

    public Steering(Lives lives, LifeModel model, double endValue)
    {
        endOfLife = lives.Plant.Battery.EndOfLife;
        this.model = model;
        this.endValue = endValue;
        double length = model.Outcome(endValue).Stretches;
        toCome = new (Doses, Doses, Doses)[lives.Ends.Length + 1];
        expected = new Doses[toCome.Length];
        for (int index = (int)Math.Ceiling(length) - 1; index >= 0; index--)
        {
            double part = Math.Min(1, length - index);
            (Doses cheap, Doses even, Doses dear) = toCome[index + 1];
            toCome[index] = (
                cheap + (part * DosesOf(index, -MostChange)),
                even + (part * DosesOf(index, 0)),
                dear + (part * DosesOf(index, MostChange)));
        }

        prior = PriorStretches / Math.Max(1, length) * toCome[0].Even;
    }

    public WearPricing Pricing() => new(At, model.Guide.CyclePrices);

    private Doses DosesOf(int index, double by) => model.DosesOf(index, endValue * Math.Exp(by));

    private WearPrices At(int index, Doses doses)
    {
        doses = model.Steady.Of(doses);
        (Doses real, Doses thought) = (doses + prior, expected[index] + prior);
        Doses bias = new(Ratio(real.Calendar, thought.Calendar), Ratio(real.Cycling, thought.Cycling));
        (Doses cheap, Doses even, Doses dear) = toCome[index];
        change = even.Sum > 0 ? Bisection.LastTrue(MostChange, -MostChange, Lasts) : change;
        expected[index + 1] = expected[index] + DosesOf(index, change);
        return model.Rest.Prices(index, endValue * Math.Exp(change));

        bool Lasts(double by)
        {
            // A parabola through the three.
            double x = by / MostChange;
            Doses left = even + (x / 2 * (dear - cheap)) + (x * x / 2 * (dear + cheap - (2 * even)));
            Doses end = doses + new Doses(Math.Max(0, bias.Calendar * left.Calendar), Math.Max(0, bias.Cycling * left.Cycling));
            return model.Steady.Loss(end) <= endOfLife;
        }

        static double Ratio(double real, double thought) => thought > 0 ? real / thought : 1;
    }
}
