namespace Bess.Optimization;

/// <summary>
/// A fit to a cell's ageing tests. Under constant conditions the cell loses a × days^p + b × cycles^q of its capacity; under
/// changing ones each term carries on from the loss that it has reached. It is called from several threads at once, and the
/// same question must always get the same answer.
/// </summary>
public interface ICellModel
{
    /// <summary>The power p of time, from 0.1 to 2: 0.5 for a square root.</summary>
    double CalendarExponent { get; }

    /// <summary>The power q of the equivalent full cycles, from 0.1 to 2.</summary>
    double CyclingExponent { get; }

    /// <summary>The shallowest cycle that was tested, 0 by default. Shallower ones get the coefficient of this depth.</summary>
    double LeastDepth => 0;

    /// <summary>The coldest test; a colder cell gets a warning. No limit by default.</summary>
    double MinTestedCelsius => double.NegativeInfinity;

    /// <summary>The hottest test; a hotter cell gets a warning. No limit by default.</summary>
    double MaxTestedCelsius => double.PositiveInfinity;

    /// <summary>The fastest charge that was tested; a faster one gets a warning. No limit by default.</summary>
    double MaxTestedChargeCRate => double.PositiveInfinity;

    /// <summary>The coefficient a: the share of its capacity that a new cell loses in its first day.</summary>
    /// <param name="stateOfCharge">From 0 to 1.</param>
    /// <param name="celsius">The cell's temperature.</param>
    /// <returns>A finite number above 0.</returns>
    double CalendarCoefficient(double stateOfCharge, double celsius);

    /// <summary>
    /// The coefficient b: the share that a new cell loses to its first equivalent full cycle, made up of cycles of some depth.
    /// </summary>
    /// <param name="depth">The cycles' range of state of charge: above 0, and at most 1.</param>
    /// <param name="cRate">The size of the current, in present capacities an hour: above 0.</param>
    /// <param name="celsius">The cell's temperature.</param>
    /// <returns>A finite number above 0. A deeper cycle must not wear less in all than a shallower one.</returns>
    double CyclingCoefficient(double depth, double cRate, double celsius);
}
