using System.Runtime.CompilerServices;

namespace Bess.Optimization;

/// <summary>
/// A power of a dose that grows in small steps. Near the last exact power, the binomial series is exact to rounding.
/// </summary>
internal struct GrowingPower
{
    /// <summary>The share by which the dose may outgrow the anchor: the first term left out is then below 1e-17.</summary>
    private const double Reach = 2e-3;

    private readonly double exponent;
    private readonly double second;
    private readonly double third;
    private readonly double fourth;
    private readonly double fifth;
    private double anchor;
    private double perAnchor;
    private double atAnchor;

    public GrowingPower(double exponent, double dose)
    {
        this.exponent = exponent;
        second = exponent * (exponent - 1) / 2;
        third = second * (exponent - 2) / 3;
        fourth = third * (exponent - 3) / 4;
        fifth = fourth * (exponent - 4) / 5;
        Dose = dose;
        Anchor();
    }

    public double Dose { get; private set; }

    public double Value { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double dose)
    {
        Dose += dose;
        double growth = (Dose - anchor) * perAnchor;
        if (growth < Reach)
        {
            double series = exponent + (growth * (second + (growth * (third + (growth * (fourth + (growth * fifth)))))));
            Value = atAnchor + (atAnchor * growth * series);
        }
        else
        {
            Anchor();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Anchor()
    {
        anchor = Dose;
        perAnchor = 1 / Dose;
        Value = atAnchor = Math.Pow(Dose, exponent);
    }
}
