namespace Bess.Optimization;

/// <summary>What wear is to cost in each stretch of a life.</summary>
/// <param name="at">Given the stretch's number, and the doses at its start.</param>
/// <param name="cyclePrices">By year, what kept a cap on cycles in a similar life.</param>
internal sealed class WearPricing(Func<int, Doses, WearPrices> at, double[] cyclePrices)
{
    /// <summary>Whether a rough life is to measure its fade, so that prices of wear can be computed from it.</summary>
    public bool MeasuresFade { get; init; }

    public static WearPricing Flat(double perMegawattHour, bool measuresFade = false) =>
        new((_, _) => new(default, perMegawattHour), []) { MeasuresFade = measuresFade };

    public WearPrices At(int stretch, Doses doses) => at(stretch, doses);

    public double? CyclePrice(int year) => year < cyclePrices.Length ? cyclePrices[year] : null;
}
