namespace Bess.Optimization.Pricing;

/// <summary>
/// A price, and its parts as they were known just before it. The parts are tamed: taken from a centre, in units of a scale, and
/// through asinh, so that they mean the same in cheap and dear years and a spike cannot swamp them.
/// </summary>
internal struct PriceParts
{
    private const double RecentHours = 4;
    private const double ShapeHours = 12;

    private double shapeProducts;
    private double shapeSquares;

    public double Centre { get; init; }

    public double Scale { get; init; }

    /// <summary>The mean of some weeks at this time of day.</summary>
    public double Daily { get; set; }

    /// <summary>What the day of the week adds to that.</summary>
    public double Weekly { get; set; }

    /// <summary>How the mean of the last few days differs from <see cref="Daily"/>.</summary>
    public double Recent { get; set; }

    public readonly double Usual => Daily + Weekly;

    public double Price { get; private set; }

    /// <summary>The tamed price less the usual one.</summary>
    public double Deviation { get; private set; }

    /// <summary>The mean deviation of the last few hours.</summary>
    public double DeviationOfHours { get; private set; }

    /// <summary>The mean deviation of about the last day.</summary>
    public double DeviationOfDay { get; private set; }

    /// <summary>How much steeper than usual the day's shape has been of late: −1 for flat, 1 for twice as steep.</summary>
    public readonly double Steepness => Math.Clamp(shapeProducts / (shapeSquares + 1e-4), -1, 1);

    public readonly double Tame(double price) => Math.Asinh((price - Centre) / Scale);

    public readonly double Untame(double tamed)
    {
        double growth = Math.Exp(tamed);
        return Math.Clamp(Centre + (Scale * (growth - (1 / growth)) / 2), -Ceilings.Price, Ceilings.Price);
    }

    /// <summary>Fills in what follows from the price.</summary>
    public void Settle(double price, double tamed, in PriceParts last, int stepsPerDay)
    {
        double hours = 24.0 / stepsPerDay, usualChange = Usual - last.Usual;
        (Price, Deviation) = (price, tamed - Usual);
        DeviationOfHours = double.Lerp(last.DeviationOfHours, Deviation, hours / RecentHours);
        DeviationOfDay = double.Lerp(last.DeviationOfDay, Deviation, hours / 24);
        shapeProducts = double.Lerp(last.shapeProducts, usualChange * (Deviation - last.Deviation), hours / ShapeHours);
        shapeSquares = double.Lerp(last.shapeSquares, usualChange * usualChange, hours / ShapeHours);
    }
}
