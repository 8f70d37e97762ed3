namespace Bess.Optimization.Pricing;

/// <summary>A mean in which each value counts for less than the next. It is 0 until there is one.</summary>
/// <param name="weight">How many values that first 0 counts for.</param>
internal struct FadingMean(double weight)
{
    public double Value { get; private set; }

    public readonly bool IsEmpty => weight == 0;

    /// <param name="value">The newest value.</param>
    /// <param name="memory">About how many values count.</param>
    public void Add(double value, double memory)
    {
        weight = (weight * (1 - (1 / memory))) + 1;
        Value += (value - Value) / weight;
    }
}
