namespace Bess.Optimization;

/// <summary>
/// Doses in a unit in which the same use gives the same dose at any age. A cell's own are such. Where the rates go with a power f
/// of the capacity loss Q, as in the paper's law, their sum is Q^(1 − f) / (1 − f).
/// </summary>
internal sealed class SteadyDoses(AgeingLaw law, double feedback)
{
    private readonly double power = 1 - Math.Min(feedback, 0.9);

    /// <summary>From all that a battery has gathered.</summary>
    public Doses Of(Doses total) => power == 1 || total.Sum == 0 ? total : Math.Pow(total.Sum, power - 1) / power * total;

    public Doses Of(Stretch stretch) =>
        power == 1 || stretch.Doses.Sum == 0
            ? stretch.Doses
            : (Of(stretch.DosesAfter).Sum - Of(stretch.DosesBefore).Sum) / stretch.Doses.Sum * stretch.Doses;

    /// <summary>The price of each, from those that go with the rates at some capacity loss.</summary>
    public Doses Price(Doses perDose, double ratesLoss) => power == 1 ? perDose : Math.Pow(ratesLoss, 1 - power) * perDose;

    /// <summary>The law's own doses.</summary>
    public Doses Real(Doses total) =>
        power == 1 || total.Sum == 0 ? total : Math.Pow(power * total.Sum, 1 / power) / total.Sum * total;

    public double Loss(Doses total) => law.Losses(Real(total)).Sum;
}
